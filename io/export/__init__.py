"""A book and its chosen option, written as a workbook."""
