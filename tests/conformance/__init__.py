"""What any implementation must satisfy. Each test is one requirement of spec/."""
