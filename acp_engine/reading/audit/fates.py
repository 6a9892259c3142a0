"""Goes through every figure of a file, and gives those that have no fate.

A figure is used, or checked, or left out by the officer or for a certain cause. Nothing here
decides how a file is read, so a detector's mistake cannot hide from it.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import VERSION_LABEL
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.dates import has_month
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.reading.audit.written_figures import (
    measures_in,
    says_how_often,
    tells_a_crops_months,
)
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.meaning.senses import SUMS
from acp_engine.reading.shape.header_rows import is_year
from acp_engine.reading.shape.parts import Entry, Field, Part, Place, is_number
from acp_engine.reading.survey import Survey

_TELEPHONE = re.compile(r"[0+]\d[\d ]{7,}")
_APOSTROPHES = "'’"


class Stray(NamedTuple):
    """A figure that the reading has not accounted for."""

    cell: Entry
    # The column or the budget line that it stands in, if any.
    field: Field | None


def strays_in(survey: Survey) -> Iterator[Stray]:
    fated, fields = set(survey.left_out), dict[Place, Field]()
    fated |= {(pair.sheet.name, pair.row, pair.column) for pair in survey.pairs.values()}
    fated |= {entry.key for entry in survey.read_cells}
    for part in (*survey.parts, *survey.unused_parts):
        is_read = part in survey.parts
        fated |= part.left_out
        rows = (row for extent in part.extents for row in extent.rows) if part.asides else ()
        fated |= {(part.sheet.name, row, at) for row in rows for at in part.asides}
        for field in part.fields:
            cells = _cells_of(part, field)
            fields.update(dict.fromkeys(cells, field))
            if _has_a_fate(field, is_read):
                fated |= cells if field.column or part.has_figures(field) else set()
            # A note beside the headers looks like the header of an empty column.
            if not (
                _has_figures_left_over(part, field) or (part.is_empty(field) and not field.column)
            ):
                fated.add(field.at.key)
    asked = {question.place for question in survey.remarks.questions.values()}
    for sheet in survey.sheets:
        for cell in _figures_on(sheet, fated, fields):
            if cell.place not in asked and not _is_a_budgets_area(cell, survey):
                yield Stray(cell, fields.get(cell.key))


def _has_a_fate(field: Field, is_read: bool) -> bool:
    if field.column is None:
        return field.is_settled and not field.is_passed_over
    return is_read or field.column in SUMS


def _cells_of(part: Part, field: Field) -> set[Place]:
    cells = {place for entry in part.entries(field) for place in entry.keys}
    if field.is_an_item:
        labels = {(entry.sheet.name, entry.row, field.at.column) for entry in part.entries(field)}
        return cells if _has_figures_left_over(part, field) else cells | labels
    own = (line for line in part.lines if line.sheet is field.at.sheet)
    return cells | {field.at._replace(row=line.row).key for line in own}


def _has_figures_left_over(part: Part, field: Field) -> bool:
    """Whether the header of a column that is read has a figure that is not in its unit."""
    if not (field.column and field.column.is_number):
        return False
    if field.is_an_item:
        return says_how_often(field.header) and any(e.is_worked_out for e in part.entries(field))
    return any(size not in field.unit for size, _ in measures_in(field.header) if size != "1")


def _figures_on(sheet: Sheet, fated: set[Place], fields: dict[Place, Field]) -> Iterator[Entry]:
    numbering = _numbering_of(sheet)
    for row, cells in sheet.rows.items():
        stop_if_asked()
        for at, cell in cells.items() if cells.get(0) != VERSION_LABEL else ():
            place = (sheet.name, row, at)
            if place not in fated and at not in numbering and _is_figure(cell, place in fields):
                fated.add(place)
                yield Entry(cell, sheet, row, at)


def _is_figure(cell: Cell, is_in_a_column: bool) -> bool:
    text = cell_text(cell)
    if _TELEPHONE.fullmatch(text):
        return False
    amount = read_amount(text) if is_number(cell) else None
    if isinstance(cell, float) or (amount and not amount.unit):
        return text.strip("0.,") != "" and (is_in_a_column or not is_year(cell))
    if amount and is_in_a_column:
        return True
    if is_in_a_column and len(text.split()) < 5 and has_month(text):
        return True
    return bool(measures_in(text)) or says_how_often(text) or tells_a_crops_months(text)


def _numbering_of(sheet: Sheet) -> set[int]:
    """The first column, if it only numbers the rows: 1, 2, 3, or 5, 5.1, 5.2."""
    first = min((min(cells) for cells in sheet.rows.values()), default=0)
    numbers = [sheet.figure(cells.get(first)) for cells in sheet.rows.values()]
    counted = [number for number in numbers if number is not None]
    is_in_turn = all(
        after <= before + 1 for before, after in zip([0, *counted], counted, strict=False)
    )
    return {first} if is_in_turn else set()


def _is_a_budgets_area(cell: Entry, survey: Survey) -> bool:
    """Whether a title's only figure is the area, or the unit, that its table was read for."""
    measures = measures_in(cell.value) if isinstance(cell.value, str) else ()
    parts = [part for part in survey.parts if part.sheet.name == cell.sheet.name]
    units = {field.unit for part in parts for field in part.fields if field.column}
    areas = {(line.area_count, line.area) for part in parts for line in part.lines}

    def is_used(size: str, word: str) -> bool:
        return any(f"{size} {word.strip(_APOSTROPHES)}".strip() in unit for unit in units) or any(
            area == f"{size} {word}" or (f"{count:g}" == size and is_same_unit(area, word))
            for count, area in areas
        )

    return bool(measures) and all(is_used(*measure) for measure in measures)
