"""Update my workbook: the new plan in the user's own cells, and one added sheet."""

SUFFIXES = ".xlsx", ".xlsm"
"""Of the files that can be updated."""
