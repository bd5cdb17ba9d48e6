"""The exact solver for chains with calendars, skills, deadlines or new work."""
