"""Ways of finding a plan: the exact method and the search methods."""
