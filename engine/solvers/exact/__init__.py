"""The exact solver for serial plans."""
