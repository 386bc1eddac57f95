"""Errors, the folding of text, messages with their catalogues, and how numbers, dates and degrees are written."""
