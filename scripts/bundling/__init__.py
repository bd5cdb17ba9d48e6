"""Builds the stand-alone folder, for the system on which it runs."""
