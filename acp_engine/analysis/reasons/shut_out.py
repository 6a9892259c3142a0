"""What keeps a crop from more land at any price."""

import math
from collections.abc import Iterator
from dataclasses import replace

from acp_engine.analysis.reasons.easing import eased
from acp_engine.analysis.reasons.entry_price import MORE_LAND, dearest_price
from acp_engine.model.markets import markets_of
from acp_engine.model.plan import LimitKind, Plan
from acp_engine.model.programme import Programme
from acp_engine.model.reasons import Bound, Move
from acp_engine.solvers.mixed import Patience, proven


def shut_out_by(plan: Plan, programme: Programme, row: int, patience: Patience) -> tuple[Move, ...]:
    """The bounds that keep a crop row from more land at any price. None of them can be spared."""
    dear = plan.scheme.with_crop(row, price=dearest_price(plan.scheme, row))

    def lets_it_in(groups: list[list[Move]]) -> bool:
        wider = eased(dear, [move for group in groups for move in group])
        return gains_by_more(wider, row, plan.areas[row], patience)

    groups = [group for group in _suspects(plan, programme, row) if group]
    if not lets_it_in(groups):
        return ()
    for group in list(groups):
        rest = [other for other in groups if other is not group]
        groups = rest if rest and lets_it_in(rest) else groups
    return tuple(move for group in groups for move in group)


def gains_by_more(programme: Programme, row: int, area: float, patience: Patience) -> bool:
    """Whether the best plan gives a crop row more than this area, and earns more by that."""
    found = proven(programme, patience)
    if found is None or found.values[row] <= area + MORE_LAND:
        return False
    # More of it may only tie, as when all that it grows is surplus.
    high = programme.high.copy()
    high[row] = max(programme.low[row], area)
    held = proven(replace(programme, high=high), patience)
    return held is None or found.profit - held.profit > 1e-9 * max(1.0, abs(found.profit))


def _suspects(plan: Plan, programme: Programme, row: int) -> Iterator[list[Move]]:
    """The groups of bounds to try lifting.

    Where either of two would do, the later is named. Land is early, as it brings a quota
    and room for a rotation.
    """
    scheme, crop, wholly = plan.scheme, plan.scheme.crops[row], math.inf
    if crop.smallest_planting:
        yield [Move(Bound.SMALLEST, crop.name, wholly, row)]
    for name, at in programme.limits().items():
        if plan.limits[name].kind is not LimitKind.PLAIN:
            continue
        if math.isfinite(programme.rules[at].low):
            yield [Move(Bound.AT_LEAST, name, wholly)]
        if math.isfinite(programme.rules[at].high):
            yield [Move(Bound.AT_MOST, name, wholly)]
        if at == min(programme.limits().values()):
            yield from _minimum_areas(plan, row)
    yield from ([Move(Bound.ROTATION, r.name, wholly, at)] for at, r in enumerate(scheme.rotations))
    for at, plot in enumerate(scheme.plot_types):
        if plot.name == crop.plot_type and math.isfinite(plot.max_area):
            yield [Move(Bound.PLOT_MAX, plot.name, wholly, at)]
    if math.isfinite(crop.max_area):
        yield [Move(Bound.CROP_MAX, crop.name, wholly, row)]
    for market in markets_of(scheme):
        if any(row == own for own, _ in market.surplus_prices):
            yield [Move(Bound.MARKET, market.name, wholly, market.stated_in or 0)]


def _minimum_areas(plan: Plan, row: int) -> Iterator[list[Move]]:
    plots, crops = enumerate(plan.scheme.plot_types), enumerate(plan.scheme.crops)
    yield [Move(Bound.PLOT_MIN, plot.name, math.inf, at) for at, plot in plots if plot.min_area]
    yield [
        Move(Bound.CROP_MIN, c.name, math.inf, at) for at, c in crops if c.min_area and at != row
    ]
