"""Workbooks and JSON in and out."""
