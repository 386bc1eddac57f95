"""What the records show before any model: counts that an underwriter could check by hand."""
