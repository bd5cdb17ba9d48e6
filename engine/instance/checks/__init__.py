"""Checks of a problem's locks before a search, and of every solution after it."""
