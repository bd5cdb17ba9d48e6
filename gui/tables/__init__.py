"""The import assistant and the table editor."""
