"""What a plan would earn if a what-if came after planting, worked out as a bad year is."""

import math

from acp_engine.model.audit import TOLERANCE, tally
from acp_engine.model.changed_scheme import locked
from acp_engine.model.named_limits import held_limits
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.plan import WATER, Plan, planned_farmers
from acp_engine.model.scheme import Lever, Scheme
from acp_engine.model.what_if import WhatIf


def profit_if_planted(moved: Scheme, what_if: WhatIf, base: Plan) -> float | None:
    """None if the areas would break the water or a lock. `moved` has all changes but the locks."""
    held = locked(moved, what_if)
    if not base.farmers:
        return _profit(held, what_if, base)
    farmers, plans = {each.name: each for each in held.listed}, planned_farmers(base)
    profits = [_profit(own_scheme(held, farmers[f.name]), what_if, own) for f, own in plans]
    counted = [f.count * p for (f, _), p in zip(plans, profits, strict=True) if p is not None]
    return math.fsum(counted) if len(counted) == len(plans) else None


def _profit(scheme: Scheme, what_if: WhatIf, base: Plan) -> float | None:
    totals = tally(scheme, base.areas)
    waters = (u for u in totals.limits.values() if WATER in (u.name, *(u.month_of or ())))
    misses = [(use.used - use.at_most) / max(1.0, use.used) for use in waters]
    misses += [abs(p.area - p.crop.min_area) for p in totals.plantings if p.crop.is_locked]
    if max(misses) > TOLERANCE:
        return None
    # The hiring and the loan were arranged already, so only the price of hiring moves.
    profit = totals.profit + (
        totals.purse.interest - base.purse.interest if totals.purse and base.purse else 0
    )
    for limit in (held.limit for held in held_limits(scheme) if held.limit.extra_price):
        more = totals.limits[limit.name].bought - base.limits[limit.name].bought
        profit += more * (limit.extra_price or 0.0)
    for use in (use for use in totals.food if use.food.buying_price is None):
        profit -= use.paid * (what_if.factor(Lever.PRICE, use.food.name) - 1)
    return profit
