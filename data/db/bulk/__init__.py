"""Work on thousands of records at once."""
