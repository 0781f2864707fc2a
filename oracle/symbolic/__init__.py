"""Evaluation with free parameters, as SymPy expressions."""
