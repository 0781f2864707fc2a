"""Evaluation in ball arithmetic, which proves each digit that it gives."""
