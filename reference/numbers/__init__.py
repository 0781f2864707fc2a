"""The kinds of number that pass through the formulas."""
