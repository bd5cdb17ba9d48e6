"""Places operations on the wall clock, and keeps a schedule feasible as it changes."""
