"""The files of Microsoft Project and Primavera P6, turned into Recrew's own sheets."""
