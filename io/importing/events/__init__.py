"""Reads what has happened to the plan: disruptions, progress, absences and history."""
