"""Results as JSON and as readable tables."""
