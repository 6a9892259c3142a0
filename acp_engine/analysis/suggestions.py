"""Looks at a best plan for rules that its scheme is missing, and solves again with each."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from acp_engine.model.audit import breaches, tally
from acp_engine.model.families import usual_rotations
from acp_engine.model.plan import Plan
from acp_engine.model.rotations import held_rotations
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.model.suggestions import DAYS_TO_CLEAR, REST, Crowding, QuickReplanting, Suggestion
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import CutShortError, Patience, proven


def with_suggestions(plan: Plan, patience: Patience) -> Plan:
    """The plan with its suggestions: all of them, or those that were found in time."""
    found: list[Suggestion] = []
    with contextlib.suppress(CutShortError):
        for kind in (_crowdings, _quick_replantings):
            found += kind(plan, patience)
    return replace(plan, suggestions=tuple(found))


def _crowdings(plan: Plan, patience: Patience) -> Iterator[Crowding]:
    scheme = plan.scheme
    declined = {
        fold(note.name) for note in scheme.doubt_notes if note.column == REST and note.answer
    }
    grouped = {row for held in held_rotations(scheme) for row in held.rows}
    for rotation in usual_rotations(scheme):
        ruled = replace(scheme, rotations=(*scheme.rotations, rotation))
        rows = [r for held in held_rotations(ruled) if held.rotation is rotation for r in held.rows]
        planted = [row for row in rows if plan.areas[row]]
        # A group of the officer's own for these crops is their word on the matter.
        is_open = fold(rotation.name) not in declined and not grouped.issuperset(planted)
        if is_open and _is_broken_by(plan, ruled):
            names = dict.fromkeys(scheme.crops[row].name for row in planted)
            yield Crowding(rotation, tuple(names), _best_profit(ruled, patience))


def _quick_replantings(plan: Plan, patience: Patience) -> Iterator[QuickReplanting]:
    plots = plan.scheme.plot_types
    for plot in (each for each in plots if each.is_by_date and each.days_between is None):
        slower = (replace(p, days_between=DAYS_TO_CLEAR) if p is plot else p for p in plots)
        ruled = replace(plan.scheme, plot_types=tuple(slower))
        if _is_broken_by(plan, ruled):
            yield QuickReplanting(plot.name, _best_profit(ruled, patience))


def _is_broken_by(plan: Plan, ruled: Scheme) -> bool:
    ruled = replace(ruled, years=())
    return bool(breaches(ruled, tally(ruled, plan.areas, plan.fates)))


def _best_profit(scheme: Scheme, patience: Patience) -> float | None:
    best = proven(programme_of(scheme), patience)
    return best.profit if best else None
