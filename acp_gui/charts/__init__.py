"""The pictures and plots."""
