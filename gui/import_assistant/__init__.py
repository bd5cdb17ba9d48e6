"""Shows how a file was read, and lets the user put that right."""
