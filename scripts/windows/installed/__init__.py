"""Scripts that the trial runs within the installed program, in its folder of plans."""
