"""What every table that is typed into has in common, however its cells are laid out."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from acp_engine import InputError
from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.edits.row_edits import cell_choices, with_new_row
from acp_engine.draft.rows import Cell, Row
from acp_gui.controls import theme
from acp_gui.controls.drawing_errors import drawn_safely
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.state.document import Document
from acp_gui.tables.base_view import Index, Role

FAULT_ROLE, DOUBT_ROLE = Role.UserRole + 1, Role.UserRole + 2
# What is typed or pasted, by the row and column on screen.
Texts = Mapping[tuple[int, int], str]
_MARKED = (
    *(FAULT_ROLE, DOUBT_ROLE, Role.AccessibleDescriptionRole),
    *(Role.ToolTipRole, Role.BackgroundRole),
)


class Place(NamedTuple):
    """A cell of the draft. Its row may be one that typing would add."""

    table: Table
    row: int
    key: str


class CellsModel(QAbstractTableModel):
    """A Qt model whose cells stand for cells of the draft."""

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__(document)
        self.document, self.table = document, table
        # The draft on screen, which lags behind the document's while the table is hidden.
        self.draft = document.draft
        self.keys: tuple[str, ...] = ()

    def place(self, index: Index) -> Place | None:
        """The cell of the draft behind an index. None for one that is not typed into."""
        raise NotImplementedError

    def is_new(self, row: int) -> bool:
        """Whether it is the blank row that becomes a real one when it is typed into."""
        raise NotImplementedError

    def write(self, step: str, texts: Texts) -> None:
        """Takes in typed or pasted texts, as one step of undo. Raises InputError."""
        raise NotImplementedError

    def look(self, index: Index, role: int) -> Any:
        """`data`, apart from the marks of faults and doubts."""
        raise NotImplementedError

    def marked_places(self, index: Index) -> list[Place]:
        return [place] if (place := self.place(index)) else []

    def is_input(self, index: Index) -> bool:
        return index.isValid() and self.place(index) is not None

    def cells_at(self, place: Place) -> Row:
        rows = self.draft.rows(place.table)
        return rows[place.row] if place.row < len(rows) else {}

    def cell(self, index: Index) -> Cell:
        return self.cells_at(place).get(place.key) if (place := self.place(index)) else None

    def column_at(self, index: Index) -> Column | None:
        place = self.place(index) if index.isValid() else None
        return place and self.draft.column(place.table, place.key)

    def typed_text(self, index: Index) -> str:
        """A cell as it would be typed."""
        return cell_text(self.cell(index))

    def copied_text(self, index: Index) -> str:
        return str(index.data(Role.EditRole if self.is_input(index) else Role.DisplayRole))

    def choices(self, index: Index) -> list[str]:
        place = self.place(index) if index.isValid() else None
        if place is None:
            return []
        # A row that is still to be added has no cells for its choices to depend on.
        draft = self.draft
        if place.row >= len(draft.rows(place.table)):
            draft = with_new_row(draft, place.table, place.row)
        return cell_choices(draft, *place) or []

    def completions(self, index: Index) -> list[str]:
        """What typing may complete to. A unit has none, or "bag" could gain a weight unasked."""
        column = self.column_at(index)
        return [] if column and column.kind is Kind.SALE_UNIT else self.choices(index)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if self.is_input(index) else flags

    @drawn_safely
    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.EditRole:
            return self.typed_text(index)
        if role not in _MARKED:
            return self.look(index, role)
        places, document = self.marked_places(index), self.document
        fault = next(filter(None, (document.fault_at(*place) for place in places)), "")
        doubt = next(filter(None, (document.doubt_at(*place) for place in places)), "")
        if role in (FAULT_ROLE, DOUBT_ROLE):
            return fault if role == FAULT_ROLE else doubt
        if not (fault or doubt):
            return self.look(index, role)
        if role == Role.BackgroundRole:
            return QColor(theme.colours().bad_paper if fault else theme.colours().caution_paper)
        return tooltip(fault or doubt) if role == Role.ToolTipRole else fault or doubt

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        column = self.column_at(index)
        if role != Role.EditRole or column is None:
            return False
        # Opening a cell and leaving it must not round its number or read it anew.
        if value != self.data(index, Role.EditRole):
            step = tr("Change {what}").format(what=tr(column.name))
            try:
                self.write(step, {(index.row(), index.column()): str(value)})
            except InputError as refusal:
                self.document.refused.emit(str(refusal))
                return False
        return True
