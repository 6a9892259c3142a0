"""A read-only table of figures."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QFont

from acp_engine.report.grid import Grid
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, BaseView, Index, Role


@dataclass(frozen=True)
class ResultRow:
    """One row of texts, and how it looks."""

    cells: Sequence[str]
    # A swatch beside the last text column.
    colour: str = ""
    is_total: bool = False
    is_quiet: bool = False


class ResultModel(QAbstractTableModel):
    """The Qt model of a table of results."""

    def __init__(self) -> None:
        super().__init__()
        self.headers: Sequence[str] = ()
        self.lines: Sequence[ResultRow] = ()
        self.text_columns = 1

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.DisplayRole:
            return self.headers[section]
        return self._side(section) if role == Role.TextAlignmentRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        line, at = self.lines[index.row()], index.column()
        if role in (Role.DisplayRole, Role.ToolTipRole):
            text = line.cells[at] if at < len(line.cells) else ""
            return text if role == Role.DisplayRole else tooltip(text)
        if role == Role.TextAlignmentRole:
            return self._side(at)
        if role == Role.DecorationRole and line.colour and at == self.text_columns - 1:
            return QColor(line.colour)
        if role == Role.ForegroundRole and line.is_quiet:
            return QColor(theme.colours().quiet)
        if role == Role.BackgroundRole and line.is_total:
            return QColor(theme.colours().shade)
        if role == Role.FontRole and line.is_total:
            font = QFont()
            font.setWeight(QFont.Weight.DemiBold)
            return font
        return None

    def _side(self, column: int) -> Qt.AlignmentFlag:
        return LEFT if column < self.text_columns else RIGHT


class ResultTable(BaseView):
    """A table of results, which can be copied and not typed into."""

    def __init__(self, name: str, when_empty: str = "", model: ResultModel | None = None) -> None:
        super().__init__(name, when_empty)
        self.results = model or ResultModel()
        self._fitted_to: list[str] = []
        self.setModel(self.results)
        self.verticalHeader().hide()

    def show_grid(self, grid: Grid) -> None:
        self.fill(grid.headers, [ResultRow(texts) for texts in grid.texts()], grid.text_columns)

    def fill(
        self, headers: Sequence[str], lines: Sequence[ResultRow], text_columns: int = 1
    ) -> None:
        model = self.results
        same_shape = (len(headers), len(lines)) == (len(model.headers), len(model.lines))
        if not same_shape:
            model.beginResetModel()
        model.headers, model.lines, model.text_columns = headers, lines, text_columns
        if not same_shape:
            model.endResetModel()
        elif lines:
            # No reset, so that the selection and the scroll position stay.
            model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(headers) - 1)
            model.dataChanged.emit(model.index(0, 0), model.index(len(lines) - 1, len(headers) - 1))
        # Measuring is the slow part, and figures of the same length take the same room.
        by_column = zip_longest(*(line.cells for line in lines), fillvalue="")
        longest = [re.sub(r"\d", "0", max(texts, key=len)) for texts in by_column]
        if [*headers, *longest] != self._fitted_to or not same_shape:
            self._fitted_to = [*headers, *longest]
            self.fit_columns()
