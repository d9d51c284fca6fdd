"""Sheets: the solver's numbers turned into figures."""
