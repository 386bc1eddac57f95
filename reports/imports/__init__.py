"""Imports in the user's words."""
