"""What holds a list of farmers back, by giving each a quarter more of it and solving again."""

import math
from dataclasses import replace

from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.reasons.widening import limit_names, widened
from acp_engine.model.audit import tally
from acp_engine.model.extras import Extra
from acp_engine.model.plan import CASH, LAND, Plan, Tally, planned_farmers
from acp_engine.model.reasons import Holdback
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.solvers.mixed import Patience, proven

_MORE = 1.25
# Of a longer list, so many are tried, evenly spaced.
MOST_TRIED = 40


def with_holdbacks(group: Plan, patience: Patience) -> Plan:
    every, tried, gains = planned_farmers(group), 0.0, dict[str, list[tuple[float, float]]]()
    attempts = Attempts()
    with attempts.at(Extra.REASONS):
        for farmer, plan in every[:: math.ceil(len(every) / MOST_TRIED)]:
            own = {name: _gain(plan, name, patience) for name in limit_names(plan.scheme)}
            tried += farmer.count
            for name in (name for name in own if own[name]):
                gains.setdefault(name, []).append((farmer.count, farmer.count * own[name]))
    holdbacks = (
        Holdback(name, sum(count for count, _ in own), tried, math.fsum(gain for _, gain in own))
        for name, own in gains.items()
    )
    ranked = sorted(holdbacks, key=lambda each: (-each.gainers, -each.gain))
    return attempts.noted_in(replace(group, holdbacks=tuple(ranked)))


def _gain(plan: Plan, name: str, patience: Patience) -> float:
    """What a quarter more of a limit adds for one farmer. 0 if that limit is not the real cause."""
    wider = widened(plan.scheme, name, _MORE)
    best = _best(wider, patience)
    if best is None or not _is_more(best.profit, plan.optimum, plan):
        return 0.0
    # Cash that only saves interest holds no planting back.
    if name == CASH and not _is_more(_before_interest(best), _before_interest(plan), plan):
        return 0.0
    if name == LAND and wider.rotations:
        # More land also gives each rotation more room, even while land lies idle.
        as_before = tuple(replace(each, once_in=_MORE * each.once_in) for each in wider.rotations)
        land_alone = _best(replace(wider, rotations=as_before), patience)
        if land_alone is None or not _is_more(land_alone.profit, plan.optimum, plan):
            return 0.0
    return best.profit - plan.optimum


def _best(scheme: Scheme, patience: Patience) -> Tally | None:
    programme = programme_of(scheme)
    found = proven(programme, patience)
    if found is None:
        return None
    areas, fates = programme.areas(found.values), programme.fates(found.values)
    return tally(replace(scheme, years=()), areas, fates)


def _before_interest(totals: Tally) -> float:
    return totals.profit + (totals.purse.interest if totals.purse else 0.0)


def _is_more(profit: float, than: float, plan: Plan) -> bool:
    return profit - than > 1e-7 * max(1.0, abs(plan.profit) + plan.variable_cost)
