"""The stroke font; installed as `tmmdraw.fonts`."""
