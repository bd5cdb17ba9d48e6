"""Gantt charts and plots."""
