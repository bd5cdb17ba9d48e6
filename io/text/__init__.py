"""Plans, disruptions and options in words, for the window, paper and the command line alike."""
