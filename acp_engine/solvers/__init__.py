"""The best values of a programme: proven by HiGHS, or approached by the paper's five searches.

A solver sees only the programme. `analysis` audits what it gives.
"""
