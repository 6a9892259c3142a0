"""The scheme, its water, its rules as a programme, a plan and the audit of one.

Everything here is in hectares, tonnes and m³. It neither reads, solves nor words anything.
"""
