"""Finds the figures that are only worked out from a budget's main ones, such as its ratios."""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations

from acp_engine.reading.arithmetic.figures import last_digit

Values = tuple[float, ...]
# A ratio that is printed as 2 agrees with too much to show anything.
_MOST_ROUNDING = 0.02
_WORKINGS: tuple[Callable[[float, float], float], ...] = (
    lambda one, other: one / other,
    lambda one, other: 100 * one / other,
    lambda one, other: one - other,
    lambda one, other: one + other,
    lambda one, other: one * other,
)


def is_derived(values: Values, main: Sequence[Values]) -> bool:
    """Whether a figure repeats one of the main ones, or is a ratio, sum or product of two."""
    crops = [crop for crop, value in enumerate(values) if value]
    if not crops:
        return False
    allowed = [min(last_digit(value) / 2, _MOST_ROUNDING * abs(value)) + 1e-6 for value in values]
    for worked_out in _workings(main):
        agreeing = sum(abs(worked_out(crop) - values[crop]) <= allowed[crop] for crop in crops)
        if 2 * agreeing > len(crops):
            return True
    return False


def _workings(main: Sequence[Values]) -> Iterator[Callable[[int], float]]:
    for values in main:
        yield values.__getitem__
    for one, other in permutations(main, 2):
        for working in _WORKINGS:
            yield _for_each_crop(working, one, other)


def _for_each_crop(
    working: Callable[[float, float], float], one: Values, other: Values
) -> Callable[[int], float]:
    return lambda crop: working(one[crop], other[crop]) if other[crop] else 0.0
