"""Checks that the farmers' plans together keep the limits that were shared out among them.

Each plan has passed the audit against its farmer's share. Nothing here may use `own_scheme`,
so that a mistake in the sharing cannot reach a plan.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from acp_engine.model.audit import TOLERANCE, tally
from acp_engine.model.errors import SolverError
from acp_engine.model.markets import Market, markets_of
from acp_engine.model.plan import CASH, FarmerPlan, LimitKind, LimitUse, Plan
from acp_engine.model.scheme import Farmer, Scheme
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import brief

_Planned = list[tuple[Farmer, Plan]]


class _Shared(NamedTuple):
    """Something that is shared by land, and what one farmer of each row that shares it takes."""

    name: str
    whole: float
    taken: list[tuple[Farmer, float]]


def audit_shares(scheme: Scheme, farmers: Sequence[FarmerPlan]) -> None:
    """Raises SolverError if the farmers who share a limit take more than their land's part."""
    planned = [(each.farmer, each.plan) for each in farmers if each.plan]
    every = (*_limits(scheme, planned), *_areas(scheme, planned), *_markets(scheme, planned))
    for shared in every:
        if not shared.taken or math.isinf(shared.whole):
            continue
        land = math.fsum(farmer.count * farmer.area for farmer, _ in shared.taken)
        allowed = shared.whole * land / scheme.total_area
        taken = math.fsum(farmer.count * own for farmer, own in shared.taken)
        # Each farmer's plan has its own noise.
        noise = math.fsum(farmer.count * max(1.0, abs(own)) for farmer, own in shared.taken)
        if not taken <= allowed + TOLERANCE * noise:
            raise SolverError(
                f"The plan failed its check and was thrown away. {shared.name}: the farmers "
                f"together take {brief(taken)}, and their part of it is {brief(allowed)}."
            )


def _limits(scheme: Scheme, planned: _Planned) -> Iterator[_Shared]:
    """Land, water, cash and the named limits, for the year and for each month."""
    nothing_planted = [0.0] * len(scheme.crops)
    for limit in tally(replace(scheme, years=()), nothing_planted).limits.values():
        if limit.kind in (LimitKind.FOOD, LimitKind.ROTATION):
            continue
        taken = []
        for farmer, plan in planned:
            if not _has_their_own(farmer, limit):
                taken.append((farmer, _taken_of(limit.name, plan)))
        yield _Shared(limit.name, limit.at_most, taken)


def _has_their_own(farmer: Farmer, limit: LimitUse) -> bool:
    name = limit.month_of[0] if limit.month_of else limit.name
    if name == CASH:
        return farmer.cash is not None or farmer.credit is not None
    return fold(name) in farmer.limits


def _taken_of(limit: str, plan: Plan) -> float:
    """What a plan takes of a limit, without what it buys."""
    use = plan.limits.get(limit)
    # A plan that was made without the limit cannot be shown to keep it.
    if use is None:
        return math.nan
    if use.kind is LimitKind.PURSE:
        # A purse is a difference of large sums, and has their noise.
        return use.used - TOLERANCE * (abs(plan.profit) + plan.variable_cost)
    return use.used - use.bought


def _areas(scheme: Scheme, planned: _Planned) -> Iterator[_Shared]:
    """The Max area of each crop row and plot type."""
    for row, (crop, label) in enumerate(zip(scheme.crops, scheme.labels(), strict=True)):
        if math.isfinite(crop.max_area):
            taken = [(farmer, plan.plantings[row].area) for farmer, plan in planned]
            yield _Shared(label, crop.max_area, taken)
    for plot in scheme.plot_types:
        sharers = [(farmer, plan) for farmer, plan in planned if fold(plot.name) not in farmer.land]
        taken = [(farmer, plan.plot_areas[plot.name]) for farmer, plan in sharers]
        yield _Shared(plot.name, plot.max_area, taken)


def _markets(scheme: Scheme, planned: _Planned) -> Iterator[_Shared]:
    for market in markets_of(scheme):
        taken = [(farmer, _sold_at_the_price(market, plan)) for farmer, plan in planned]
        yield _Shared(f"The market for {market.name}", market.size, taken)


def _sold_at_the_price(market: Market, plan: Plan) -> float:
    harvests = [plan.plantings[row].reaped[at] for row, at in market.surplus_prices]
    return math.fsum(each.sold - each.surplus for each in harvests)
