"""Files of every format, read as grids of cells."""
