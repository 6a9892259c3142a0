"""Carries out a recipe. It asks nothing, and does all of the arithmetic on the file's figures."""
