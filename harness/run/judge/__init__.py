"""Whether a target's answers are right, in exact or in floating-point arithmetic."""
