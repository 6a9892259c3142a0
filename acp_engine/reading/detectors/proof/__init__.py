"""Gives a table's fields the meanings that its arithmetic proves. Words only name and hint."""
