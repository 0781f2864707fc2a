"""From a failure to its report: the smallest case, its likely cause, and what to declare."""
