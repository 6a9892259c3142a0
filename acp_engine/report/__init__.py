"""A plan as sentences, grids of figures and pictures.

The terminal, the window, the workbook and the hand-out all show these, so that they agree.
"""
