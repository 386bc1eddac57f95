"""Rows of spreadsheets into records, and records back into rows."""
