"""The lower panel: the Gantt charts, and the Today view."""
