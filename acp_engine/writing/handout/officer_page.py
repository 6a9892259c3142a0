"""The hand-out's second page: the whole scheme, with its warnings, reasons, limits and water."""

import math

from acp_engine.model.plan import Plan, water_in
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import per_unit
from acp_engine.notation.number_format import amount, figure, money
from acp_engine.report.allocation import ROUNDING_NOTE, AllocationEntry, allocation_of
from acp_engine.report.bad_years import year_sentences
from acp_engine.report.household import charges_of, household_sentences
from acp_engine.report.monthly_limits import monthly_limits_of, purchases_of
from acp_engine.report.plan_grids import limits_grid, shares_title
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.report.reason_sentences import reason_sections
from acp_engine.writing.doubt_sentences import doubt_sentences
from acp_engine.writing.handout import calendar_page, drawings
from acp_engine.writing.handout.paper import INK, NOTE_SIZE, QUIET, WARNING, Paper
from acp_engine.writing.handout.room import Room, write_rest, write_title
from acp_engine.writing.shortening import shortened

_PICTURE = 85
# However little room there is, for the warnings, the limits and the lead reasons.
_LEAST_LINES = 3


def _write_top(paper: Paper, plan: Plan, room: Room) -> None:
    scheme = plan.scheme
    write_title(paper, plan, "For the officer: the whole scheme")
    for sentence in doubt_sentences(scheme, max(_LEAST_LINES, room.lines))[1:]:
        paper.paragraph(shortened(sentence), room.size, WARNING)
    totals = {
        "Gross profit": money(plan.profit, scheme.currency),
        "Variable cost": money(plan.variable_cost, scheme.currency),
        "Land used": amount(allocation_of(plan).land, scheme.area.plural),
        **({} if scheme.is_rain_fed else {"Water used": amount(plan.water_m3, "m³")}),
    }
    paper.tiles(totals, 11)


def _write_picture(paper: Paper, plan: Plan, room: Room) -> None:
    if len(allocation_of(plan).entries) <= room.plantings and not calendar_page.is_wanted(plan):
        drawings.draw_year(paper, plan, room.picture)


def _write_allocation(paper: Paper, plan: Plan, room: Room) -> None:
    allocation = allocation_of(plan)
    shown, rest = room.split(allocation)
    rows = [["Plot type", "Season", "Crop", *(per_unit(*title) for title in allocation.titles())]]
    for entry in shown:
        crop = entry.planting.crop
        rows.append([crop.plot_type, crop.season, crop.name, *allocation.figures(entry)])
    if rest:
        rows.append(["", "", f"{len(rest)} smaller plantings", *_added_up(plan, rest)])
    for use in purchases_of(plan):
        rows.append(["Bought in", "", use.purchase, *allocation.purchase_figures(use)])
    rows += [["", "", each.name, *allocation.charge_figures(each)] for each in charges_of(plan)]
    rows.append(["Total", "All seasons", "", *allocation.total_figures(plan)])
    paper.ln(1.5)
    paper.grid(rows, 3, room.size - 0.5, has_total=True)
    notes = [f"{shares_title(plan)}, as on page 1."] if plan.shares else []
    notes.append(ROUNDING_NOTE)
    if rest:
        notes.append("The workbook lists every planting.")
    paper.paragraph(" ".join(notes), NOTE_SIZE, QUIET)


def _added_up(plan: Plan, entries: list[AllocationEntry]) -> list[str]:
    allocation = allocation_of(plan)
    keys = ["cost", "profit"] if plan.scheme.is_rain_fed else ["water", "cost", "profit"]
    return [
        figure(math.fsum(entry.area for entry in entries), allocation.decimals),
        allocation.harvest_text(entries),
        *(figure(math.fsum(getattr(entry.planting, key) for entry in entries)) for key in keys),
    ]


def _write_warnings(paper: Paper, plan: Plan, room: Room) -> None:
    most = max(_LEAST_LINES, room.lines)
    _write_list(paper, "Take care", warnings_of(plan), room.size, most, WARNING)


def _write_household(paper: Paper, plan: Plan, room: Room) -> None:
    if sentences := household_sentences(plan):
        paper.heading("Food and cash", room.size)
        paper.paragraph(shortened(" ".join(sentences), 700), room.size)


def _write_years(paper: Paper, plan: Plan, room: Room) -> None:
    if sentences := year_sentences(plan.scheme, plan):
        paper.heading("Bad years", room.size)
        paper.paragraph(shortened(" ".join(sentences), 700), room.size)


def _write_reasons(paper: Paper, plan: Plan, room: Room) -> None:
    for section in reason_sections(plan):
        most = room.lines if section.is_folded else max(_LEAST_LINES, room.lines)
        _write_list(paper, section.title, section.sentences, room.size, most)


def _write_limits(paper: Paper, plan: Plan, room: Room) -> None:
    """Writes the table of limits. A monthly one shows only its tightest month."""
    grid, months = limits_grid(plan), set(map(water_in, MONTHS))
    for each in monthly_limits_of(plan):
        months |= {use.name for at, use in enumerate(each.uses) if at != each.tightest}
    rows, most = [row for row in grid.texts() if row[0] not in months], max(4, room.lines)
    columns = zip(grid.headers, *rows[:most], strict=True)
    filled = [each for at, each in enumerate(columns) if at < grid.text_columns or any(each[1:])]
    paper.heading(grid.title, room.size, keep=10)
    paper.grid(list(zip(*filled, strict=True)), grid.text_columns, room.size - 0.5)
    write_rest(paper, len(rows) - most)


def _write_months(paper: Paper, plan: Plan, room: Room) -> None:
    if not calendar_page.is_wanted(plan):
        calendar_page.write_water_and_dates(paper, plan, room)


def _write_list(
    paper: Paper, title: str, lines: list[str], size: float, most: int, colour: str = INK
) -> None:
    if lines and most:
        paper.heading(title, size)
        for line in lines[:most]:
            paper.paragraph(shortened(line), size, colour)
        write_rest(paper, len(lines) - most)


PARTS = (
    _write_top,
    _write_picture,
    _write_allocation,
    _write_warnings,
    _write_household,
    _write_years,
    _write_reasons,
    _write_limits,
    _write_months,
)
# The picture gives way first, then the later reasons, then the plantings, which page 1 has too.
ROOMS = (
    *(Room(8.5, 30, lines, _PICTURE) for lines in (14, 6)),
    *(Room(8.5, 30, lines) for lines in (14, 6, 4)),
    *(Room(8, plantings, lines) for plantings, lines in ((20, 3), (12, 2), (12, 1), (12, 0))),
    *(Room(7.5, plantings, 0) for plantings in (6, 2)),
)
