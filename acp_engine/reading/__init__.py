"""From anyone's file to a draft: cells, a recipe, the reader, and last an audit.

`stages` runs them in turn. It uses no solver.
"""
