"""The pages that answer at a glance: the fleet, and one asset."""
