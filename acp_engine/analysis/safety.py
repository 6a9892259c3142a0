"""What a safer plan costs: the highest worst year, and the best profit against the worst year."""

import math
from dataclasses import replace

import numpy as np

from acp_engine.analysis.curves import Curve, traced
from acp_engine.model.audit import tally
from acp_engine.model.changed_scheme import changed, locked
from acp_engine.model.errors import InputError
from acp_engine.model.plan import WORST_YEAR, Plan
from acp_engine.model.programme import Programme
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Lever, Scheme
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.notation.number_format import money_rounded, round_amount
from acp_engine.solvers.mixed import Patience, proven

_POINTS, _SLOW_POINTS = 30, 12


def with_safest_floor(scheme: Scheme, patience: Patience) -> Scheme:
    """The scheme with the highest floor that can be met, or none if it allows no plan."""
    if not scheme.years:
        raise InputError("The scheme has no years, so it has no worst one. Add a Years sheet.")
    highest = highest_floor(scheme, patience)
    return replace(scheme, worst_year=-math.inf if highest is None else highest)


def highest_floor(scheme: Scheme, patience: Patience) -> float | None:
    return _highest(*_with_loose_floor(scheme), patience)


def with_floors_in_reach(base: Plan, floor: float, patience: Patience) -> list[WhatIf]:
    """The kept what-ifs that this floor would leave with no plan, each given its own highest."""
    lowered = []
    for each in what_ifs_of(base.scheme):
        if each.moves_the_plan and each.value(Lever.WORST_YEAR) is None:
            highest = highest_floor(
                locked(changed(base.scheme, each, base.water_m3), each), patience
            )
            if highest is not None and highest < floor:
                lowered.append(each.with_value(Lever.WORST_YEAR, money_rounded(highest, up=False)))
    return lowered


def safety_curve(scheme: Scheme, patience: Patience) -> Curve:
    """The best profit at round floors, from that of the richest plan to the highest."""
    programme, index = _with_loose_floor(scheme)
    richest, highest = proven(programme, patience), _highest(programme, index, patience)
    if richest is None or highest is None:
        return Curve(WORST_YEAR, [], [])
    lowest = tally(scheme, programme.areas(richest.values)).worst().profit
    if highest - lowest <= 1e-6 * max(1.0, abs(highest)):
        return Curve(WORST_YEAR, [lowest], [richest.profit])
    step = round_amount((highest - lowest) / (_SLOW_POINTS if programme.switches else _POINTS))
    counts = range(math.floor(lowest / step) + 1, math.ceil(highest / step))
    safest = money_rounded(highest, up=False)
    floors = [floor for count in counts if (floor := float(f"{count * step:.12g}")) < safest]
    floors.append(safest if safest > lowest else highest)
    curve = traced(programme, index, [(floor, math.inf) for floor in floors], patience)
    return Curve(WORST_YEAR, [lowest, *curve.amounts], [richest.profit, *curve.profits])


def _with_loose_floor(scheme: Scheme) -> tuple[Programme, int]:
    programme = programme_of(replace(scheme, worst_year=0.0))
    index = programme.limits()[WORST_YEAR]
    return programme.with_rule(index, replace(programme.rules[index], low=-math.inf)), index


def _highest(programme: Programme, index: int, patience: Patience) -> float | None:
    rule, safety = programme.rules[index], np.zeros(programme.width)
    safety[rule.columns] = rule.uses
    found = proven(replace(programme, profit=safety), patience)
    # A hair lower, or the solver's own noise could put it out of reach.
    return found.profit - 1e-9 * max(abs(found.profit), rule.size) if found else None
