"""Step 2 of an itemised survey: the route."""
