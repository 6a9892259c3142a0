"""Proposes a recipe for a file. Each detector is certain, or asks."""
