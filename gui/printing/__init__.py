"""Pages for the printer and for PDF."""
