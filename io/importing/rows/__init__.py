"""Which rows of the Operations table are work, and what each is called."""
