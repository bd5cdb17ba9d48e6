"""Tables that are edited or previewed inside the window."""
