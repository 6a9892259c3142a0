"""Reads one entry of a recipe as a cell of the draft."""

import statistics
from fractions import Fraction

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.kinds import Column, Kind
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.notation import dates, units
from acp_engine.notation.amounts import read_amount
from acp_engine.reading.entries import Entry
from acp_engine.reading.formats.book import Percent
from acp_engine.reading.recipe import Conversion, Role, RowRecipe
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT

_ONE = Fraction(1)
_ROUNDING_SHARE = 0.002
# Larger sums are usually printed with no cents.
_PRINTED_WHOLE_ABOVE = 200
_MIXED_MARKS = "The decimal mark of its figures is in doubt. Use one mark in the whole column."


def read_role(of: Role | None, row: RowRecipe) -> Cell:
    """A row's cell for one field. None if it is blank, or is not to be read."""
    if of is None:
        return None
    if not of.twins:
        conversion = row.conversions.get(of)
        return cell_of(row.entries[of], conversion) if conversion else None
    # A blank among the first year's figures holds the next year's entry, which counts once.
    own = {row.entries[each]: each for each in (of, *of.twins) if each in row.conversions}
    return mean_of([cell_of(entry, row.conversions[each]) for entry, each in own.items()])


def cell_of(entry: Entry, conversion: Conversion) -> Cell:
    (column, mark, scale, factor), raw = conversion, entry.value
    if entry.working:
        raw = entry.working.result(lambda cell: figure_of(cell, mark))
        raw = Unreadable(f"{entry.text}?", _MIXED_MARKS) if raw is None else raw
    elif column.kind is Kind.DATE and mark and isinstance(raw, str) and dates.in_doubt([raw]):
        raw = " ".join([dates.read_date(raw, mark), *YEAR_IN_TEXT.findall(raw)])
    return times(value_of(column, raw, mark, scale), factor)


def figure_of(cell: Cell, mark: str | None) -> float | None:
    """The number in a cell, whatever its unit."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    written = read_amount(cell)
    return written.value(mark) if written else None


def value_of(column: Column, raw: Cell, mark: str | None, scale: Fraction = _ONE) -> Cell:
    if isinstance(raw, Percent):
        return read_cell(column, f"{100 * raw:.13g}%", ".")
    return read_cell(column, raw, mark, scale)


def times(cell: Cell, factor: Fraction) -> Cell:
    return units.convert_neatly(cell, factor) if isinstance(cell, float) else cell


def mean_of(cells: list[Cell]) -> Cell:
    """Of those that are filled in. One that cannot be read stands for them all."""
    filled = [cell for cell in cells if cell is not None]
    figures = [cell for cell in filled if isinstance(cell, float)]
    if len(figures) == len(filled) > 1:
        return float(f"{statistics.fmean(figures):.12g}")
    return next((cell for cell in filled if isinstance(cell, Unreadable)), next(iter(filled), None))


def is_near(total: float, parts: float) -> bool:
    """Whether they differ by no more than rounding the parts can explain."""
    return abs(total - parts) <= rounding_in(total)


def rounding_in(total: float) -> float:
    """The most that a sum may be off because it and its parts were printed rounded."""
    last_digit = 1.01 if abs(total) > _PRINTED_WHOLE_ABOVE else 0.03
    return _ROUNDING_SHARE * abs(total) + last_digit
