"""Errors, the folding of text, and messages with their catalogues."""
