"""Looks at a best plan for rules that its scheme is missing, and solves again with each."""

import math
import operator
from collections.abc import Iterator
from dataclasses import replace

from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.group import group_plan
from acp_engine.analysis.reasons.holdbacks import MOST_TRIED
from acp_engine.analysis.safety import safer_plan
from acp_engine.model.audit import breaches, tally
from acp_engine.model.extras import Extra
from acp_engine.model.families import is_an_intercrop, usual_rotations
from acp_engine.model.like_for_like import like_for_like
from acp_engine.model.name_kinds import is_slow_to_bear
from acp_engine.model.own_scheme import (
    SAFEST_FLOOR,
    ignores_the_step,
    is_between_steps,
    whole_steps,
)
from acp_engine.model.plan import NoPlanError, Plan, planned_farmers
from acp_engine.model.rotations import held_rotations
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Crop, Rotation, Scheme
from acp_engine.model.suggestions import (
    DAYS_TO_CLEAR,
    REST,
    Crowding,
    Earned,
    QuickReplanting,
    SaferPlan,
    SafetyCost,
    StepCost,
    Suggestion,
    TinyShare,
)
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import Patience, proven

# The part of a step under which an area cannot be measured.
_TOO_SMALL = 0.4
_STEPS = (0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)


def with_suggestions(plan: Plan, patience: Patience) -> Plan:
    """The plan with those of its suggestions that could be worked out."""
    found: list[Suggestion] = []
    attempts = Attempts()
    for kind in (_safer_plans, _crowdings, _quick_replantings, _tiny_shares):
        with attempts.at(Extra.SUGGESTIONS):
            found += kind(plan, patience)
    with attempts.at(Extra.STEP_COST):
        found += _step_costs(plan, patience)
    return attempts.noted_in(replace(plan, suggestions=tuple(found)))


def _safer_plans(plan: Plan, patience: Patience) -> Iterator[SaferPlan | SafetyCost]:
    if plan.farmers and plan.scheme.worst_year == SAFEST_FLOOR:
        yield SafetyCost(_earned(plan, replace(plan.scheme, worst_year=-math.inf), patience))
    if plan.years and not plan.farmers and (safer := safer_plan(plan, patience)):
        yield safer


def _crowdings(plan: Plan, patience: Patience) -> Iterator[Crowding]:
    scheme = plan.scheme
    declined = {
        fold(note.name) for note in scheme.doubt_notes if note.column == REST and note.answer
    }
    grouped = {row for held in held_rotations(scheme) for row in held.rows}
    crowded: list[tuple[Rotation, tuple[str, ...], Earned]] = []
    for rotation in usual_rotations(scheme):
        ruled = replace(scheme, rotations=(*scheme.rotations, rotation))
        rows = [r for held in held_rotations(ruled) if held.rotation is rotation for r in held.rows]
        planted = [row for row in rows if plan.areas[row] and not is_an_intercrop(scheme, row)]
        # A group of the officer's own for these crops is their word on the matter.
        is_open = fold(rotation.name) not in declined and not grouped.issuperset(planted)
        if is_open and _is_broken_by(plan, ruled):
            names = tuple(dict.fromkeys(scheme.crops[row].name for row in planted))
            crowded.append((rotation, names, _earned(plan, ruled, patience)))
    with_all = None
    if len(crowded) > 1:
        rotations = (*scheme.rotations, *(rotation for rotation, _, _ in crowded))
        with_all = _earned(plan, replace(scheme, rotations=rotations), patience)
    for rotation, names, earned in crowded:
        yield Crowding(rotation, names, earned, with_all or earned)


def _quick_replantings(plan: Plan, patience: Patience) -> Iterator[QuickReplanting]:
    plots = plan.scheme.plot_types
    for plot in (each for each in plots if each.is_by_date and each.days_between is None):
        slower = (replace(p, days_between=DAYS_TO_CLEAR) if p is plot else p for p in plots)
        ruled = replace(plan.scheme, plot_types=tuple(slower))
        if _is_broken_by(plan, ruled):
            yield QuickReplanting(plot.name, _earned(plan, ruled, patience))


