"""The ways in which logs differ from a plain table of one record a row."""
