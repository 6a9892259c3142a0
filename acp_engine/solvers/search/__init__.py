"""The search methods. Only the compiled modules import numba, and only when a search runs."""
