"""The Limits page and its ready starts."""
