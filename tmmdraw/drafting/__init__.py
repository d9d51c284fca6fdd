"""Paper: millimetres, points as complex numbers, angles in radians, y up."""
