"""The unit and the notation that each figure is written in."""
