"""What the actions do: open, save, edit, export and recover."""
