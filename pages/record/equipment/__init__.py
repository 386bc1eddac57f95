"""The ways to enter an asset's equipment."""
