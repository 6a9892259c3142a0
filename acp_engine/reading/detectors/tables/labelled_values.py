"""Finds labels with a value beside or below them, outside the tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import SETTINGS, SETTINGS_HEADERS
from acp_engine.draft.rows import Cell
from acp_engine.notation.names import tidy
from acp_engine.notation.units import is_known
from acp_engine.reading.detectors.sketch import Extent
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Meaning, Rank, hinted_at
from acp_engine.reading.vocabulary.stated_units import fits, states_unit
from acp_engine.reading.vocabulary.words import mentions

_MOST_PAIRS = 3000
_ROWS_TRIED = 300
_QUOTA = SETTINGS["water_quota"]
_REACH = 3
_LONGEST_LABEL = 40
_STATION = re.compile(
    r"Coordinates: (-?[0-9]{1,2}(?:\.[0-9]+)?) ?[-,] ?-?[0-9.]+ - Elevation: (-?[0-9]{1,4}) ?m"
)


@dataclass(frozen=True)
class Pair:
    sheet: Sheet
    label: str
    value: Cell
    # Of the value.
    row: int
    column: int

    @property
    def place(self) -> str:
        return self.sheet.place(self.row, self.column)

    @cached_property
    def meaning(self) -> Meaning | None:
        known = meaning_in(SETTINGS, self.label)
        if known and known.column.key == "water_volume" and fits(known.unit, _QUOTA):
            return Meaning(_QUOTA, Rank.OTHER_NAME, known.unit)
        if known or not is_number(self.value):
            return known
        unit = header_of(self.label).unit
        hinted = hinted_at(self.label, SETTINGS.columns, SETTINGS.sheet)
        fitting = [column for column in hinted if fits(unit, column) or not is_known(unit)]
        return Meaning(fitting[0], Rank.CLUE, unit) if fitting else None


def pairs_on(sheet: Sheet, extents: list[Extent]) -> list[Pair]:
    own = [extent for extent in extents if extent.sheet.name == sheet.name]
    is_swapped = tuple(sheet.rows.get(0, {}).values()) == SETTINGS_HEADERS[::-1]
    pairs = _swapped(sheet) if is_swapped else _pairs(sheet, own)
    return [*station_on(sheet), *islice(pairs, _MOST_PAIRS)]


def station_on(sheet: Sheet) -> list[Pair]:
    """The latitude and altitude in the first line of a table from AQUASTAT's climate tool."""
    found = _STATION.fullmatch(tidy(cell_text(sheet.rows.get(0, {}).get(0))))
    labelled = zip(("Latitude", "Altitude (m)"), found.groups() if found else (), strict=False)
    return [Pair(sheet, label, float(value), 0, 0) for label, value in labelled]


def _swapped(sheet: Sheet) -> Iterator[Pair]:
    """Under the headers Value and Setting, in that order."""
    value_at, label_at = sheet.rows[0]
    for row, cells in sheet.rows.items():
        if row and label_at in cells:
            yield Pair(sheet, _text(sheet, row, label_at), cells.get(value_at), row, value_at)


def _pairs(sheet: Sheet, extents: list[Extent]) -> Iterator[Pair]:
    is_list = tuple(sheet.rows.get(0, {}).values())[:2] == SETTINGS_HEADERS
    filled = {at for cells in islice(sheet.rows.values(), _ROWS_TRIED) for at in cells}
    free = dict(sheet.rows)
    for each in (extent for extent in extents if not extent.sheet.is_turned):
        for row in each.rows:
            if row in free and min(free[row]) in each.columns and max(free[row]) in each.columns:
                del free[row]
    for row, cells in free.items():
        value_at = -1
        for at in sorted(at for at, cell in cells.items() if isinstance(cell, str)):
            is_free = at > value_at and not any(each.holds(row, at) for each in extents)
            if is_free and not is_number(cells[at]) and not (is_list and at in (1, 2)):
                if is_list and not at and (1 in cells or ":" not in _text(sheet, row, at)):
                    pair = _listed(sheet, row)
                else:
                    near = _in_one_cell(sheet, row, at) or _below(sheet, row, at)
                    pair = near or _beside(sheet, row, at, filled)
                if pair.row == row and (pair.meaning or len(cells) <= _REACH):
                    value_at = pair.column
                yield pair


def _listed(sheet: Sheet, row: int) -> Pair:
    """Under the headers Setting and Value. A third column is a note, unless it is just a unit."""
    cells, label = sheet.rows[row], _text(sheet, row, 0)
    unit = cell_text(cells.get(2)) if is_number(cells.get(1)) else ""
    if _is_unit(unit) and not states_unit(header_of(label).unit):
        meaning = meaning_in(SETTINGS, label)
        label = f"{label} ({unit})" if meaning and meaning.column.unit else label
    if len(unit.split()) < 4 and "per" in unit.replace("/", "per") and mentions(unit, "seasonal"):
        label = f"{label} per season"
    return Pair(sheet, label, cells.get(1), row, 1)


def _in_one_cell(sheet: Sheet, row: int, at: int) -> Pair | None:
    label, _, value = _text(sheet, row, at).replace("=", ":", 1).partition(":")
    is_pair = value.strip() and len(label) <= _LONGEST_LABEL
    return Pair(sheet, label.strip(), value.strip(), row, at) if is_pair else None


def _below(sheet: Sheet, row: int, at: int) -> Pair | None:
    """For a row of labels over a row of values."""
    cells, below = sheet.rows[row], sheet.rows.get(row + 1, {})
    if at not in below or _is_label(below[at]) or len(below) > len(cells):
        return None
    is_alone = len(cells) == 1 and is_number(below[at])
    if is_alone or (
        sum(map(_is_label, cells.values())) > 1 and not any(map(is_number, cells.values()))
    ):
        return Pair(sheet, _text(sheet, row, at), below[at], row + 1, at)
    return None


def _beside(sheet: Sheet, row: int, at: int, filled: set[int]) -> Pair:
    """The unit may have a column of its own, on either side of the value."""
    cells, label = sheet.rows[row], _text(sheet, row, at).rstrip(":= ")
    first, second = [*(p for p in range(at + 1, at + 2 + _REACH) if p in filled), at + 1, at + 2][
        :2
    ]
    meaning = meaning_in(SETTINGS, label)
    if meaning and not meaning.column.is_number:
        return Pair(sheet, label, cells.get(first), row, first)
    if is_number(cells.get(second)) and (first not in cells or _is_unit(cells[first])):
        first, second = second, first
    unit = cell_text(cells.get(second)) if is_number(cells.get(first)) else ""
    own_unit = header_of(label).unit
    has_unit = meaning is not None and bool(meaning.column.unit)
    if _is_unit(unit) and header_of(unit).unit != own_unit and (has_unit or not meaning):
        label = f"{label} ({unit})"
    elif len(unit.split()) == 1 and has_unit and not (states_unit(own_unit) or _is_label(unit)):
        # One unknown word beside a figure that has no other unit, such as "morgen".
        label = label if is_number(unit) else f"{label} ({unit})"
    return Pair(sheet, label, cells.get(first), row, first)


def _text(sheet: Sheet, row: int, at: int) -> str:
    return tidy(cell_text(sheet.rows[row][at]))


def _is_label(cell: Cell) -> bool:
    return isinstance(cell, str) and meaning_in(SETTINGS, cell) is not None and not _is_unit(cell)


def _is_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(header_of(cell).unit) and not header_of(cell).words
