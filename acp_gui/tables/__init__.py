"""The editable and the read-only tables."""
