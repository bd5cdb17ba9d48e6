"""The shop's calendar: its hours, its holidays, and the way between dates and working time."""
