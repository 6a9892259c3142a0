"""The bounds that may hold a plan back, each with the first step to try on it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from acp_engine.model.hectare import harvests_of
from acp_engine.model.markets import markets_of
from acp_engine.model.plan import CASH, LAND, WATER, WORST_YEAR, LimitKind, Plan
from acp_engine.model.programme import Programme
from acp_engine.model.reasons import Bound, Move
from acp_engine.model.rotations import held_rotations
from acp_engine.model.rules import is_all_or_nothing
from acp_engine.model.scheme import Crop, PlotType
from acp_engine.notation.number_format import round_amount
from acp_engine.solvers.exact import Solution

_HAIR = 1e-6
# A crop row or a plot type: its two bounds, its row, itself, its area and its least area.
_Area = tuple[Bound, Bound, int, Crop | PlotType, float, float]


@dataclass(frozen=True)
class Candidate:
    """A bound that may hold the plan back, with the first step to try on it."""

    move: Move
    # The engine's units in one of the officer's, in which a step should be round.
    scale: float
    is_reached: bool
    # With no smallest plantings, what the step can gain at the most.
    promise: float = math.inf


def candidates(plan: Plan, programme: Programme, best: Solution) -> list[Candidate]:
    """Every bound of the scheme, each with its step.

    A minimum area is tried at nothing, and every other bound a tenth further.
    """
    limits = [*_limits(plan, programme, best), *_purse(plan)]
    return [*limits, *_areas(plan, best), *_markets(plan), *_rotations(plan)]


def _tenth(size: float, otherwise: float, scale: float) -> float:
    """A round step near a tenth of a bound, in the officer's units."""
    return scale * round_amount((abs(size) or otherwise) / scale / 10)


def _limits(plan: Plan, programme: Programme, best: Solution) -> Iterator[Candidate]:
    places, scheme = programme.limits(), plan.scheme
    for name, at in places.items():
        if plan.limits[name].kind is not LimitKind.PLAIN:
            continue
        rule, worth = programme.rules[at], float(best.rule_worth[at])
        used, scale = rule.used_by(best.values), float(scheme.area.scale) if name == LAND else 1.0
        used = plan.limits[name].used if name == WORST_YEAR else used
        if name == LAND and math.isfinite(scheme.water_quota):
            worth += scheme.water_quota * best.rule_worth[places[WATER]]
        for bound, size, sign in ((Bound.AT_MOST, rule.high, 1), (Bound.AT_LEAST, rule.low, -1)):
            if math.isfinite(size):
                step = _tenth(size, scheme.total_area * rule.size, scale)
                is_reached = abs(used - size) <= _HAIR * max(rule.size, 1e-3 * abs(size))
                yield Candidate(Move(bound, name, step), scale, is_reached, sign * worth * step)


def _purse(plan: Plan) -> Iterator[Candidate]:
    """One month's cash cannot be raised alone, so the steps are on the purse and the credit."""
    if plan.purse:
        cash, credit = plan.scheme.cash, plan.scheme.credit
        step = _tenth(cash + credit, max(1.0, *plan.purse.paid), 1.0)
        is_reached = min(plan.purse.balances) + credit <= _HAIR * step
        for bound in (Bound.PURSE, Bound.CREDIT):
            yield Candidate(Move(bound, CASH, step), 1.0, is_reached)


def _rotations(plan: Plan) -> Iterator[Candidate]:
    reached = {
        held.rotation
        for held in held_rotations(plan.scheme)
        if plan.limits[held.name].left <= _HAIR * plan.scheme.total_area
    }
    for row, rotation in enumerate(plan.scheme.rotations):
        yield Candidate(
            Move(Bound.ROTATION, rotation.name, math.inf, row), 1.0, rotation in reached
        )


def _areas(plan: Plan, best: Solution) -> Iterator[Candidate]:
    scheme, scale = plan.scheme, float(plan.scheme.area.scale)
    crops: list[_Area] = [
        (Bound.CROP_MAX, Bound.CROP_MIN, row, each.crop, each.area, each.crop.least_area)
        for row, each in enumerate(plan.plantings)
    ]
    plots: list[_Area] = [
        (Bound.PLOT_MAX, Bound.PLOT_MIN, row, plot, plan.plot_areas[plot.name], plot.min_area)
        for row, plot in enumerate(scheme.plot_types)
    ]
    for worth, (most, least, row, own, area, floor) in zip(
        best.column_worth.tolist(), [*crops, *plots], strict=False
    ):
        # A Max area of 0 is how an officer rules a crop out.
        if 0 < own.max_area < math.inf:
            move = Move(most, own.name, _tenth(own.max_area, 0, scale), row)
            is_shut = own.max_area < (own.smallest_planting if isinstance(own, Crop) else 0)
            is_reached = is_shut or area >= own.max_area - _HAIR
            yield Candidate(move, scale, is_reached, math.inf if is_shut else worth * move.amount)
        if own.min_area:
            move = Move(least, own.name, own.min_area, row)
            yield Candidate(move, scale, area <= floor + _HAIR, -worth * floor)
    for row, each in enumerate(plan.plantings):
        crop = each.crop
        if is_all_or_nothing(crop) or crop.smallest_planting > crop.min_area > 0:
            move = Move(Bound.SMALLEST, crop.name, _tenth(crop.smallest_planting, 0, scale), row)
            yield Candidate(move, scale, each.area <= crop.smallest_planting + _HAIR)


def _markets(plan: Plan) -> Iterator[Candidate]:
    # A market that a usual year leaves short may be full in the year that sets the floor.
    # With a purse, a sale is worth more than its price.
    areas, is_unknown = plan.areas, WORST_YEAR in plan.limits or plan.purse
    for market in markets_of(plan.scheme):
        scale, is_full = float(market.sale.scale), market.is_full(plan.scheme, areas)
        if market.size:
            move = Move(
                Bound.MARKET, market.name, _tenth(market.size, 0, scale), market.stated_in or 0
            )
            prices = (harvests_of(plan.scheme)[id_].price for id_ in market.surplus_prices)
            promise = max(prices) * move.amount if is_full else 0.0
            yield Candidate(move, scale, is_full, math.inf if is_unknown else promise)
