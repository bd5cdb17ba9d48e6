"""Turns a situation into a `ProblemData`."""
