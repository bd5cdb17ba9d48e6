"""Records a disruption."""
