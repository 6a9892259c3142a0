"""A sheet of the file as it stands, tinted by what was understood."""

from itertools import islice
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from acp_engine.draft.cell_entry import cell_text
from acp_engine.notation.addresses import column_letters
from acp_engine.notation.number_format import in_full
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.formats.book import Percent
from acp_engine.reading.marks import MarkedSheet, RowAndColumn, Use
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, Index, Role

_LONGEST_TEXT = 200
# As many as Excel shows in a cell of the usual format.
_DIGITS = 10
_ROWS_SAMPLED = 60


class SheetModel(QAbstractTableModel):
    """The filled rows and columns of a sheet, under their own numbers and letters."""

    def __init__(self, marked: MarkedSheet) -> None:
        super().__init__()
        # The cells of a crop that is being pointed at.
        self._pointed: dict[RowAndColumn, Use] = {}
        self._take(marked)

    def show(self, marked: MarkedSheet) -> None:
        self.beginResetModel()
        self._take(marked)
        self.endResetModel()

    def show_pointed(self, pointed: dict[RowAndColumn, Use]) -> None:
        self._pointed = pointed
        last = self.index(len(self.rows) - 1, len(self.columns) - 1)
        self.dataChanged.emit(self.index(0, 0), last)

    def place(self, index: Index) -> RowAndColumn:
        return self.rows[index.row()], self.columns[index.column()]

    def index_of(self, place: RowAndColumn) -> QModelIndex:
        """Not valid if the cell's row or column is empty."""
        row, column = place
        if row not in self.marked.sheet.rows or column not in self.columns:
            return QModelIndex()
        return self.index(self.rows.index(row), self.columns.index(column))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return str(self.rows[section] + 1) if role == Role.DisplayRole else None
        column = self.columns[section]
        if role == Role.DisplayRole:
            meaning = tr(self.marked.column_meanings.get(column, ""))
            return f"{column_letters(column)}\n{meaning}".strip()
        if role == Role.TextAlignmentRole:
            return RIGHT if self.holds_figures(section) else LEFT
        return None

    def holds_figures(self, section: int) -> bool:
        return self.columns[section] in self._figure_columns

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        place = self.place(index)
        if role == Role.DisplayRole:
            return self._text(place)
        if role == Role.ToolTipRole:
            return tooltip(self._text(place))
        if role == Role.AccessibleDescriptionRole:
            mark = self.marked.marks.get(place)
            return tr(mark.meaning) if mark else None
        if role == Role.TextAlignmentRole:
            return self._alignment(place)
        if role == Role.BackgroundRole:
            return self._tint(place)
        if role == Role.ForegroundRole and self._is_left_out(place):
            return QColor(theme.colours().quiet)
        if role == Role.FontRole and self.marked.is_skipped(place):
            font = QFont()
            font.setStrikeOut(True)
            return font
        return None

    def _take(self, marked: MarkedSheet) -> None:
        rows = marked.sheet.rows
        self.marked = marked
        self.rows = list(rows)
        self.columns = sorted({at for cells in rows.values() for at in cells})
        # Figures less words, in each column's first rows.
        balance = dict.fromkeys(self.columns, 0)
        for cells in islice(rows.values(), _ROWS_SAMPLED):
            for at, cell in cells.items():
                balance[at] += 1 if is_number(cell) else -1
        self._figure_columns = {at for at in self.columns if balance[at] >= 0}

    def _text(self, place: RowAndColumn) -> str:
        cell = self.marked.sheet.rows[place[0]].get(place[1])
        if isinstance(cell, Percent):
            return f"{in_full(100 * cell, digits=_DIGITS)}%"
        if isinstance(cell, float):
            is_money = self._use(place) in (Use.INCOME, Use.COST, Use.MARGIN)
            return in_full(cell, grouped=is_money or not is_year(cell), digits=_DIGITS)
        return " ".join(cell_text(cell)[:_LONGEST_TEXT].split())

    def _alignment(self, place: RowAndColumn) -> Qt.AlignmentFlag:
        cell = self.marked.sheet.rows[place[0]].get(place[1])
        # "10 kg pocket" starts as a figure, and is words all the same.
        is_bare_figure = is_number(cell) and cell_text(cell)[-1].isdigit()
        return RIGHT if place[1] in self._figure_columns or is_bare_figure else LEFT

    def _use(self, place: RowAndColumn) -> Use | None:
        if place in self._pointed:
            return self._pointed[place]
        mark = self.marked.marks.get(place)
        return mark.use if mark else None

    def _is_left_out(self, place: RowAndColumn) -> bool:
        return self._use(place) is Use.LEFT_OUT or self.marked.is_skipped(place)

    def _tint(self, place: RowAndColumn) -> QColor | None:
        colours = theme.colours()
        tints: dict[Use | None, str] = {
            Use.NAME: colours.name_paper,
            Use.INCOME: colours.income_paper,
            Use.COST: colours.cost_paper,
        }
        tint = tints.get(self._use(place))
        return QColor(tint) if tint else None
