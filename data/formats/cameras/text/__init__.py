"""Tables with a temperature for each pixel, as cameras' programs export them."""
