"""The solvers for plans that need the wall clock."""
