"""95% confidence intervals by Student's t, which the standard library lacks."""

import math
import statistics
from collections.abc import Sequence
from functools import cache


def ci95(sample: Sequence[float]) -> float | None:
    """Half the width of the interval around the mean. None for a single value."""
    if len(sample) < 2:
        return None
    return _t_value(len(sample) - 1) * statistics.stdev(sample) / math.sqrt(len(sample))


@cache
def _t_value(freedom: int) -> float:
    low, high = 1.9, 13.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if _share_within(middle, freedom) < 0.95 else (low, middle)
    return high


def _share_within(t: float, freedom: int) -> float:
    """The chance that |T| < t: a finite series in the cosine of one angle."""
    angle, is_odd = math.atan(t / math.sqrt(freedom)), freedom % 2
    term, series = math.cos(angle) if is_odd else 1.0, 0.0
    for power in range(is_odd, freedom - 1, 2):
        series += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    series *= math.sin(angle)
    return 2 / math.pi * (angle + series) if is_odd else series
