"""Edits the plan's tables in the window."""
