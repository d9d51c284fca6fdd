"""The numbers. SI and radians; planar vectors are complex; arrays run over positions."""
