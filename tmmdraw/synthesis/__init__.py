"""Lengths from design data. They join [given], so they are found before the linkage is read."""
