"""The base plan and the what-ifs beside it, arranged for the width of a page."""

import math
from dataclasses import dataclass, replace

from acp_engine.model.like_for_like import like_for_like
from acp_engine.model.plan import NoPlanError, Outlook, Plan, Trial, base_of
from acp_engine.notation.names import first_sentences, listed, per_unit
from acp_engine.report.grid import Grid, Value
from acp_engine.report.rescue import cautions_of, rescue_grid
from acp_engine.report.what_if_verdicts import (
    AFTER_PLANTING,
    after_planting_remarks,
    changes_of,
    comes_after_planting,
    compared_trials,
    left_out_of,
    only_the_floor,
    profits_if_planted,
    side_by_side,
)

_MOST_BESIDE_THE_BASE = 6
_MOST_SENTENCES = 4


@dataclass(frozen=True)
class Compared:
    """One column of the comparison: a plan, what it changes, and what to beware of."""

    name: str
    changes: str
    # None if no plan is possible.
    trial: Trial | None
    # Why there is no plan, or what to beware of in it.
    remarks: list[str]


def compared_plans(plan: Plan) -> list[Compared]:
    """The plans to compare, in the order of the columns of `side_by_side`."""
    base, outlooks = base_of(plan), _named(plan)
    said = [("The scheme's own figures.", [] if base else ["They allow no plan."])]
    for outlook in outlooks:
        changes = changes_of(outlook.what_if, outlook.scheme)
        if outlook.what_if.moves_the_plan:
            said.append((f"{changes[0].upper()}{changes[1:]}.", _remarks(outlook)))
        if outlook.own:
            under = f", with {changes}" if changes else ""
            said.append((f"The farmers' own areas{under}.", outlook.own.breaches))
    return [
        Compared(name, changes, trial, first_sentences(remarks, _MOST_SENTENCES))
        for (name, trial), (changes, remarks) in zip(
            compared_trials(base, outlooks), said, strict=True
        )
    ]


def overview(plan: Plan) -> Grid:
    """Each plan's changes and its two answers, a row for each. The answer that fits comes first."""
    base, plans = base_of(plan), compared_plans(plan)
    names = [f"{e.name} (breaks rules)" if e.trial and e.trial.breaches else e.name for e in plans]
    known: list[Value] = [each.trial.totals.profit if each.trial else "No plan" for each in plans]
    answers = {"Gross profit": known}
    if base:
        answers = {
            "If known before planting": known,
            AFTER_PLANTING: profits_if_planted(base, plan.outlooks),
        }
        if any(map(comes_after_planting, plan.outlooks)):
            answers = dict(reversed(answers.items()))
    headers = [
        "Plan",
        "What changes",
        *(per_unit(title, plan.scheme.currency) for title in answers),
    ]
    rows = list(zip(names, (each.changes for each in plans), *answers.values(), strict=True))
    return Grid("What-ifs", headers, rows, decimals=[0] * len(answers))


def blocks(plan: Plan, with_profits: bool = True) -> list[Grid]:
    """The side-by-side grid, cut into tables that fit a page. Each has the base plan first."""
    grid = side_by_side(base_of(plan), _named(plan), with_profits)
    if grid is None:
        return []
    others = range(2, len(grid.headers))
    size = math.ceil(len(others) / math.ceil(len(others) / _MOST_BESIDE_THE_BASE))
    columns = ([0, 1, *others[at : at + size]] for at in range(0, len(others), size))
    return [
        Grid(
            grid.title,
            [grid.headers[at] for at in own],
            [[row[at] for at in own] for row in grid.rows],
            [0] * (len(own) - 1),
        )
        for own in columns
    ]


def rescues_of(plan: Plan) -> list[tuple[Grid, str]]:
    """For each what-if that leaves the base plan short of water: a table, and what to do."""
    rescues = []
    for each in _named(plan):
        if each.rescue and each.base:
            title = f"{each.what_if.name}, if it comes after planting"
            grid = rescue_grid(each.rescue, each.scheme, each.base, title)
            rescues.append((grid, after_planting_remarks(each)))
    return rescues


def has_comparison(plan: Plan) -> bool:
    return len(compared_trials(base_of(plan), plan.outlooks)) > 1


def _named(plan: Plan) -> tuple[Outlook, ...]:
    """The what-ifs with names for paper. The window's name for an unsaved one would not do."""

    def name_of(outlook: Outlook) -> str:
        name = outlook.what_if.name
        if plan.under and plan.under.what_if == outlook.what_if:
            return f"{name} (this plan)" if name else "This plan"
        return name or "Not kept"

    return tuple(replace(o, what_if=replace(o.what_if, name=name_of(o))) for o in plan.outlooks)


def _remarks(outlook: Outlook) -> list[str]:
    new = outlook.new
    said = list(filter(None, [only_the_floor(outlook), left_out_of(outlook)]))
    # A rescue's advice stands with its table.
    rescue = outlook.rescue
    remarks = cautions_of(rescue, outlook.scheme) if rescue else after_planting_remarks(outlook)
    if remarks:
        said.insert(0, f"{AFTER_PLANTING}: {remarks}")
    if isinstance(new, NoPlanError):
        return said if outlook.safest else [*said, *new.sentences]
    if outlook.base and (names := like_for_like(new, outlook.base).left_out):
        said.insert(0, f"Of this and the base plan, only one has a plan for {listed(names)}.")
    said += new.breaches
    if new.plan and not new.plan.is_optimum_proven:
        said.append("A better plan may exist.")
    return said
