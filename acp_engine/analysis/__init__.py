"""Whole answers built from the solvers.

A plan with its reasons, why there is none, what-ifs, curves and the study of the methods.
"""
