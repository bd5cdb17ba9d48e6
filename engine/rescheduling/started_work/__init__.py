"""What has started by now, and what a disruption does to it."""
