"""The price at which a crop would earn more land, found by solving again.

This is where no slope tells the price: for markets that are full, for smallest plantings, and for
a price that moves a rule as well as the profit.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from acp_engine.model.audit import tally
from acp_engine.model.errors import SolverError
from acp_engine.model.hectare import per_hectare
from acp_engine.model.markets import harvests_by_product
from acp_engine.model.outlets import Food, foods_of
from acp_engine.model.plan import Plan
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import COST, VALUE, Scheme
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import Patience, proven

MORE_LAND = 1e-6
_DEAREST = 1000
_MOST_ROUNDS = 30
_MOST_DOUBLINGS = 10


def priced_yield(scheme: Scheme, row: int) -> float:
    """What a hectare's margin gains for each 1 on the row's own price. 0 if nothing."""
    return scheme.crops[row].crop_yield * max(0.0, per_hectare(scheme)[row].share_kept)


def price_moves_a_rule(scheme: Scheme, row: int) -> bool:
    """Whether a row's price changes more than its margin: the cash, or the worth of its food."""
    if scheme.cash_from or _food_of(scheme, row):
        return True
    lines = (each.line for each in per_hectare(scheme)[row].lines)
    return math.isfinite(scheme.cash) and any(
        line.per == VALUE and line.kind == COST for line in lines
    )


def _food_of(scheme: Scheme, row: int) -> Food | None:
    name = fold(scheme.crops[row].name)
    return next((food for food in foods_of(scheme) if fold(food.name) == name), None)


def dearest_price(scheme: Scheme, row: int) -> float:
    """A price so high that a crop which it does not bring in is taken to be shut out."""
    turnover = max(abs(each.margin) + 2 * each.cost for each in per_hectare(scheme))
    return _DEAREST * (1 + turnover) / priced_yield(scheme, row)


def entry_price(plan: Plan, row: int, patience: Patience) -> float | None:
    """The least price at which a crop row gets more land.

    It holds a plan with more of the crop and one without, and solves again where their profits
    cross.
    """
    scheme, crop = plan.scheme, plan.scheme.crops[row]
    if price_moves_a_rule(scheme, row):
        return _by_halving(plan, row, patience)
    low, high = crop.price, dearest_price(scheme, row)
    turnover = high * crop.crop_yield / _DEAREST

    def best_at(price: float) -> tuple[Sequence[float], float]:
        programme = programme_of(scheme.with_crop(row, price=price))
        solution = proven(programme, patience)
        if solution is None:
            raise SolverError("The solver lost a plan that it had found.")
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


def _by_halving(plan: Plan, row: int, patience: Patience) -> float | None:
    """The entry price by trial, since a plan that is possible at one price may not be at others."""

    def has_more(price: float) -> bool:
        programme = programme_of(plan.scheme.with_crop(row, price=price))
        solution = proven(programme, patience)
        return solution is not None and solution.values[row] > plan.areas[row] + MORE_LAND

    low, food = plan.scheme.crops[row].price, _food_of(plan.scheme, row)
    # No food sells for more than it can be bought at.
    most = math.inf if food is None or food.buying_price is None else food.buying_price
    dearer = (min(most, max(low, 1.0) * 2.0**times) for times in range(1, _MOST_DOUBLINGS))
    high: float | None = next(filter(has_more, dict.fromkeys(dearer)), None)
    if high is None:
        return None
    while high - low > 1e-7 * high:
        middle = (low + high) / 2
        low, high = (low, middle) if has_more(middle) else (middle, high)
    return high


class _Earnings:
    """What fixed areas earn as one row's price moves. Only its product's rows are added anew."""

    def __init__(self, scheme: Scheme, row: int, areas: Sequence[float]) -> None:
        self.areas, scheme = areas, replace(scheme, years=())
        givers = harvests_by_product(scheme)[fold(scheme.crops[row].name)]
        rows = list(dict.fromkeys(at for at, _ in givers))
        crops = tuple(scheme.crops[at] for at in rows)
        self._own = replace(scheme, crops=crops, limits=(), monthly_uses=(), rotations=())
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
