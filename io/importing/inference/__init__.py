"""Works out what the file leaves unsaid, with its own baseline as the evidence."""
