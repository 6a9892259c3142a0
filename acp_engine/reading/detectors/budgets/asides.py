"""The figures of a budget that surely add nothing to it: what-ifs, and columns that repeat it."""

import math
from collections.abc import Sequence

from acp_engine.reading.detectors.budgets.columns import Columns
from acp_engine.reading.detectors.budgets.headers import AMOUNT, ITEM, UNIT_PRICE
from acp_engine.reading.detectors.budgets.rows import Kind, Row
from acp_engine.reading.detectors.sketch import Line
from acp_engine.reading.entries import Place, is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.senses import PRICE, YIELD
from acp_engine.reading.vocabulary.words import mentions

# Figures that are worked out from the amounts may be printed rounded.
_ROUNDING = 0.02
_LEAST_ROWS = 3
_HARVEST = (YIELD.name, PRICE.name)


def without_what_ifs(rows: Sequence[Row]) -> Sequence[Row]:
    """A budget's rows, up to the first what-if that follows its bottom line."""
    has_ended = False
    for position, row in enumerate(rows):
        if has_ended and mentions(row.text, "what_ifs"):
            return rows[:position]
        has_ended = has_ended or (row.kind is Kind.ITEM and mentions(row.text, "bottom_lines"))
    return rows


def repeating_columns(sheet: Sheet, rows: Sequence[int], columns: Columns) -> list[int]:
    """The columns that give the amounts again: as a share, for another area, or in parts."""
    roles = columns.roles
    others = {at for row in rows for at, cell in sheet.rows[row].items() if is_number(cell)}
    others = {at for at in others - set(roles.values()) if at > roles[ITEM]}
    found = [at for at in others if header_of(columns.headers.get(at, "")).unit.startswith("%")]
    if sheet.variant and UNIT_PRICE in roles:
        # The prices are shared with the other sets, which use other items.
        found.append(roles[UNIT_PRICE])
    if AMOUNT not in roles or not others:
        return found
    found += [at for at in others if _is_in_proportion(sheet, rows, at, roles[AMOUNT])]
    *parts, total = sorted({*others, roles[AMOUNT]})
    if len(parts) > 1 and _add_up(sheet, rows, parts, total):
        found += others
    return found


def repeated_amounts(line: Line, rows: Sequence[int], columns: Columns) -> set[Place]:
    """The cells under other headers that only give a line's amount or the income again."""
    amounts = {entry.figure for entry in line.entries.values()}
    harvests = [entry for field, entry in line.entries.items() if field.header in _HARVEST]
    amounts.add(math.prod(entry.figure or 0.0 for entry in harvests))
    sheet = line.sheet
    others = columns.headers.keys() - columns.roles.values()
    return {
        (sheet.name, row, at)
        for row in rows
        for at in others & sheet.rows[row].keys()
        if sheet.figure(sheet.rows[row][at]) in amounts - {None}
    }


def _is_in_proportion(sheet: Sheet, rows: Sequence[int], at: int, amounts_at: int) -> bool:
    ratios = []
    for row in rows:
        figure = sheet.figure(sheet.rows[row].get(at))
        amount = sheet.figure(sheet.rows[row].get(amounts_at))
        if figure and not amount:
            return False
        if figure and amount:
            ratios.append(figure / amount)
    if len(ratios) < _LEAST_ROWS:
        return False
    return all(math.isclose(ratio, ratios[0], rel_tol=_ROUNDING) for ratio in ratios)


def _add_up(sheet: Sheet, rows: Sequence[int], parts: list[int], total_at: int) -> bool:
    """Whether some columns make another, in each row that has both."""
    count = 0
    for row in rows:
        figures = [sheet.figure(sheet.rows[row].get(at)) or 0.0 for at in parts]
        total = sheet.figure(sheet.rows[row].get(total_at))
        if total and any(figures):
            if not math.isclose(sum(figures), total, rel_tol=_ROUNDING):
                return False
            count += 1
    return count >= _LEAST_ROWS
