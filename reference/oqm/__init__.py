"""§4: ordinary quantum mechanics. A point is η itself."""
