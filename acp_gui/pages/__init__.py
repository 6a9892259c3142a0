"""The pages of the main window, in the order of the work."""
