"""Who works when, and how an operation advances in those hours."""
