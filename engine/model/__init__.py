"""The plan and its schedules, as frozen values."""
