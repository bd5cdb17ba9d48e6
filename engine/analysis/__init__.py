"""What a schedule changes and why, the time-cost curve, and duration estimates."""
