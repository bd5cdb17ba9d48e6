"""Large neighbourhood search: re-solves one path of linked operations at a time."""
