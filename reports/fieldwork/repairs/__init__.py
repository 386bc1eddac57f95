"""Defects, from the list of work to the re-scan that clears each."""
