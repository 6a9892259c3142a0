"""The hand-out's pictures: the year's land, what each month takes, and the crop calendar."""

import math
from collections.abc import Sequence

from acp_engine.model.plan import Plan
from acp_engine.model.stays import Stay
from acp_engine.notation.dates import DAYS_IN, FIRST_DAYS, MONTHS, YEAR, spans_of
from acp_engine.notation.number_format import figure
from acp_engine.report.allocation import allocation_of
from acp_engine.report.monthly_limits import MonthlyLimit
from acp_engine.report.palette import Palette, ink_on
from acp_engine.report.plan_grids import monthly_water, stands_of
from acp_engine.report.year_picture import BoxKind, Picture
from acp_engine.writing.handout.paper import INK, LINE, QUIET, RULE, Paper

_BARS = 22
_NAMES, _DATES = 66, 34


def draw_year(paper: Paper, plan: Plan, tallest: float) -> None:
    """Draws the picture of the year, unless it would be taller than `tallest`."""

    def measure(text: str) -> float:
        paper.use(8)
        return paper.width_of(text)

    picture = Picture(allocation_of(plan), _palette(plan), measure, LINE)
    if picture.least_height > tallest:
        return
    height = min(tallest, max(30, picture.best_height))
    top = paper.room_for(height)
    for box in picture.boxes(paper.epw, height):
        x, y, is_filled = (
            paper.l_margin + box.x,
            top + box.y,
            box.kind in (BoxKind.BLOCK, BoxKind.IDLE),
        )
        if is_filled:
            paper.block(x, y, max(0.2, box.width - 0.2), box.height, box.colour or "#EEF0EE")
        ink = ink_on(box.colour) if box.colour else INK if box.kind is BoxKind.HEADING else QUIET
        y += (box.height - LINE * len(box.lines)) / 2
        for at, line in enumerate(box.lines):
            bold, side = box.kind is BoxKind.HEADING, "C" if is_filled else "L"
            paper.write_in(x, y + at * LINE, box.width, line, 8, ink, bold, side)
    paper.set_y(top + height + 1)


def draw_water(paper: Paper, plan: Plan) -> None:
    totals, caps = monthly_water(plan), [month.water_available for month in plan.scheme.climate]
    rows = {"Used (m³)": totals, "Available (m³), the black line": caps}
    _draw_months(paper, plan, [planting.months for planting in plan.plantings], caps, rows, 0)


def draw_limit(paper: Paper, plan: Plan, monthly: MonthlyLimit) -> None:
    caps = [use.at_most for use in monthly.uses]
    rows = {"Needed": [use.used for use in monthly.uses], "Available, the black line": caps}
    rows["Bought"] = [monthly.bought.get(month, math.inf) for month in MONTHS]
    if any(use.spare for use in monthly.uses):
        rows["Spare, on other farms"] = [use.spare or math.inf for use in monthly.uses]
    uses = [
        [held.uses[row] * area for held in monthly.held] if area else []
        for row, area in enumerate(plan.areas)
    ]
    _draw_months(paper, plan, uses, caps, rows, monthly.decimals)


def _draw_months(
    paper: Paper,
    plan: Plan,
    uses: Sequence[Sequence[float]],
    caps: list[float],
    rows: dict[str, list[float]],
    decimals: int,
) -> None:
    """Each crop row's uses as bars, over rows of figures. The first row is the total.

    The months stand above those of the calendar, which names the colours.
    """
    totals, palette = next(iter(rows.values())), _palette(plan)
    scale = _BARS / (max(*totals, *(c for c in caps if c <= 2 * max(totals)), 0) or 1)
    texts = {"": [month[:3] for month in MONTHS]} | {
        title: [figure(each, decimals) if math.isfinite(each) else "" for each in row]
        for title, row in rows.items()
        if any(map(math.isfinite, row))
    }
    floor = paper.room_for(_BARS + len(texts) * LINE + 1) + _BARS + 1
    every = (text for row in texts.values() for text in row)
    size = paper.size_to_fit(every, _length(paper, min(DAYS_IN)) - 0.4, 6.5)
    for month, (total, cap) in enumerate(zip(totals, caps, strict=True)):
        x, width, y = _x(paper, FIRST_DAYS[month]), _length(paper, DAYS_IN[month]), floor
        crops = zip(plan.scheme.crops, uses, strict=True)
        parts = [(palette[crop.name], own[month]) for crop, own in crops if own and own[month]]
        # A crop that gives some back cannot be stacked.
        for colour, use in parts if all(use > 0 for _, use in parts) else [(QUIET, max(0, total))]:
            y -= use * scale
            paper.block(x + 1.2, y, width - 2.4, use * scale, colour)
        if 0 <= cap * scale <= _BARS + 1e-6:
            paper.block(x + 0.3, floor - cap * scale - 0.4, width - 0.6, 0.8, "#FFFFFF")
            paper.block(x + 0.3, floor - cap * scale - 0.2, width - 0.6, 0.4, INK)
        for at, row in enumerate(texts.values()):
            y = floor + at * LINE
            paper.write_in(x + 0.2, y, width - 0.4, row[month], size, INK, not at, "C")
    for at, title in enumerate(texts):
        paper.write_in(paper.l_margin, floor + at * LINE, _NAMES - 2, title, 7.5, QUIET, side="R")
    paper.set_y(floor + len(texts) * LINE + 1)


def draw_calendar(paper: Paper, plan: Plan, most: int, names_months: bool) -> None:
    stands, labels = stands_of(plan), plan.scheme.labels()
    palette = _palette(plan)
    if names_months:
        y = paper.room_for(2 * LINE)
        for name, first, days in zip(MONTHS, FIRST_DAYS, DAYS_IN, strict=True):
            paper.write_in(_x(paper, first), y, _length(paper, days), name[:3], 6.5, INK, True, "C")
        paper.set_y(y + LINE)
    for row, start, days in stands[:most]:
        y = paper.room_for(LINE)
        dates = str(Stay(start, days))
        paper.write_in(paper.l_margin, y, _NAMES - _DATES - 2, labels[row], 7.5)
        paper.write_in(paper.l_margin + _NAMES - _DATES - 1, y, _DATES, dates, 7, QUIET, side="R")
        for first in (*FIRST_DAYS, YEAR):
            paper.block(_x(paper, first), y, 0.1, LINE, RULE)
        for first, length in spans_of(start, days):
            colour = palette[plan.scheme.crops[row].name]
            paper.block(_x(paper, first), y + 0.7, _length(paper, length), LINE - 1.4, colour)
        paper.set_y(y + LINE)
    if len(stands) > most:
        paper.paragraph(f"The workbook has the other {len(stands) - most} crops.", 7.5, QUIET)


def _palette(plan: Plan) -> Palette:
    return Palette(crop.name for crop in plan.scheme.crops)


def _length(paper: Paper, days: int) -> float:
    return (paper.epw - _NAMES) * days / YEAR


def _x(paper: Paper, day: int) -> float:
    return paper.l_margin + _NAMES + _length(paper, day)
