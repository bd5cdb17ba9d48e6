"""Finds where the tables are, and what their columns hold."""
