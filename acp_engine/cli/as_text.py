"""Results as tables for a person to read."""

import textwrap
from collections.abc import Sequence

from acp_engine.model.plan import Plan, base_of
from acp_engine.model.study import Study
from acp_engine.notation.names import per_unit
from acp_engine.notation.number_format import money
from acp_engine.report.allocation import allocation_of
from acp_engine.report.bad_years import year_sentences, years_grid
from acp_engine.report.grid import Grid
from acp_engine.report.group import nearest_grid, register_grid
from acp_engine.report.household import charges_of, food_grid, household_sentences, purse_grid
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.report.plan_grids import (
    calendar_grid,
    limits_grid,
    monthly_limit_grids,
    months_grid,
    shares_grid,
)
from acp_engine.report.plan_headline import headline
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.report.reason_sentences import Topic, reason_sections
from acp_engine.report.shopping import shopping_grid
from acp_engine.report.study_grids import grids_of_study
from acp_engine.report.what_if_verdicts import side_by_side, what_if_sentences

_WIDTH = 100


def plan(plan: Plan) -> str:
    scheme = plan.scheme
    top = [plan.farmer, scheme.name, scheme.note, headline(plan)]
    profit = f"Gross profit: {money(plan.profit, scheme.currency)}"
    grids = [
        of(plan) for of in (limits_grid, shares_grid, shopping_grid, months_grid, calendar_grid)
    ]
    grids[:0] = [register_grid(plan) if plan.farmers else None, nearest_grid(plan)]
    grids += [food_grid(plan), purse_grid(scheme, plan.purse)]
    grids += [*monthly_limit_grids(plan), years_grid(scheme, {"This plan": plan})]
    blocks = [
        _prose([*top, *(f"- {doubt.text}" for doubt in scheme.doubts), profit]),
        _prose(household_sentences(plan)),
        _allocation(plan),
        *(_grid(grid) for grid in grids if grid),
    ]
    if compared := side_by_side(base_of(plan), plan.outlooks):
        blocks += [_grid(compared), _prose(what_if_sentences(plan))]
    sections = [Topic("Take care", warnings_of(plan)), *reason_sections(plan)]
    sections.insert(1, Topic("Bad years", year_sentences(scheme, plan)))
    blocks += [
        _prose([s.title, *(f"- {said}" for said in s.sentences)]) for s in sections if s.sentences
    ]
    return "\n\n".join(filter(None, blocks))


def study(study: Study) -> str:
    scheme = study.optimum.scheme
    optimum = f"Proven optimum: {money(study.optimum.profit, scheme.currency)}"
    return "\n\n".join(
        [_prose([scheme.name, scheme.note, optimum]), *map(_grid, grids_of_study(study))]
    )


def _grid(grid: Grid) -> str:
    return f"{grid.title}\n{_table([grid.headers, *grid.texts()], grid.text_columns)}"


def _allocation(plan: Plan) -> str:
    allocation = allocation_of(plan)
    rows = [["Plot type", "Season", "Crop", *(per_unit(*title) for title in allocation.titles())]]
    for entry in allocation.entries:
        crop = entry.planting.crop
        rows.append([crop.plot_type, crop.season, crop.name, *allocation.figures(entry)])
    rows += [
        ["", "", each.purchase, *allocation.purchase_figures(each)] for each in purchases_of(plan)
    ]
    rows += [["", "", each.name, *allocation.charge_figures(each)] for each in charges_of(plan)]
    return _table([*rows, ["Total", "", "", *allocation.total_figures(plan)]], text_columns=3)


def _prose(sentences: Sequence[str]) -> str:
    return "\n".join(textwrap.fill(sentence, _WIDTH) for sentence in sentences if sentence)


def _table(rows: Sequence[Sequence[str]], text_columns: int) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            text.ljust(width) if at < text_columns else text.rjust(width)
            for at, (text, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in (rows[0], ["-" * width for width in widths], *rows[1:])
    ]
    return "\n".join(lines)
