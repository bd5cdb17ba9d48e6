"""Where a chart's rows and bars fall."""
