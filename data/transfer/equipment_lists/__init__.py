"""Equipment lists that are pasted or edited as a grid, as changes to the stored list."""
