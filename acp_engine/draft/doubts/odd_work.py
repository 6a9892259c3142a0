"""Doubts about what crops draw on a named limit: days that are missing, or are paid twice."""

import math
import statistics
from functools import partial

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.doubts.cell_doubt import Mend, confirmed, setting_cells
from acp_engine.draft.doubts.slips import Slips, note_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft, Row, is_cost, number_in, text_in
from acp_engine.model.name_kinds import is_in_hours, is_work
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import amount, brief
from acp_engine.notation.unit_words import plural_of, singular_of


def odd_work(slips: Slips) -> None:
    sound = {limit.name for limit in slips.sound.limits}
    for at, limit in enumerate(slips.draft.rows(LIMITS)):
        if limit.get("name") in sound:
            _counted_in_other_units(slips, limit)
            _paid_twice(slips, at, limit)
            if is_work(text_in(limit, "name"), text_in(limit, "unit")):
                _no_work(slips, limit)


def _lines_using(draft: Draft, limit: Row) -> list[int]:
    name = fold(text_in(limit, "name"))
    return [at for at, line in enumerate(draft.rows(COSTS)) if fold(text_in(line, "uses")) == name]


def _no_work(slips: Slips, limit: Row) -> None:
    """Doubts each crop that needs none of a limit on work, where most crops need some."""
    draft, name, key = slips.draft, text_in(limit, "name"), text_in(limit, USE_KEY)
    crops, months, lines = (
        draft.rows(CROPS),
        draft.monthly_rows(name),
        set(_lines_using(draft, limit)),
    )
    blank = [
        (row, crop)
        for row, crop in slips.crops()
        if key not in crops[row]
        and months[row] is None
        and lines.isdisjoint(draft.budget_rows[row])
    ]
    is_monthly = fold(name) in draft.monthly_limits
    figures = [figure for crop in crops if (figure := number_in(crop, key))]
    if 2 * len(blank) > len(slips.sound.crops) or not (is_monthly or "at_most" in limit):
        return
    for row, crop in blank:
        if 2 * len(figures) >= len(crops):
            usual = statistics.median(figures)
            text = (
                f"{crop.name} has no figure for {name}, so it is planned as needing none. "
                f"The other crops need about {brief(usual)}."
            )
            slips.doubt(CROPS, row, key, text, {row: usual})
        elif lines:
            text = f"No line of {crop.name}'s budget uses {name}, so it is planned as needing none."
            slips.doubt(CROPS, row, key, text, mends=_counting_its_lines(draft, limit, row))
        elif is_monthly:
            text = f"{crop.name} has no months of {name}, so it is planned as needing none."
            slips.doubt(CROPS, row, key, text)


def _counting_its_lines(draft: Draft, limit: Row, row: int) -> list[Mend]:
    """The mend for a crop whose budget has lines that seem to count what a limit counts."""
    lines = draft.rows(COSTS)
    own = [at for at in _same_things(draft, limit) if at in draft.budget_rows[row]]
    cells = {(at, "uses"): limit["name"] for at in own if "quantity" in lines[at]}
    items = listed([text_in(lines[at], "item") for at, _ in cells], most=2)
    return [setting_cells(f"Count {items}", COSTS, cells)] if cells else []


def _counted_in_other_units(slips: Slips, limit: Row) -> None:
    own = text_in(limit, "unit")
    for at in _lines_using(slips.draft, limit):
        line = slips.draft.rows(COSTS)[at]
        unit = text_in(line, "unit")
        if unit and own and not _counts_alike(unit, own):
            text = (
                f"{text_in(line, 'name')}: {text_in(line, 'item')} is in {plural_of(unit)}, and "
                f"{text_in(limit, 'name')} is in {own}. Each one is counted as one of those."
            )
            slips.doubt(COSTS, at, "unit", text)


def _counts_alike(unit: str, other: str) -> bool:
    are_days = is_work(unit) and is_work(other) and is_in_hours(unit) == is_in_hours(other)
    return are_days or how_many(unit, other) == 1


