"""A group's totals: the sum of its farmers' own, each as many times as their Count."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from acp_engine.model.plan import FoodUse, LimitUse, Planting, Purse, Tally, YearProfit
from acp_engine.model.scheme import Crop, Scheme

Part = TypeVar("Part")
Key = TypeVar("Key", bound=Hashable)
# Each with the count of farmers that it stands for.
Counted = Sequence[tuple[float, Part]]


def summed(scheme: Scheme, tallies: Counted[Tally]) -> Tally:
    plantings = (
        _planting(crop, [(count, each.plantings[row]) for count, each in tallies])
        for row, crop in enumerate(scheme.crops)
    )
    limits = _by_key(tallies, lambda each: each.limits.items())
    years = _by_key(tallies, lambda each: ((year.name, year) for year in each.years))
    purses = [(count, each.purse) for count, each in tallies if each.purse]
    return Tally(
        tuple(plantings),
        _sums_by_key(tallies, lambda each: each.plot_areas.items()),
        {name: _limit(uses) for name, uses in limits.items()},
        **_sums(tallies, "profit", "water_m3", "variable_cost"),
        years=tuple(map(_year, years.values())),
        food=_food(tallies),
        purse=_purse(purses) if purses else None,
    )


def _sums(parts: Counted[Any], *keys: str) -> dict[str, Any]:
    return {key: math.fsum(count * getattr(part, key) for count, part in parts) for key in keys}


def _months(parts: Counted[Any], key: str) -> tuple[float, ...]:
    scaled = ([count * figure for figure in getattr(part, key)] for count, part in parts)
    return tuple(map(math.fsum, zip(*scaled, strict=True)))


def _by_key(
    parts: Counted[Any], pairs_of: Callable[[Any], Iterable[tuple[Key, Part]]]
) -> dict[Key, list[tuple[float, Part]]]:
    found: dict[Key, list[tuple[float, Part]]] = {}
    for count, part in parts:
        for key, value in pairs_of(part):
            found.setdefault(key, []).append((count, value))
    return found


def _sums_by_key(
    parts: Counted[Any], pairs_of: Callable[[Any], Iterable[tuple[Key, float]]]
) -> dict[Key, float]:
    found = _by_key(parts, pairs_of)
    return {key: math.fsum(count * figure for count, figure in own) for key, own in found.items()}


def _planting(crop: Crop, parts: Counted[Planting]) -> Planting:
    harvests = _by_key(parts, lambda each: enumerate(each.reaped)).values()
    reaped = (
        replace(own[0][1], **_sums(own, "output", "surplus", "lost", "eaten")) for own in harvests
    )
    figures = _sums(parts, "area", "tonnes", "water", "cost", "profit", "surplus")
    return Planting(crop, **figures, months=_months(parts, "months"), reaped=tuple(reaped))


def _limit(parts: Counted[LimitUse]) -> LimitUse:
    return replace(
        parts[0][1], **_sums(parts, "used", "at_most", "at_least", "bought", "bought_for")
    )


def _food(parts: Counted[Tally] | Counted[YearProfit]) -> tuple[FoodUse, ...]:
    uses = _by_key(parts, lambda each: ((use.food.name, use) for use in each.food)).values()
    return tuple(replace(own[0][1], **_sums(own, "grown", "bought", "paid")) for own in uses)


def _year(parts: Counted[YearProfit]) -> YearProfit:
    changes = _sums_by_key(parts, lambda each: each.changes.items())
    return YearProfit(parts[0][1].name, _sums(parts, "profit")["profit"], changes, {}, _food(parts))


def _purse(parts: Counted[Purse]) -> Purse:
    paid, taken, balances, debts = (
        _months(parts, k) for k in ("paid", "taken", "balances", "debts")
    )
    return Purse(parts[0][1].months, paid, taken, balances, debts, **_sums(parts, "interest"))
