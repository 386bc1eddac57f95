"""Importing spreadsheets, and taking an import back."""
