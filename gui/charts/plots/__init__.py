"""Plots of points: the front, and the time-cost curve."""
