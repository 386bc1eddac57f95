"""From rows of values to records: first staged and previewed, then saved in one transaction."""
