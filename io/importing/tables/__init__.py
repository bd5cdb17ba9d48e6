"""A reader for each table."""
