"""Whole answers built from the solvers: a plan with its reasons, studies and what-ifs."""
