"""The scheme, its rules and its plans. Imports nothing else of ours."""
