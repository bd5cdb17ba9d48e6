"""Reads a workbook as people keep it. `reader.py` has the steps; `plan_builder.py` their order."""
