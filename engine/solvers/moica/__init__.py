"""The imperialist competitive algorithm, as published and as improved."""
