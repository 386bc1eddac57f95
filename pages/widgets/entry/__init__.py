"""Form fields, and keeping what is typed into them."""
