"""Files out: a chosen option with its report, the plan alone, and the template."""
