"""A doubt about a cell, and the officer's answers to it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from acp_engine.draft.columns.budget_tables import DOUBTS, IS_RIGHT
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft, Row, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.names import fold

# On the Doubts sheet, what a doubt is about if it is no one crop's.
THE_FILE = "The imported file"


@dataclass(frozen=True)
class Mend:
    """One way to cure a doubt: what its button says, and the edit that it makes."""

    text: str
    edit: Callable[[Draft], Draft] = field(compare=False)


@dataclass(frozen=True)
class CellDoubt:
    """A doubt, with the cell that it is about and its cures."""

    table: Table
    row: int
    key: str
    text: str
    # What would be saved if the officer said that it is right: a row of the Doubts sheet.
    note: Row
    mends: tuple[Mend, ...] = ()
    # Other cells of the table that have the same slip, by row and key.
    others: tuple[tuple[int, str], ...] = ()

    @property
    def where(self) -> str:
        if self.note.get("name") == THE_FILE:
            return f"{THE_FILE}, {text_in(self.note, 'column')}"
        row = "" if self.table is SETTINGS else str(ref_in(DOUBTS, self.note))
        return ", ".join(filter(None, (self.table.sheet, row, text_in(self.note, "column"))))


def subject_of(note: Row) -> tuple[CropRef, str]:
    """The row and the column that a row of the Doubts sheet is about."""
    return ref_in(DOUBTS, note), fold(text_in(note, "column"))


def setting_cells(text: str, table: Table, cells: Mapping[tuple[int, str], Cell]) -> Mend:
    """A mend that puts these cells in, by row and key."""
    return Mend(text, lambda draft: with_cells(draft, table, cells))


def confirmed(draft: Draft, note: Row) -> Draft:
    """The draft with the officer's word that the figure of a doubt's note is right."""
    others = (row for row in draft.rows(DOUBTS) if subject_of(row) != subject_of(note))
    return draft.with_rows(DOUBTS, [*others, {**note, "answer": IS_RIGHT}])


def with_import_doubt(draft: Draft, crop: Row, column: str, text: str) -> Draft:
    """Keeps a doubt that only the file could raise, such as a margin of its own that differs."""
    note = {"name": crop.get("name"), "season": crop.get("season"), "column": column, "text": text}
    return draft.with_rows(DOUBTS, [*draft.rows(DOUBTS), note])


def with_file_doubt(draft: Draft, place: str, text: str) -> Draft:
    """Keeps a doubt about a place in an imported file, such as a figure that was not used."""
    return with_import_doubt(draft, {"name": THE_FILE}, place, text)
