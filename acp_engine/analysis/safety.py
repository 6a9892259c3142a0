"""What a safer plan costs: the highest worst year, and the best profit against the worst year."""

import math
from dataclasses import replace
from statistics import fmean

import numpy as np

from acp_engine.analysis.curves import Curve, traced
from acp_engine.model.audit import audited, tally
from acp_engine.model.errors import InputError
from acp_engine.model.own_scheme import SAFEST_FLOOR
from acp_engine.model.plan import WORST_YEAR, Plan
from acp_engine.model.programme import Programme
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.model.suggestions import SaferPlan
from acp_engine.model.years import GUESS
from acp_engine.notation.number_format import money_rounded, round_amount
from acp_engine.solvers.mixed import Patience, proven

_POINTS, _SLOW_POINTS = 30, 12
# Shares of the profit: the most that is little, the least that is much, and the least worth saying.
_LITTLE, _MUCH, _WORTH_A_WORD = 0.05, 0.05, 0.01
# How many times what is given up the worst year must gain.
_TIMES = 3


def with_safest_floor(scheme: Scheme, patience: Patience) -> Scheme:
    """The scheme with the highest floor that can be met, or none if it allows no plan."""
    if not scheme.years:
        raise InputError("The scheme has no years, so it has no worst one. Add a Years sheet.")
    highest = SAFEST_FLOOR if scheme.listed else highest_floor(scheme, patience)
    return replace(scheme, worst_year=-math.inf if highest is None else highest)


def highest_floor(scheme: Scheme, patience: Patience) -> float | None:
    return _highest(*_with_loose_floor(scheme), patience)


def safer_plan(plan: Plan, patience: Patience) -> SaferPlan | None:
    """The safest of a few plans for which little profit buys much safety, or the average rises."""
    scheme, worst, size = plan.scheme, plan.worst().profit, abs(plan.profit)
    highest = highest_floor(scheme, patience)
    if highest is None or highest - worst < _WORTH_A_WORD * size:
        return None
    for share in (1.0, 0.75, 0.5, 0.25):
        # The highest floor is a hair low, and must not lose a whole unit by that.
        floor = money_rounded(worst + share * (highest - worst) + 2e-9 * abs(highest), up=False)
        programme = programme_of(floored := replace(scheme, worst_year=floor))
        if (found := proven(programme, patience)) is None:
            continue
        safer = audited(
            floored, programme.areas(found.values), found.profit, programme.fates(found.values)
        )
        given_up, lift = plan.profit - safer.profit, safer.worst().profit - worst
        is_cheap = given_up <= _LITTLE * size and lift >= max(_MUCH * size, _TIMES * given_up)
        averages = [fmean(year.profit for year in each.years) for each in (plan, safer)]
        # A guess says nothing of how often a year comes, so an average of guesses is no argument.
        records = sum(not year.name.endswith(GUESS) for year in plan.years)
        is_fair = records > 1 and not plan.has_only_bad_years
        is_richer = is_fair and averages[1] - averages[0] > _WORTH_A_WORD * size
        if is_cheap or is_richer:
            return SaferPlan(
                floor, safer.profit, safer.worst().profit, averages[1] if is_richer else None
            )
    return None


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
