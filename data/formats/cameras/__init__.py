"""Reading thermal pictures and the temperatures in them."""
