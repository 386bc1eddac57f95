"""A survey's pictures, as the contact sheet, the viewer and the command present them."""
