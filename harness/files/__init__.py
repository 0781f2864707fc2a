"""Files of values: JSON Lines and CSV."""
