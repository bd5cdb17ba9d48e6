"""Tables written as text: CSV and web pages."""
