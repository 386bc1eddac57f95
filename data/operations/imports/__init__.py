"""Past imports, and the answers that were given for them."""
