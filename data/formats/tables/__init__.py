"""From sheets of cells to rows of typed values: one reader for every kind of record."""
