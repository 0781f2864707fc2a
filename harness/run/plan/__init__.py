"""What a run asks: its tasks, and the bounds that a target's hello sets."""
