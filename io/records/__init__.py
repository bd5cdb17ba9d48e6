"""A plan as rows of cell values, for the files that Recrew writes and for the table editor."""
