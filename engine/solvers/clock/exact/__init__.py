"""The exact solver for chains on the wall clock."""
