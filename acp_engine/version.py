"""The product's name and version."""

PRODUCT = "Annual Crop Planner"
__version__ = "3.0.0"
