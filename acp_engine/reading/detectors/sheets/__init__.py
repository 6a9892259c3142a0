"""Which sheets and cells are meant, and which shapes are tried on them."""
