"""From anyone's file to a draft.

`formats` gives the cells, `shape` brings them to one line for each crop, `meaning` says what each
column is, and `values` reads the figures. `stages` runs them in turn. It uses no solver.
"""
