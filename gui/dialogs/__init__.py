"""Small forms."""
