"""Builds feasible schedules, and keeps one feasible as it changes. Every heuristic uses it."""
