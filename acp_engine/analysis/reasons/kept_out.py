"""What keeps a crop from more land at today's price, found by taking limits away."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from acp_engine.analysis.reasons.shut_out import gains_by_more
from acp_engine.analysis.reasons.widening import CREDIT, limit_names, rotation_name, widened
from acp_engine.model.loosened import with_no_minimums
from acp_engine.model.plan import LAND, Plan
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.solvers.mixed import Patience

Lift = Callable[[Scheme], Scheme]


def kept_out_by(plan: Plan, row: int, patience: Patience) -> tuple[str, ...]:
    """The limits without which a crop row would get more land. Empty if it still would not."""
    lifts = _lifts(plan.scheme, row)

    def lets_it_in(names: Sequence[str]) -> bool:
        scheme = plan.scheme
        for name in names:
            scheme = lifts[name](scheme)
        return gains_by_more(programme_of(scheme), row, plan.areas[row], patience)

    for name in lifts:
        if lets_it_in([name]):
            return (name,)
    needed = list(lifts)
    if not lets_it_in(needed):
        return ()
    for name in lifts:
        others = [each for each in needed if each != name]
        if lets_it_in(others):
            needed = others
    return tuple(needed)


def _lifts(scheme: Scheme, row: int) -> dict[str, Lift]:
    """Each way to take a rule of this scheme away, by its words in a sentence."""
    lifts: dict[str, Lift] = {}
    rotations = {rotation_name(each.name): each.name for each in scheme.rotations}
    for name in limit_names(scheme):
        # More land would let any crop in, and no limit on cash leaves none on credit.
        if name in (LAND, CREDIT):
            continue
        words = (
            f"the rotation of {rotations[name]}" if name in rotations else f"the limit on {name}"
        )
        lifts[words] = partial(widened, name=name, times=math.inf)
    lifts["the Planting step"] = lambda of: replace(of, planting_step=None)
    lifts["its Smallest planting"] = lambda of: of.with_crop(row, smallest_planting=0.0)
    lifts["the floor"] = lambda of: replace(of, worst_year=-math.inf)
    lifts["the minimums"] = lambda of: replace(with_no_minimums(of, ()), worst_year=of.worst_year)
    lifts["the market sizes"] = _with_endless_markets
    return {words: lift for words, lift in lifts.items() if lift(scheme) != scheme}


def _with_endless_markets(scheme: Scheme) -> Scheme:
    return replace(
        scheme,
        crops=tuple(replace(each, market_size=math.inf) for each in scheme.crops),
        products=tuple(replace(each, market_size=math.inf) for each in scheme.products),
    )
