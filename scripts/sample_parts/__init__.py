"""The parts of the made-up sample plans."""
