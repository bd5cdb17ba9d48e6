"""The exact solver for chains in which a way always takes the same time."""
