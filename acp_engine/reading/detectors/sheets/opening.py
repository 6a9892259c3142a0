"""Opens a cell that the officer points at into its lines, if the arithmetic shows them."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import combinations

from acp_engine.reading.arithmetic.figures import Figure, Term
from acp_engine.reading.arithmetic.sums import Sums
from acp_engine.reading.detectors.budgets.headers import label_in
from acp_engine.reading.entries import Entry, Place, is_number
from acp_engine.reading.vocabulary.header_words import header_of, unit_in, without_unit
from acp_engine.reading.vocabulary.stated_units import is_harvest

# How far from a total its lines are looked for, in rows or columns.
_REACH = 80


@dataclass
class Opened:
    """Some pointed cells, as the lines that they are made of."""

    # Each line's label and its amount.
    lines: list[tuple[str, Entry]] = field(default_factory=list)
    # The one cell that was pointed at, if it is the sum of the lines.
    total: Entry | None = None
    subtotals: set[Place] = field(default_factory=set)

    @property
    def cells(self) -> set[Place]:
        return {entry.key for _, entry in self.lines} | self.subtotals


def open_up(cells: list[Entry], taken: Collection[Place]) -> Opened:
    """No line is one of the `taken` cells, unless it is one of these."""
    opened = Opened()
    own = {cell.key for cell in cells}
    found = {cell.key: _sum_in(cell, set(taken) - own) for cell in cells}
    # A range may have a subtotal in it, and the lines of that as well.
    inside = {entry.key for lines, subtotals in found.values() for entry in (*lines, *subtotals)}
    tops = [cell for cell in cells if cell.key not in inside] or cells[-1:]
    is_across = len({cell.row for cell in cells}) < len(cells)
    for cell in tops:
        lines, subtotals = found[cell.key]
        is_one_of_a_range = len(cells) > 1 and not own.issuperset(line.key for line in lines)
        if not lines or is_one_of_a_range:
            opened.lines.append(_line(cell, is_across))
            continue
        opened.lines += [_line(line, line.row == cell.row) for line in lines]
        opened.subtotals |= {each.key for each in (cell, *subtotals)}
        if len(tops) == 1:
            opened.total = cell
    return opened


def figures_beside(cell: Entry) -> list[Entry]:
    """The figures in a cell's column, and then those in its row."""
    return [*_column_of(cell), *_row_of(cell)]


def _column_of(cell: Entry) -> list[Entry]:
    rows = range(cell.row - _REACH, cell.row + _REACH)
    cells = {row: cell.sheet.rows.get(row, {}).get(cell.column) for row in rows}
    entries = [Entry(value, cell.sheet, row, cell.column) for row, value in cells.items()]
    return [each for each in entries if each.figure]


def _row_of(cell: Entry) -> list[Entry]:
    cells = cell.sheet.rows[cell.row]
    entries = [Entry(value, cell.sheet, cell.row, at) for at, value in sorted(cells.items())]
    return [each for each in entries if each.figure and abs(each.column - cell.column) < _REACH]


def _sum_in(cell: Entry, taken: Collection[Place]) -> tuple[list[Entry], list[Entry]]:
    """The lines and the subtotals that make up a cell, down its column or along its row."""
    if _factors_of(cell):
        return [], []
    for entries in (_column_of(cell), _row_of(cell)):
        if cell not in entries:
            continue
        amounts = _amounts_of(entries)
        elsewhere = [at for at, entry in enumerate(entries) if entry.key in taken]
        total = Sums(amounts, 0).opened(amounts[entries.index(cell)], elsewhere)
        if len(total.lines) > 1 or (total.parts and total.lines[0].is_priced):
            subtotals = [entries[each.at] for each in total.walk() if each.parts]
            return [entries[line.at] for line in total.lines], subtotals[1:]
    return [], []


def _amounts_of(entries: list[Entry]) -> list[Term]:
    places = {entry.key: at for at, entry in enumerate(entries)}
    amounts = []
    for at, entry in enumerate(entries):
        formula = entry.sheet.formulas.get((entry.row, entry.column))
        referred = formula.references(entry.sheet.name) if formula else ()
        figure = Figure(
            at,
            (entry.figure or 0.0,),
            is_priced=bool(_factors_of(entry)),
            refers_to=frozenset(places[cell] for cell in referred if cell in places),
        )
        amounts.append(Term(figure, figure.values))
    return amounts


def _factors_of(cell: Entry) -> tuple[Entry, Entry] | None:
    """The quantity and the unit price further left in its row that make an amount."""
    before = [each for each in _row_of(cell) if each.column < cell.column]
    for quantity, price in combinations(before[-4:], 2):
        if math.isclose((quantity.figure or 0.0) * (price.figure or 0.0), cell.figure or 0.0):
            return quantity, price
    return None


def _texts_beside(cell: Entry) -> list[str]:
    """The texts to the left of an amount, back to the figures of any line that shares its row."""
    row = cell.sheet.rows[cell.row]
    own = {factor.column for factor in _factors_of(cell) or ()}
    texts: list[str] = []
    for at in sorted(row, reverse=True):
        if at >= cell.column or at in own:
            continue
        if is_number(row[at]) and any(header_of(text).words for text in texts):
            break
        texts.insert(0, label_in(row[at]))
    return texts


def _line(cell: Entry, is_across: bool) -> tuple[str, Entry]:
    """A line with its label, which is over it if the lines run across, and otherwise beside it."""
    beside = _texts_beside(cell)
    rows_above = [own for at, own in cell.sheet.rows.items() if at < cell.row]
    above = [label_in(own.get(cell.column)) for own in reversed(rows_above[-_REACH:])]
    labels = [text for text in (above if is_across else beside) if header_of(text).words]
    label = labels[0] if labels else f"Line {cell.address}"
    factors = _factors_of(cell)
    if factors is None:
        return without_unit(label), cell
    quantity, price = factors
    units = [unit_in(text) for text in beside] + [header_of(label).unit]
    priced = cell._replace(
        quantity=quantity.value,
        unit_price=price.value,
        counted_in=next(filter(is_harvest, units), ""),
        made_in=(quantity.column, price.column),
    )
    return without_unit(label), priced
