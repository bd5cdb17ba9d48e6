"""Spreadsheet files of every kind as sparse grids of plain values."""
