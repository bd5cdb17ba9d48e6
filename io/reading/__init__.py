"""Reads a workbook as people keep it. `workbook.py` has the steps; `assembly.py` their order."""

from recrew.io.reading.workbook import read_book

__all__ = ["read_book"]
