"""The implementations that the suite can question."""
