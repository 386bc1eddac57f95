"""One reader for each make of camera."""