def _paid_twice(slips: Slips, at: int, limit: Row) -> None:
    """Doubts a limit whose units have a price in the budgets, and are then bought again."""
    draft, name, unit = slips.draft, text_in(limit, "name"), text_in(limit, "unit")
    lines = [
        line for line in _same_things(draft, limit) if draft.rows(COSTS)[line].get("unit_price")
    ]
    if not (lines and (wage := number_in(limit, "extra_price"))):
        return
    items = listed(list(dict.fromkeys(text_in(draft.rows(COSTS)[line], "item") for line in lines)))
    prices = sorted({number_in(draft.rows(COSTS)[line], "unit_price") or 0.0 for line in lines})
    usual, most = listed([brief(price) for price in prices], "or"), number_in(limit, "at_most")
    text = (
        f"Each further {singular_of(unit) or 'unit'} of {name} would be paid for twice: {usual} in "
        f"the budgets, as {items}, and {brief(wage)} more as its Extra price. Which is meant?"
    )
    ours = f"Our {amount(most, unit)}" if most else "Our own"
    mends = [
        Mend(f"{ours} are free, and more cost {brief(wage)}", partial(_paid_once, at, lines, None))
    ]
    if len(prices) == 1 and wage > prices[0]:
        top_up = round(wage - prices[0], 9)
        mends.append(
            Mend(
                f"Ours cost {usual}, and more cost {brief(wage)}",
                partial(_topped_up, at, lines, top_up),
            )
        )
    mends.append(Mend(f"Any number, at {usual}", partial(_paid_once, at, lines, 0.0)))
    slips.doubt(LIMITS, at, "extra_price", text, mends=mends)


def _same_things(draft: Draft, limit: Row) -> list[int]:
    """The cost lines that use a limit, or that seem to count what it counts."""
    name, unit = text_in(limit, "name"), text_in(limit, "unit")

    def is_same(line: Row) -> bool:
        if "uses" in line:
            return fold(text_in(line, "uses")) == fold(name)
        own = text_in(line, "unit")
        are_days = is_work(own) and is_work(unit) and _counts_alike(own, unit)
        return are_days or fold(text_in(line, "item")) == fold(name)

    return [at for at, line in enumerate(draft.rows(COSTS)) if is_cost(line) and is_same(line)]


def _paid_once(limit_row: int, lines: list[int], extra_price: float | None, draft: Draft) -> Draft:
    """Pays in the budgets and sets this Extra price, or with None pays only for what is bought."""
    draft = _drawn_from_budgets(draft, draft.rows(LIMITS)[limit_row], lines)
    if extra_price is None:
        return with_cells(draft, COSTS, {(at, "unit_price"): 0.0 for at in lines})
    return with_cells(draft, LIMITS, {(limit_row, "extra_price"): extra_price})


def _topped_up(limit_row: int, lines: list[int], top_up: float, draft: Draft) -> Draft:
    """Makes the Extra price what a bought one costs over the budgets' price, and confirms it."""
    draft = _paid_once(limit_row, lines, top_up, draft)
    return confirmed(draft, note_of(draft, LIMITS, limit_row, "extra_price"))


def _drawn_from_budgets(draft: Draft, limit: Row, lines: list[int]) -> Draft:
    """If every crop's figure only repeats its budget's lines, the lines take its place."""
    key, costs = text_in(limit, USE_KEY), draft.rows(COSTS)
    cleared: dict[tuple[int, str], Cell] = {}
    for row, (crop, own) in enumerate(zip(draft.rows(CROPS), draft.budget_rows, strict=True)):
        if counted := [number_in(costs[at], "quantity") or 0.0 for at in own if at in lines]:
            if not math.isclose(number_in(crop, key) or 0.0, sum(counted)):
                return draft
            cleared[row, key] = None
    if fold(text_in(limit, "name")) in draft.monthly_limits and not limit.get("by_month"):
        return draft
    draft = with_cells(draft, COSTS, {(at, "uses"): limit["name"] for at in lines})
    return with_cells(draft, CROPS, cleared)
