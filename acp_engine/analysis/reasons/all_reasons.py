"""Works out the reasons for a best plan, the most telling first in case time runs out."""

import math
from dataclasses import replace

from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.reasons.easing import eased
from acp_engine.analysis.reasons.entry_price import entry_price, price_moves_a_rule, priced_yield
from acp_engine.analysis.reasons.kept_out import kept_out_by
from acp_engine.analysis.reasons.limit_worth import HAIR, Margins, gain_of, worth_by_solving_again
from acp_engine.analysis.reasons.price_ranges import note_prices
from acp_engine.analysis.reasons.shut_out import shut_out_by
from acp_engine.analysis.reasons.steps import Steps
from acp_engine.model.extras import Extra
from acp_engine.model.hectare import per_hectare
from acp_engine.model.plan import WORST_YEAR, LimitKind, LimitUse, Plan
from acp_engine.model.programme import Programme
from acp_engine.model.reasons import Bound, Move, Prices, Reasons
from acp_engine.solvers.exact import Solution
from acp_engine.solvers.mixed import Patience

# Solving again for every crop grows with the square of their count, so it is rationed.
_CROPS_TIMES_ANSWERS = 4000
# With a purse each entry price is found by trial, which takes so many times as long.
_SOLVES_IN_A_TRIAL = 10


def with_reasons(best: Plan, programme: Programme, solution: Solution, patience: Patience) -> Plan:
    """The plan with those of its reasons that could be worked out."""
    reasons = Reasons()
    if not best.is_optimum_proven:
        return replace(best, reasons=reasons)
    attempts = Attempts()
    for_one_more = _by_solving_again if programme.switches else _by_slopes
    with attempts.at(Extra.REASONS):
        for_one_more(reasons, best, programme, solution, patience)
    floor = best.limits.get(WORST_YEAR)
    if floor:
        _mind_the_floor(reasons, best, floor)
    with attempts.at(Extra.REASONS):
        Steps(best, programme, solution, patience).note_in(reasons)
        if not floor:
            _find_entry_prices(reasons, best, programme, patience)
        _find_what_keeps_out(reasons, best, patience)
    return attempts.noted_in(replace(best, reasons=reasons))


def _by_slopes(
    reasons: Reasons, plan: Plan, programme: Programme, solution: Solution, patience: Patience
) -> None:
    margins = Margins(programme, solution, plan.scheme.total_area)
    for name, index in programme.limits().items():
        found = margins.worth(index)
        # Their rules are stated against another zero than the figures that a plan reports.
        is_shifted = plan.limits[name].kind in (LimitKind.PURSE, LimitKind.ROTATION)
        reasons.limits[name] = replace(found, holds=None) if is_shifted else found
    caps = note_prices(reasons, plan, margins, _capped(plan, programme), patience)
    for column, worth in caps.items():
        _note_cap(reasons, plan, column, worth)


def _by_solving_again(
    reasons: Reasons, plan: Plan, programme: Programme, solution: Solution, patience: Patience
) -> None:
    for name, index in programme.limits().items():
        reasons.limits[name] = worth_by_solving_again(programme, solution, index, patience)
    for column in _capped(plan, programme)[: _ration(plan)]:
        plot = column - programme.crop_count
        move = (
            Move(Bound.CROP_MAX, "", 1, column) if plot < 0 else Move(Bound.PLOT_MAX, "", 1, plot)
        )
        _note_cap(
            reasons, plan, column, gain_of(eased(plan.scheme, [move]), solution, patience) or 0
        )


def _mind_the_floor(reasons: Reasons, plan: Plan, floor: LimitUse) -> None:
    """Drops the price reasons that a floor makes untrue.

    A price moves every year's profit too, so its slope holds only upward and above the floor.
    """
    prices = dict(reasons.prices)
    reasons.prices.clear()
    reasons.margins_needed.clear()
    if floor.used > floor.at_least + 1e-7 * (abs(plan.profit) + plan.variable_cost):
        # The programme's worst year may rest on the floor while the plan's is well above it.
        if worth := reasons.limits.get(WORST_YEAR):
            reasons.limits[WORST_YEAR] = replace(worth, binds=False, holds=None)
        finite = {row: p.highest for row, p in prices.items() if p.highest != math.inf}
        reasons.prices.update({row: Prices(None, highest) for row, highest in finite.items()})


def _find_entry_prices(
    reasons: Reasons, plan: Plan, programme: Programme, patience: Patience
) -> None:
    least = [row for row, each in enumerate(plan.plantings) if each.is_at_its_least]
    ration = _ration(plan) // _SOLVES_IN_A_TRIAL if plan.purse else _ration(plan)
    ration = 0 if plan.purse and plan.scheme.planting_step else ration
    for row in [row for row in least if row not in reasons.prices][:ration]:
        each = plan.plantings[row]
        has_room = priced_yield(plan.scheme, row) and each.area < programme.high[row]
        price = entry_price(plan, row, patience) if has_room else math.inf
        reasons.prices[row] = Prices(None, price)
    shut = [row for row in least if reasons.prices.get(row, Prices(0, 0)).highest == math.inf]
    scheme = plan.scheme
    shut = [
        row for row in shut if priced_yield(scheme, row) and not price_moves_a_rule(scheme, row)
    ]
    for row in shut[: _ration(plan) // 4]:
        reasons.shut_out[row] = shut_out_by(plan, programme, row, patience)


def _find_what_keeps_out(reasons: Reasons, plan: Plan, patience: Patience) -> None:
    """For the crops that have no price or margin to wait for, those with the best margins first."""
    rows = []
    for row, each in enumerate(plan.plantings):
        price = reasons.prices.get(row, Prices(None, None)).highest
        has_room = each.is_at_its_least and each.area < each.crop.max_area
        if has_room and price is None and row not in reasons.margins_needed:
            rows.append(row)
    rows.sort(key=lambda row: -per_hectare(plan.scheme)[row].margin)
    for row in rows[: max(1, _ration(plan) // _SOLVES_IN_A_TRIAL)]:
        reasons.kept_out[row] = kept_out_by(plan, row, patience)


def _capped(plan: Plan, programme: Programme) -> list[int]:
    """The columns of the crops and plot types that are at their Max area."""
    areas = [*plan.areas, *plan.plot_areas.values()]
    return [at for at, area in enumerate(areas) if 0 < programme.high[at] < area + HAIR / 10]


def _note_cap(reasons: Reasons, plan: Plan, column: int, worth: float) -> None:
    count = len(plan.plantings)
    if worth > 0 and column < count:
        reasons.crop_caps[column] = worth
    elif worth > 0:
        reasons.plot_caps[plan.scheme.plot_types[column - count].name] = worth


def _ration(plan: Plan) -> int:
    return _CROPS_TIMES_ANSWERS // len(plan.plantings)
