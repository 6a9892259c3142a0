"""Finds the scheme's settings among the labels and values on any sheet, with their units."""

from dataclasses import dataclass, replace
from itertools import islice

from acp_engine.draft.cell_entry import cell_text, read_cell
from acp_engine.draft.checks.household_checks import NEED_THE_MONTH
from acp_engine.draft.columns.kinds import Column, in_units
from acp_engine.draft.columns.tables import (
    LATEST_VERSION,
    SETTINGS,
    SETTINGS_HEADERS,
    VERSION_LABEL,
)
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.model.errors import InputError
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold, quoted
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.tables.labelled_values import Pair, pairs_on
from acp_engine.reading.detectors.units.areas import Areas
from acp_engine.reading.detectors.units.conversions import scaled
from acp_engine.reading.detectors.units.notations import Notations
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.questions import LEAVE_OUT, Remarks, slug
from acp_engine.reading.reader.figures import cell_of
from acp_engine.reading.recipe import Conversion
from acp_engine.reading.vocabulary.headers import Meaning, Rank
from acp_engine.reading.vocabulary.stated_units import Stated, is_area, stated, states_unit
from acp_engine.reading.vocabulary.words import usual_range

_ROWS_TRIED = 100


def is_marked_ours(book: Book) -> bool:
    """Raises InputError for a file from a later version, which we might read wrongly."""
    for sheet in book.sheets:
        for cells in islice(sheet.rows.values(), _ROWS_TRIED):
            if len(cells) > 1 and next(iter(cells.values())) == VERSION_LABEL:
                version = cell_text(list(cells.values())[1]).strip()
                if version in map(str, range(1, LATEST_VERSION + 1)):
                    return True
                if version[0].isdigit():
                    raise InputError(
                        f"It has format version {version}, and this planner reads up to version "
                        f"{LATEST_VERSION}. Install the later planner that saved it."
                    )
    return False


def area_unit_in(book: Book) -> Cell:
    """The Area unit, which must be known before any header of our own can be."""
    label = fold(SETTINGS["area_unit"].name)
    rows = (cells for sheet in book.sheets for cells in islice(sheet.rows.values(), _ROWS_TRIED))
    found = (list(cells.values()) for cells in rows if 1 < len(cells) < 4)
    cell = next((row[1] for row in found if fold(cell_text(row[0])) == label), None)
    return read_cell(SETTINGS["area_unit"], cell)


def pairs_in(sheets: list[Sheet], parts: list[Part], remarks: Remarks) -> list[Pair]:
    pairs, extents = [], [extent for part in parts for extent in part.extents]
    for sheet in sheets:
        found = pairs_on(sheet, extents)
        meanings = filter(None, (pair.meaning for pair in found if pair.value is not None))
        sure = {m.column for m in meanings if m.rank < Rank.LOOSE_NAME and m.column.is_number}
        is_home = fold(sheet.name) == fold(SETTINGS.sheet) or len(sure) > 1
        has_table = any(extent.sheet.name == sheet.name for extent in extents)
        for pair in found:
            if pair.label in (VERSION_LABEL, *SETTINGS_HEADERS):
                continue
            if pair.meaning and _is_credible(pair, pair.meaning, is_home, has_table):
                pairs.append(pair)
            elif is_number(pair.value) and is_home:
                remarks.tell(
                    f"{pair.place}: {quoted(pair.label)} is not a setting, and is left out."
                )
    return pairs


def without_a_purse(pairs: list[Pair]) -> list[Pair]:
    """In a file with no cash by month, "Interest" is no setting, and its credit is all its cash."""
    keys = [pair.meaning.column.key if pair.meaning else "" for pair in pairs]
    if "cash_from" in keys:
        return pairs
    as_cash = (
        replace(pair, label=SETTINGS["cash"].name)
        for pair, key in zip(pairs, keys, strict=True)
        if key == "credit"
    )
    return [
        *(pair for pair, key in zip(pairs, keys, strict=True) if key not in NEED_THE_MONTH),
        *as_cash,
    ]


