"""Records progress, for all operations in one table."""
