"""One asset's whole story."""
