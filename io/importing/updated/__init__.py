"""Reads a workbook of the user's own to which an update has added Recrew's sheet."""
