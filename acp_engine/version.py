"""The product's name and version."""

PRODUCT = "Annual Crop Planner"
__version__ = "1.0.0"
