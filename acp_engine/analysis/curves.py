"""The best profit against the year's water, or against the cash."""

import math
from dataclasses import dataclass, replace

import numpy as np

from acp_engine.model.household_rules import with_more_cash
from acp_engine.model.plan import CASH
from acp_engine.model.programme import Programme
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.solvers.exact import Exact
from acp_engine.solvers.mixed import Patience, proven

POINTS = 50
# With smallest plantings each point is solved from the start.
_SLOW_POINTS = 20
_BEYOND = 0.15


@dataclass(frozen=True)
class Curve:
    """The best profit at a run of amounts of one limit."""

    limit: str
    amounts: list[float]
    profits: list[float]


def curve_of(scheme: Scheme, limit: str, patience: Patience) -> Curve:
    """The curve from the least of a limit that allows a plan to past the most that is needed.

    All other limits are held. It is empty if no amount allows a plan.
    """
    programme = programme_of(replace(scheme, cash=0.0) if limit == CASH else scheme)
    if limit == CASH and scheme.cash_from:
        programme = with_more_cash(programme)
    index = programme.limits()[limit]
    rule = programme.rules[index]
    free = programme.with_rule(index, replace(rule, high=math.inf))
    thrift = np.zeros(free.width)
    thrift[rule.columns] = -rule.uses
    richest, leanest = proven(free, patience), proven(replace(free, profit=thrift), patience)
    if richest is None or leanest is None:
        return Curve(limit, [], [])
    least, most = rule.used_by(leanest.values) * (1 + 1e-9), rule.used_by(richest.values)
    end = most + _BEYOND * (most - least if most > least else most or 1.0)
    count = _SLOW_POINTS if programme.switches else POINTS
    bounds = [(-math.inf, amount) for amount in np.linspace(least, end, count).tolist()]
    return traced(free, index, bounds, patience)


def traced(
    programme: Programme, index: int, bounds: list[tuple[float, float]], patience: Patience
) -> Curve:
    """The best profit with one rule at each of these bounds in turn, of which one is finite."""
    rule, exact = programme.rules[index], Exact(programme)
    curve = Curve(rule.name, [], [])
    for low, high in bounds:
        if programme.switches:
            best = proven(programme.with_rule(index, replace(rule, low=low, high=high)), patience)
        else:
            patience.check()
            exact.set_rule(index, low, high)
            best = exact.solve()
        if best:
            curve.amounts.append(high if math.isinf(low) else low)
            curve.profits.append(best.profit)
    return curve