@dataclass
class Settings:
    """Makes a table of one line, with a field for each setting that a file's pairs give."""

    notations: Notations
    areas: Areas
    remarks: Remarks

    def part_of(self, pairs: list[Pair]) -> Part:
        line = Line(Sheet(""), 0)
        for column in SETTINGS.columns:
            meant = [(p, p.meaning) for p in pairs if p.meaning and p.meaning.column is column]
            meant = [each for each in meant if self._is_meant(*each, len(meant))]
            meant.sort(key=lambda each: (each[0].value is None, max(each[1].rank, Rank.OTHER_NAME)))
            if meant:
                self._take(line, column, meant)
        return Part(SETTINGS, line.sheet, "", [*line.entries], [line])

    def _is_meant(self, pair: Pair, meaning: Meaning, count: int) -> bool:
        if meaning.rank is not Rank.CLUE:
            return True
        choices = [meaning.column.name, LEAVE_OUT]
        usual = LEAVE_OUT if count > 1 else ""
        id_ = f"is:{slug(pair.label)}"
        return (
            self.remarks.ask(id_, "what is this?", choices, pair.place, [pair.label], usual)
            != LEAVE_OUT
        )

    def _take(self, line: Line, column: Column, meant: list[tuple[Pair, Meaning]]) -> None:
        (pair, meaning), rivals = meant[0], meant[1:]
        entry, conversion = self._written(pair, meaning)
        for rival, other in rivals:
            is_as_sure = other.rank <= max(meaning.rank, Rank.OTHER_NAME) and column.is_number
            if is_as_sure and cell_of(*self._written(rival, other)) not in (
                cell_of(entry, conversion),
                None,
            ):
                reason = f"{rival.place} gives another figure for it. Keep one of the two."
                both = f"{cell_text(pair.value)} or {cell_text(rival.value)}"
                entry = entry._replace(value=Unreadable(both, reason))
        rank = Rank.EXACT if self._is_own(pair, column) else Rank.OTHER_NAME
        if rank is not Rank.EXACT and isinstance(cell_of(entry, conversion), float):
            self.remarks.tell(f"{pair.place}: {quoted(pair.label)} is read as {column.name}.")
        field = Field(pair.label, entry, column=column, rank=rank)
        line.entries[field], line.conversions[field] = entry, conversion

    def _is_own(self, pair: Pair, column: Column) -> bool:
        return fold(pair.label) == fold(in_units(column, self.areas.scheme).header)

    def _written(self, pair: Pair, meaning: Meaning) -> tuple[Entry, Conversion]:
        column, text = meaning.column, cell_text(pair.value)
        entry = Entry(pair.value, pair.sheet, pair.row, pair.column)
        if pair.value is None or not column.is_number:
            return entry, Conversion(column)
        mark = self.notations.mark_for([text], pair.place) if isinstance(pair.value, str) else None
        if self._is_own(pair, column):
            return entry, Conversion(in_units(column, self.areas.scheme), mark)
        found = stated(meaning.unit, column) if states_unit(meaning.unit) else Stated()
        # The text that is kept must not read as a good figure when the work is saved and reopened.
        if found is None:
            cure = f"Write the whole number, and label it {quoted(column.header)}."
            reason = f"{quoted(meaning.unit)} is not a known unit for it. {cure}"
            return entry._replace(value=Unreadable(f"{text} {meaning.unit}?", reason)), Conversion(
                column
            )
        area = self._area_of(pair, column, found)
        as_written = Conversion(in_units(column, area), mark, found.scale)
        value, (low, high) = cell_of(entry, as_written), usual_range(SETTINGS.sheet, column.key)
        is_bare = not states_unit(meaning.unit) and value == entry.figure
        if is_bare and isinstance(value, float) and not low <= value <= high:
            reason = f"It names no unit, and does not look like {column.unit}."
            entry = entry._replace(value=Unreadable(f"{text}?", reason))
        return entry, scaled(
            as_written, (area.scale / self.areas.scheme.scale) ** column.area_power
        )

    def _area_of(self, pair: Pair, column: Column, found: Stated) -> Measure:
        if found.area:
            return self.areas.named(found.area)
        is_bare = column.area_power and not is_area(cell_text(pair.value).rpartition(" ")[2])
        return self.areas.bare(pair.place, pair.label) if is_bare else self.areas.scheme


def _is_credible(pair: Pair, meaning: Meaning, is_home: bool, has_table: bool) -> bool:
    """Away from the other settings, "Name" or "Area" could be the name or area of anything."""
    if meaning.column.key == "currency" and len(cell_text(pair.value)) < 6:
        return True
    if not meaning.column.is_number:
        return is_home and (not has_table or meaning.column.key == "name")
    if is_home:
        return not has_table or pair.value is not None
    return meaning.rank < Rank.LOOSE_NAME and is_number(pair.value)
