"""Paints a Gantt chart, for the screen, pictures and paper."""
