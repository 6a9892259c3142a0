"""Builds the Windows setup file and the portable zip."""
