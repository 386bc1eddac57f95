"""Passwords, sessions and keys."""
