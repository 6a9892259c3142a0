"""The words and units that files use, each judged by its text alone."""
