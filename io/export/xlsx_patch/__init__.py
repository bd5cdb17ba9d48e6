"""Changes cells inside an .xlsx or .xlsm file, and leaves the rest of it byte for byte."""
