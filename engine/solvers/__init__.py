"""The searches, and the front that they return. `solve.py` is the way in."""
