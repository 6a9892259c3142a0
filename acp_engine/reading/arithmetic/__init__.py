"""Finds a budget's structure from its own sums, products and differences. It reads no words."""
