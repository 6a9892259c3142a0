"""A sheet of the file as it stands, with what was understood marked on it."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QFont

from acp_engine.draft.cell_entry import cell_text
from acp_engine.notation.addresses import column_letters
from acp_engine.reading.marks import Mark, MarkedSheet, Use
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, Index, Role

_LONGEST = 200


class SheetModel(QAbstractTableModel):
    """A sheet of the file, with what was read marked on it.

    Only the filled rows and columns are shown, under their own numbers and letters.
    """

    def __init__(self) -> None:
        super().__init__()
        self.marked: MarkedSheet | None = None
        self.rows: list[int] = []
        self.columns: list[int] = []
        self._skipped: set[str] = set()

    def show(self, marked: MarkedSheet) -> None:
        self.beginResetModel()
        self.marked, self.rows, self._skipped = marked, list(marked.sheet.rows), marked.skipped()
        self.columns = sorted({at for cells in marked.sheet.rows.values() for at in cells})
        self.endResetModel()

    def place(self, index: Index) -> tuple[int, int]:
        return self.rows[index.row()], self.columns[index.column()]

    def mark(self, index: Index) -> Mark | None:
        return self.marked.marks.get(self.place(index)) if self.marked and index.isValid() else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if role != Role.DisplayRole or not self.marked:
            return None
        if orientation == Qt.Orientation.Vertical:
            row = self.rows[section]
            return f"{row + 1}  {tr(self.marked.row_meanings.get(row, ''))}".strip()
        at = self.columns[section]
        return f"{column_letters(at)}\n{tr(self.marked.column_meanings.get(at, ''))}".strip()

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not self.marked:
            return None
        (row, at), mark, colours = self.place(index), self.mark(index), theme.colours()
        cell, use = self.marked.sheet.rows[row].get(at), mark.use if mark else None
        is_stray = self.marked.is_stray((row, at))
        if role == Role.DisplayRole:
            return " ".join(cell_text(cell)[:_LONGEST].split())
        if role == Role.ToolTipRole:
            fate = (mark.note or tr(mark.meaning)) if mark else tr("not read")
            fate = tr("not used. Say what it is, or leave it out.") if is_stray else fate
            return tooltip(f"{cell_text(cell)[:_LONGEST]}: {fate}") if cell is not None else None
        if role == Role.TextAlignmentRole:
            return (
                RIGHT
                if self.marked.sheet.figure(cell) is not None and use is not Use.ASKED
                else LEFT
            )
        if role == Role.BackgroundRole:
            papers = {Use.HEADER: colours.selection, Use.READ: colours.paper}
            return QColor(
                colours.caution_paper
                if use is Use.ASKED or is_stray
                else papers.get(use or Use.LEFT_OUT, colours.window)
            )
        if role == Role.ForegroundRole and use in (None, Use.LEFT_OUT) and not is_stray:
            return QColor(colours.quiet)
        if role == Role.FontRole:
            font = QFont()
            font.setBold(use in (Use.HEADER, Use.ASKED))
            font.setItalic(use in (None, Use.LEFT_OUT))
            font.setStrikeOut(not self._skipped.isdisjoint((str(row + 1), column_letters(at))))
            return font
        return None
