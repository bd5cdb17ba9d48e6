"""The integer instance of a plan that needs the wall clock."""
