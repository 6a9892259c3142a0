"""The price at which a crop would earn more land, found by solving again.

This is for markets that are full and for smallest plantings, where no slope tells the price.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from acp_engine.model.audit import tally
from acp_engine.model.hectare import per_hectare
from acp_engine.model.plan import Plan
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import Patience, proven

MORE_LAND = 1e-6
_DEAREST = 1000
_MOST_ROUNDS = 30


def dearest_price(scheme: Scheme, row: int) -> float:
    """A price so high that a crop which it does not bring in is taken to be shut out."""
    turnover = max(abs(each.margin) + 2 * each.cost for each in per_hectare(scheme))
    return _DEAREST * (1 + turnover) / scheme.crops[row].crop_yield


def entry_price(plan: Plan, row: int, patience: Patience) -> float | None:
    """The least price at which a crop row gets more land.

    It holds a plan with more of the crop and one without, and solves again where their profits
    cross.
    """
    scheme, crop = plan.scheme, plan.scheme.crops[row]
    low, high = crop.price, dearest_price(scheme, row)
    turnover = high * crop.crop_yield / _DEAREST

    def best_at(price: float) -> tuple[Sequence[float], float]:
        programme = programme_of(scheme.with_crop(row, price=price))
        solution = proven(programme, patience)
        assert solution is not None
        return programme.areas(solution.values), solution.profit

    def has_more(areas: Sequence[float]) -> bool:
        return areas[row] > plan.areas[row] + MORE_LAND

    without, more = _Earnings(scheme, row, plan.areas), _Earnings(scheme, row, best_at(high)[0])
    # A plan with more of it may only tie, as when all that it grows is surplus.
    noise = 1e-11 * high * crop.crop_yield * scheme.total_area
    if not has_more(more.areas) or more.at(high) <= without.at(high) + noise:
        return math.inf
    for _ in range(_MOST_ROUNDS):
        price = _crossing(without, more, low, high)
        areas, profit = best_at(price)
        if profit <= max(without.at(price), more.at(price)) + 1e-10 * (abs(profit) + turnover):
            return price
        if has_more(areas):
            more, high = _Earnings(scheme, row, areas), price
        else:
            without, low = _Earnings(scheme, row, areas), price
    return None


class _Earnings:
    """What fixed areas earn as one row's price moves. Only the rows of that crop are added anew."""

    def __init__(self, scheme: Scheme, row: int, areas: Sequence[float]) -> None:
        self.areas, scheme = areas, replace(scheme, years=())
        name = fold(scheme.crops[row].name)
        rows = [at for at, crop in enumerate(scheme.crops) if fold(crop.name) == name]
        crops = tuple(scheme.crops[at] for at in rows)
        self._own = replace(scheme, crops=crops, limits=(), monthly_uses=())
        self._row, self._own_areas = rows.index(row), [areas[at] for at in rows]
        self._rest = tally(scheme, areas).profit - tally(self._own, self._own_areas).profit

    def at(self, price: float) -> float:
        priced = self._own.with_crop(self._row, price=price)
        return self._rest + tally(priced, self._own_areas).profit


def _crossing(without: _Earnings, more: _Earnings, low: float, high: float) -> float:
    while high - low > 1e-12 * max(1.0, high):
        middle = (low + high) / 2
        low, high = (low, middle) if more.at(middle) > without.at(middle) else (middle, high)
    return high
