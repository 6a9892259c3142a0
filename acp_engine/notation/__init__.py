"""Numbers, dates, units, names and money, as people write and read them.

The ground floor: it knows nothing of crops, and imports nothing else of ours.
"""
