"""The contact sheet and the viewer, which run in the browser so that they answer at once."""
