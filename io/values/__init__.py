"""Cells, read as numbers, durations, dates and people."""
