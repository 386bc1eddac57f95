"""Backups, bundles and conflicts in the user's words."""