def _step_costs(plan: Plan, patience: Patience) -> Iterator[StepCost]:
    if not plan.scheme.planting_step:
        return
    free = _earned(plan, replace(plan.scheme, planting_step=None), patience)
    # A step earns more only by cutting minimums, which has a warning of its own.
    if free.profit is None or not free.profit < plan.optimum - 0.005:
        yield StepCost(free)


def _tiny_shares(plan: Plan, patience: Patience) -> Iterator[TinyShare]:
    scheme = plan.scheme
    if scheme.planting_step is not None or not scheme.head_count:
        return
    step, parts = _step_for(scheme), 1 if scheme.listed else scheme.head_count
    owns = [own for _, own in planned_farmers(plan)] or [plan]
    planted = (
        (area / parts, row)
        for own in owns
        for row, area in enumerate(own.areas)
        if area and not ignores_the_step(own.scheme.crops[row])
    )
    area, row = min(planted, default=(step, 0))
    if area < _TOO_SMALL * step:
        stepped = replace(scheme, planting_step=step)
        # Where no whole step lies between a crop's bounds, the step could not be taken.
        if not any(is_between_steps(stepped, crop) for crop in scheme.crops):
            earned = _earned(plan, stepped, patience)
            yield TinyShare(row, area, step, earned, _minimums_cut(plan, step))


def _minimums_cut(plan: Plan, step: float) -> tuple[str, ...]:
    """The crops of which some listed farmer's share is fixed or standing, and no whole steps."""
    crops = (crop for _, own in planned_farmers(plan) for crop in own.scheme.crops)
    cut = (
        crop.name
        for crop in crops
        if not ignores_the_step(crop)
        and operator.gt(*whole_steps(_area_to_keep(crop), crop.max_area, step))
    )
    return tuple(dict.fromkeys(cut))


def _area_to_keep(crop: Crop) -> float:
    """The Max area of a crop that takes years to bear is what stands already."""
    is_standing = is_slow_to_bear(crop.name) and math.isfinite(crop.max_area)
    return crop.max_area if is_standing else crop.min_area


def _step_for(scheme: Scheme) -> float:
    """A piece of land that can be paced out, in a round amount of the scheme's unit."""
    unit, farm = float(scheme.area.scale), scheme.total_area / (scheme.head_count or 1)
    wanted = min(0.1, farm / 4)
    return unit * min(_STEPS, key=lambda count: abs(math.log(unit * count / wanted)))


def _is_broken_by(plan: Plan, ruled: Scheme) -> bool:
    if plan.farmers:
        gaps = [plot.days_between for plot in ruled.plot_types]
        return any(
            _is_broken_by(own, _with_rules_of(own.scheme, ruled.rotations, gaps))
            for _, own in planned_farmers(plan)
        )
    ruled = replace(ruled, years=())
    return bool(breaches(ruled, tally(ruled, plan.areas, plan.fates)))


def _with_rules_of(
    own: Scheme, rotations: tuple[Rotation, ...], gaps: list[float | None]
) -> Scheme:
    plots = (replace(p, days_between=gap) for p, gap in zip(own.plot_types, gaps, strict=True))
    return replace(own, rotations=rotations, plot_types=tuple(plots))


def _earned(plan: Plan, scheme: Scheme, patience: Patience) -> Earned:
    """The best profit of a changed scheme, like for like with the plan's."""
    if len(scheme.listed) > MOST_TRIED and scheme.planting_step:
        return Earned(math.nan)
    if not scheme.listed:
        best = proven(programme_of(scheme), patience)
        return Earned(best.profit if best else None)
    try:
        pair = like_for_like(group_plan(scheme, patience), plan)
    except NoPlanError:
        return Earned(None)
    return Earned(plan.profit + pair.one - pair.other, pair.left_out)
