"""Planetary trains with one central wheel held."""
