"""What a plan would earn if a what-if came after planting, worked out as a bad year is."""

import math
from collections.abc import Iterator

from acp_engine.model.audit import TOLERANCE, outputs_of, tally
from acp_engine.model.changed_scheme import locked
from acp_engine.model.household_audit import missharings
from acp_engine.model.named_limits import held_limits
from acp_engine.model.outlets import Fates, outlets_of
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.plan import WATER, Plan, Tally, planned_farmers
from acp_engine.model.scheme import Lever, Scheme
from acp_engine.model.what_if import WhatIf


def profit_if_planted(moved: Scheme, what_if: WhatIf, base: Plan) -> float | None:
    """None if the areas would break the water or a lock. `moved` has all changes but the locks."""
    profits = []
    for count, scheme, plan in _each_farm(locked(moved, what_if), base):
        totals = tally(scheme, plan.areas)
        if _breaks_the_water(totals) or _breaks_a_lock(totals):
            return None
        profits.append(count * _profit(scheme, what_if, plan, totals))
    return math.fsum(profits)


def own_profit_if_planted(scheme: Scheme, what_if: WhatIf, plan: Plan) -> float:
    """The same for one farm, whatever it breaks."""
    return _profit(scheme, what_if, plan, tally(scheme, plan.areas))


def cash_short_if_planted(moved: Scheme, base: Plan) -> float:
    """What the base plan would need beyond the cash and the credit."""
    shortfalls = []
    for count, scheme, plan in _each_farm(moved, base):
        # The purse may have made the plan sell another harvest than the plainest.
        tallies = (tally(scheme, plan.areas, fates) for fates in _ways_to_sell(scheme, plan))
        shortfalls.append(count * min(cash_lacking(scheme, each) for each in tallies))
    return math.fsum(shortfalls)


def cash_lacking(scheme: Scheme, totals: Tally) -> float:
    """What some areas need beyond a scheme's cash and credit, in their worst month."""
    if totals.purse:
        lacking = -min(totals.purse.balances) - scheme.credit
    else:
        lacking = totals.variable_cost - scheme.cash
    noise = TOLERANCE * max(1.0, abs(totals.profit) + totals.variable_cost)
    return lacking if lacking > noise else 0.0


def is_short_of_water(scheme: Scheme, plan: Plan) -> bool:
    return _breaks_the_water(tally(scheme, plan.areas))


def _ways_to_sell(scheme: Scheme, plan: Plan) -> list[Fates | None]:
    if not (plan.fates and scheme.cash_from):
        return [None]
    outputs = outputs_of(scheme, plan.areas)
    if any(missharings(each, outputs, plan.fates) for each in outlets_of(scheme)):
        return [None]
    return [None, plan.fates]


def _each_farm(scheme: Scheme, base: Plan) -> Iterator[tuple[float, Scheme, Plan]]:
    """Each listed farmer's count, scheme and plan, or else the whole scheme's."""
    if not base.farmers:
        yield 1.0, scheme, base
    farmers = {each.name: each for each in scheme.listed}
    for farmer, plan in planned_farmers(base):
        yield farmer.count, own_scheme(scheme, farmers[farmer.name]), plan


def _breaks_the_water(totals: Tally) -> bool:
    waters = (use for use in totals.limits.values() if WATER in (use.name, *(use.month_of or ())))
    return any(use.used - use.at_most > TOLERANCE * max(1.0, use.used) for use in waters)


def _breaks_a_lock(totals: Tally) -> bool:
    locks = (each for each in totals.plantings if each.crop.is_locked)
    return any(abs(each.area - each.crop.min_area) > TOLERANCE for each in locks)


def _profit(scheme: Scheme, what_if: WhatIf, base: Plan, totals: Tally) -> float:
    # The hiring and the loan were arranged already, so only the price of hiring moves.
    profit = totals.profit
    if totals.purse and base.purse:
        profit += totals.purse.interest - base.purse.interest
    for held in held_limits(scheme):
        if price := held.limit.extra_price:
            more = totals.limits[held.limit.name].bought - base.limits[held.limit.name].bought
            profit += more * price
    for use in totals.food:
        if use.food.buying_price is None:
            profit -= use.paid * (what_if.factor(Lever.PRICE, use.food.name) - 1)
    return profit
