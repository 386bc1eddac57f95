"""What the fleet's pages need of each asset, stored with it. Nothing here depends on the day."""
