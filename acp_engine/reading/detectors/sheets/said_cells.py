"""Cells whose meaning the officer has given by hand, on one sheet and on every sheet like it."""

from dataclasses import dataclass
from itertools import islice

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.addresses import address
from acp_engine.reading.detectors.budgets.headers import label_in
from acp_engine.reading.detectors.meaning.naming import sense_named
from acp_engine.reading.detectors.sheets.pointing import cells_named
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import header_of, unit_in
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import CROP_SENSES, NAME

CELL = "cell"
_ROWS_COMPARED = 60


@dataclass(frozen=True)
class Said:
    """What the officer says of a cell or a range: a sense, or None to leave it out."""

    cells: str
    column: Column | None

    def holds(self, row: int, at: int) -> bool:
        rows, columns = cells_named(self.cells)
        return row in rows and at in columns


def said_field_id(cells: str) -> str:
    return f"{CELL}-{slug(cells)}"


def said_of(book: Book, sheet: Sheet, remarks: Remarks) -> list[Said]:
    """An id is `cell:B7`, or in a workbook of several sheets `cell:maize:B7`."""
    said = []
    for rest in remarks.given_under(f"{CELL}:"):
        tab, _, cells = rest.partition(":")
        source = next((each for each in book.sheets if slug(each.name) == tab and cells), None)
        if source is None or source.name == sheet.name or _are_alike(source, sheet):
            sense = sense_named(remarks.given(f"{CELL}:{rest}"), CROP_SENSES, rest)
            said.append(Said(cells if source else rest, sense))
    return said


def without_left_out(sheet: Sheet, said: list[Said]) -> Sheet:
    left_out = [each for each in said if each.column is None]
    return (
        sheet.without(lambda *at: any(each.holds(*at) for each in left_out)) if left_out else sheet
    )


def with_said(sheet: Sheet, found: list[Part], said: list[Said]) -> list[Part]:
    """The sheet's budgets with these cells put in. With no budget, they make one of their own."""
    said = [each for each in said if each.column]
    if not said:
        return found
    budgets = [part for part in found if part.is_budget and len(part.lines) == 1]
    budgets = budgets or [_named_by_its_sheet(sheet)]
    for each in said:
        for cell in _cells_in(sheet, each):
            part = min(budgets, key=lambda part: _distance(part, cell))
            _put(part, cell, each)
    return budgets


def _are_alike(sheet: Sheet, other: Sheet) -> bool:
    """Whether most of two sheets' labels are the same, in the same cells."""
    one, two = (
        {
            (row, at, cell)
            for row, cells in islice(each.rows.items(), _ROWS_COMPARED)
            for at, cell in cells.items()
            if not is_number(cell)
        }
        for each in (sheet, other)
    )
    return 2 * len(one & two) > max(len(one), len(two))


def _named_by_its_sheet(sheet: Sheet) -> Part:
    name = Entry(sheet.name.partition(".")[0] if sheet.field_counts else sheet.name, sheet, 0, 0)
    names = Field(NAME.name, name, is_an_item=True)
    # The name stands in no cell.
    line = Line(sheet, 0, {names: name._replace(row=-1)})
    return Part(CROPS, sheet, sheet.place(0, 0), [names], [line], is_budget=True)


def _cells_in(sheet: Sheet, said: Said) -> list[Entry]:
    wants_figures = bool(said.column and said.column.is_number)
    cells = (Entry(c, sheet, row, at) for row, own in sheet.rows.items() for at, c in own.items())
    own = [each for each in cells if said.holds(each.row, each.column)]
    if not wants_figures or any(each.is_meant_as_figure for each in own):
        return [each for each in own if each.is_meant_as_figure or not wants_figures]
    # A label was clicked, and stands for the last figure in its row.
    return [
        Entry(cell, sheet, row, at)
        for row in dict.fromkeys(each.row for each in own)
        for at, cell in [(at, c) for at, c in sheet.rows[row].items() if is_number(c)][-1:]
    ]


def _distance(part: Part, cell: Entry) -> int:
    return min(abs(entry.row - cell.row) for entry in part.lines[0].entries.values())


def _put(part: Part, cell: Entry, said: Said) -> None:
    (line,), beside = part.lines, cell.sheet.rows[cell.row]
    assert said.column
    for old, entry in list(line.entries.items()):
        if cell.key in entry.keys or (said.column is NAME and old.header == NAME.name):
            del line.entries[old]
            part.fields.remove(old)
    labels = {at: label_in(each) for at, each in beside.items() if at < cell.column}
    at = next((at for at, text in labels.items() if header_of(text).words), cell.column)
    label = labels.get(at) or f"{said.column.name} {address(cell.row, cell.column)}"
    unit = header_of(label).unit or unit_in(label_in(beside.get(cell.column + 1)))
    field = Field(label, cell._replace(value=label, column=at), is_an_item=True)
    field.id, field.rank, field.unit = said_field_id(said.cells), Rank.OWN_NAME, unit
    field.settle(said.column)
    part.fields.append(field)
    line.entries[field] = cell
