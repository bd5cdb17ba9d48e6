"""The search for less lateness alone, for as long as no option meets the due dates."""
