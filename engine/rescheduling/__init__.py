"""From a plan and what has happened to the situation that a reschedule starts from, and back."""
