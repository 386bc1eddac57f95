"""Fluke's .is2 files: a ZIP from newer cameras, and a row of blocks from older ones."""
