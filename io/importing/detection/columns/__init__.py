"""Works out what the columns of someone else's table of operations hold."""
