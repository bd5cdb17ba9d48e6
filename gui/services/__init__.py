"""What every part of the window may use: theme, icons, preferences and worker threads."""
