"""The explanatory note: chapters write a manuscript, and word/ sets it as DOCX."""
