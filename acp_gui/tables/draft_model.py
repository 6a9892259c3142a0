"""One table of the open scheme as a Qt model, with its computed columns after it."""

import textwrap
from collections.abc import Callable, Collection
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from acp_engine.draft.cell_entry import short_date, shown_text, with_sale_unit
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.computed_cells import (
    blank_means,
    computed_columns,
    computed_text,
    computed_value,
)
from acp_engine.draft.edits.deleting import Deletion, deleted
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.draft.rows import Cell, Row, sale_measure_in, text_in
from acp_engine.draft.shown_columns import STANDS_FOR, questioned_keys
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import per_unit
from acp_engine.notation.unit_words import plural_of
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.state.document import Document, Finding
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, Index, Role
from acp_gui.tables.cells_model import CellsModel, Place, Texts

Shows = Callable[[Column], bool]
_FILLED_UNASKED = {"plot_type", "season", "irrigated_fraction", USE_KEY}


class DraftModel(CellsModel):
    def __init__(self, document: Document, table: Table, shows: Shows | None = None) -> None:
        """Without `shows`, it has the columns in use and the computed ones."""
        super().__init__(document, table)
        self.rows: tuple[Row, ...] = ()
        self.inputs: tuple[Column, ...] = ()
        self.columns: tuple[Column, ...] = ()
        self._shows, self._row_count = shows, 0
        # Columns that the officer asked for, put away or typed in, whether in use or not.
        self._chosen: dict[str, bool] = {}
        document.changed.connect(self._refresh)
        document.opened.connect(self._forget_chosen)
        self._refresh()

    def usual_keys(self) -> set[str]:
        """The columns to show unless the officer has chosen otherwise."""
        draft, table = self.draft, self.table
        if self._shows:
            columns = tuple(filter(self._shows, draft.columns(table)))
        else:
            columns = draft.used_columns(table) + computed_columns(draft, table)
        return {column.key for column in columns} | questioned_keys(self.document.review, table)

    def holds(self, finding: Finding) -> bool:
        """Whether a fault or doubt is listed with this table."""
        return finding.table is self.table

    def header_of(self, column: Column) -> str:
        if column.counts is None:
            return column.header
        if not column.area_power:
            unit = plural_of(column.counts)
            return per_unit(column.name, f"{unit} a month".strip() if column.monthly else unit)
        return per_unit(column.name, f"{column.counts} per {self.draft.area.name}".strip())

    def is_untouched(self, row: int) -> bool:
        """Whether a row is still as it was added, so that its blanks are no news."""
        cells = self.rows[row] if row < len(self.rows) else {}
        return cells.keys() <= _FILLED_UNASKED and not cells.get("irrigated_fraction")

    def help_for(self, column: Column) -> str:
        return f"{tr(column.name)}: {tr(column.help)}"

    def can_grow(self) -> bool:
        most = len(MONTHS) if self.table is CLIMATE else self.table.most_rows
        return len(self.draft.rows(self.table)) < most

    def without(self, rows: Collection[int]) -> Deletion:
        return deleted(self.draft, self.table, rows)

    def choose_column(self, key: str, is_shown: bool) -> None:
        self._chosen[key] = is_shown
        self._refresh()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._row_count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def is_new(self, row: int) -> bool:
        return row == len(self.rows)

    def place(self, index: Index) -> Place | None:
        at = index.column()
        return Place(self.table, index.row(), self.keys[at]) if at < len(self.inputs) else None

    def marked_places(self, index: Index) -> list[Place]:
        if index.column() and self.is_untouched(index.row()):
            return []
        key = self.keys[index.column()]
        unseen = (each for each in STANDS_FOR.get(key, ()) if each not in self.keys)
        return [Place(self.table, index.row(), each) for each in (key, *unseen)]

    def write(self, step: str, texts: Texts) -> None:
        width = len(self.inputs)
        keyed = {(row, self.keys[at]): text for (row, at), text in texts.items() if at < width}
        # A column must not vanish from under the cursor when its last figure is cleared.
        self._chosen |= {key: True for _, key in keyed}
        if draft := self.document.ready_for(self.draft, self.table, keyed):
            self.document.edit(step, with_texts(draft, self.table, keyed))

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical:
            number = "+" if self.is_new(section) else str(section + 1)
            return number if role == Role.DisplayRole else None
        column = self.columns[section]
        if role == Role.DisplayRole:
            name = textwrap.wrap(tr(column.name), 11, break_long_words=False, max_lines=3)
            unit = self.header_of(column).removeprefix(column.name).strip()
            return "\n".join([*name, unit] if unit else name)
        if role == Role.TextAlignmentRole:
            return RIGHT if column.is_number else LEFT
        return tooltip(tr(column.help)) if role == Role.ToolTipRole else None

    def look(self, index: Index, role: int) -> Any:
        row, column = index.row(), self.columns[index.column()]
        cells = {} if self.is_new(row) else self.rows[row]
        cell = cells.get(column.key)
        if role == Role.DisplayRole and self.is_new(row):
            return "" if index.column() else tr("New {row}…").format(row=tr(self.table.row_name))
        if role == Role.DisplayRole:
            return self._shown(row, column, cell)
        if role == Role.TextAlignmentRole:
            return RIGHT if column.is_number else LEFT
        if role == Role.DecorationRole and self.table is CROPS and column.key == "name" and cell:
            return QColor(self.document.palette[text_in(cells, "name")])
        if role == Role.ForegroundRole and cell is None and self.is_input(index):
            return QColor(theme.colours().quiet)
        if role == Role.ToolTipRole and (not column.is_number or self._names_unit(column, cell)):
            return tooltip(self.copied_text(index))
        if role == Role.BackgroundRole and not self.is_input(index):
            return QColor(theme.colours().window)
        return None

    def copied_text(self, index: Index) -> str:
        text, column = super().copied_text(index), self.columns[index.column()]
        if self._names_unit(column, self.cell(index)):
            return with_sale_unit(text, column, sale_measure_in(self.rows[index.row()]), sized=True)
        return text

    def cells_in(self, at: int) -> list[Cell]:
        """A column's cells, with computed figures where nothing is typed."""
        column, review = self.columns[at], self.document.review
        return [
            cells.get(column.key, computed_value(self.draft, review, self.table, row, column))
            for row, cells in enumerate(self.rows)
        ]

    def _names_unit(self, column: Column, cell: Cell) -> bool:
        """Whether nothing else in the table says what this figure is counted in."""
        is_harvest = self.table is CROPS and column.harvest_power and isinstance(cell, float)
        return bool(is_harvest) and self.draft.has_sale_units and "sold_as" not in self.keys

    def _shown(self, row: int, column: Column, cell: Cell) -> str:
        if self._names_unit(column, cell):
            return with_sale_unit(shown_text(column, cell), column, sale_measure_in(self.rows[row]))
        if column.end and isinstance(cell, str):
            return short_date(cell)
        if cell is not None:
            return shown_text(column, cell)
        computed = computed_text(self.draft, self.document.review, self.table, row, column)
        return computed or tr(blank_means(column))

    def _forget_chosen(self) -> None:
        if self._chosen:
            self._chosen = {}
            self._refresh()

    def _refresh(self) -> None:
        self.draft = draft = self.document.draft
        rows, usual = draft.rows(self.table), self.usual_keys()
        inputs, computed = (
            tuple(each for each in group if self._chosen.get(each.key, each.key in usual))
            for group in (draft.columns(self.table), computed_columns(draft, self.table))
        )
        columns, count = inputs + computed, len(rows) + self.can_grow()
        if (len(rows), count, columns) != (len(self.rows), self._row_count, self.columns):
            self.beginResetModel()
            self.rows, self._row_count, self.inputs, self.columns = rows, count, inputs, columns
            self.keys = tuple(column.key for column in columns)
            self.endResetModel()
        elif rows:
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(columns) - 1))
