"""The open document, its search and the user's selection. No widgets."""
