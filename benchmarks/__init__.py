"""Speed goals, as ratios of times that are measured in one run. See docs/performance.md."""
