"""§3: discrete quantum mechanics with pure imaginary shifts."""
