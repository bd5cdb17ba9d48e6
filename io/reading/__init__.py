"""Grids of cells, read as a plan."""
