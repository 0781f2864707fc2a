"""Failures that a project has accepted, so that only new ones count against it."""
