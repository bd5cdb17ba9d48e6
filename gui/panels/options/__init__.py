"""The options of the front, on a plot or in a table."""
