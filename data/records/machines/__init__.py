"""The runs of units, and their reliability tests."""
