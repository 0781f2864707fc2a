"""Numbers, names, parameters and requests, as people give them."""
