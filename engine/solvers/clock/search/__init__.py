"""MOICA and its local search on the wall clock."""
