"""Gantt charts, and what mouse and keyboard do in them."""
