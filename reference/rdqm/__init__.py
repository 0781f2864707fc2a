"""§2: discrete quantum mechanics with real shifts."""
