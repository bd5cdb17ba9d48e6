"""Simulated annealing on one weighted sum of the objectives."""
