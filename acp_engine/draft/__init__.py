"""The tables as typed, mistakes and all.

`columns` says what each table holds, `edits` changes a draft, and `checks` makes a scheme of one.
"""
