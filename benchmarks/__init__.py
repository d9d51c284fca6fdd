"""Measurements; none of this is installed."""
