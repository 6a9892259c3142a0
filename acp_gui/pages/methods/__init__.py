"""The Methods page: the paper's search methods, measured against the proven optimum."""
