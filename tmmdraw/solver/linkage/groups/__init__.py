"""Assur groups, one kind a file."""
