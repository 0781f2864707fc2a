"""Evaluation in rational numbers, with limits where a formula divides by zero."""
