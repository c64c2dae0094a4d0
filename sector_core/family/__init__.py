"""A real alignment, from filters to sectors, and its comparison with a mutational scan."""
