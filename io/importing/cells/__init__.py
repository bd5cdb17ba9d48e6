"""A table's cells as values, read in the way that the whole workbook writes them."""
