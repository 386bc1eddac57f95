"""Each file format as sheets of cells."""
