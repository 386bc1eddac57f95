"""An asset's condition: the first thing that any page, command or PDF says about it."""
