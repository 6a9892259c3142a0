"""Doubts about what crops draw on a named limit: days that are missing, or in other units."""

import statistics

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.doubts.cell_doubt import Mend, setting_cells
from acp_engine.draft.doubts.free_days import with_wages_confirmed
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.line_amounts import price_paid
from acp_engine.draft.rows import Draft, Row, is_cost, number_in, text_in
from acp_engine.model.name_kinds import are_the_same_work, is_work
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import brief
from acp_engine.notation.unit_words import plural_of

_MOST_AT_ONCE = 5


def odd_work(slips: Slips) -> None:
    sound = {limit.name for limit in slips.sound.limits}
    for limit in slips.draft.rows(LIMITS):
        if limit.get("name") in sound:
            _counted_in_other_units(slips, limit)
            if is_work(text_in(limit, "name"), text_in(limit, "unit")):
                _no_work(slips, limit)


def _lines_using(draft: Draft, limit: Row) -> list[int]:
    name = fold(text_in(limit, "name"))
    return [at for at, line in enumerate(draft.rows(COSTS)) if fold(text_in(line, "uses")) == name]


def _no_work(slips: Slips, limit: Row) -> None:
    """Doubts each crop that needs none of a limit on work, where the others need some."""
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
    is_of_a_few = 2 * len(blank) > len(slips.sound.crops)
    if (is_of_a_few and not lines) or not (is_monthly or "at_most" in limit):
        return
    for row, crop in blank[:_MOST_AT_ONCE] if is_of_a_few else blank:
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
    own = [at for at in same_things(draft, limit) if at in draft.budget_rows[row]]
    cells = {(at, "uses"): limit["name"] for at in own if "quantity" in lines[at]}
    items = listed([text_in(lines[at], "item") for at, _ in cells], most=2)
    others = {price_paid(lines[at]) for at in _lines_using(draft, limit)}
    if cells and others == {0.0} and limit.get("extra_price"):
        free = {(at, "paid_through"): limit["name"] for at, _ in cells}
        at = draft.rows(LIMITS).index(limit)

        def count_free(draft: Draft) -> Draft:
            return with_wages_confirmed(with_cells(draft, COSTS, cells | free), at)

        return [Mend(f"Count {items}, free like the others", count_free)]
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
    are_days = are_the_same_work(unit, other)
    return are_days or how_many(unit, other) == 1


def same_things(draft: Draft, limit: Row) -> list[int]:
    """The cost lines that use a limit, or that seem to count what it counts."""
    name, unit = text_in(limit, "name"), text_in(limit, "unit")

    def is_same(line: Row) -> bool:
        if "uses" in line:
            return fold(text_in(line, "uses")) == fold(name)
        own = text_in(line, "unit")
        are_days = is_work(own) and is_work(unit) and _counts_alike(own, unit)
        return are_days or fold(text_in(line, "item")) == fold(name)

    return [at for at, line in enumerate(draft.rows(COSTS)) if is_cost(line) and is_same(line)]
