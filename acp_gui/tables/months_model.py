"""The months of limits that hold by month, as lines of a year's figure and twelve months."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont

from acp_engine import InputError
from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.computed_cells import months_in_budget
from acp_engine.draft.crop_dates import stay_in
from acp_engine.draft.edits.calendar_edits import (
    TOTAL,
    monthly_row,
    months_of_use,
    total_of,
    with_typed_months,
)
from acp_engine.draft.rows import Cell, Row, number_in, text_in
from acp_engine.notation.dates import MONTHS
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.state.document import Document, Finding
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, Index, Role
from acp_gui.tables.cells_model import CellsModel, Place, Texts

_TITLE = "title"
_SLOTS = (_TITLE, TOTAL, *MONTH_KEYS)


@dataclass(frozen=True)
class Months:
    """One crop's use of a limit or, with no crop, the limit's own At most."""

    title: str
    limit: int
    crop: int | None


@dataclass(frozen=True)
class _Found:
    """What the draft holds for one line of months."""

    # In Monthly use. One past its end if there is none yet.
    row: int
    cells: Row
    use_key: str
    total: Cell
    # The limit's own At most, which a blank month of it stands for.
    usual: Cell
    # The days of each month on which the crop stands, if it has dates.
    days: Sequence[int]
    # Whether its figures come from the crop's budget, and so are changed there.
    is_in_budget: bool = False


class MonthsModel(CellsModel):
    """Lines of months. Each is a row, or a column if the months run down."""

    def __init__(self, document: Document, runs_down: bool) -> None:
        super().__init__(document, MONTHLY_USE)
        self._runs_down = runs_down
        self.lines: Sequence[Months] = ()
        self._found: list[_Found] = []
        self._marks: tuple[Sequence[Finding], ...] = ()

    def show_lines(self, lines: Sequence[Months]) -> None:
        self.draft, review = self.document.draft, self.document.review
        found, marks = list(map(self._find, lines)), (review.faults, review.doubts)
        was, is_marked_anew, self._marks = self._found, marks != self._marks, marks
        if lines == self.lines:
            self._found = found
            for at in (at for at in range(len(lines)) if is_marked_anew or found[at] != was[at]):
                first, last = (0, at + 1), (len(_SLOTS) - 2, at + 1)
                if not self._runs_down:
                    first, last = (at, 0), (at, len(_SLOTS) - 1)
                self.dataChanged.emit(self.index(*first), self.index(*last))
            return
        self.beginResetModel()
        self.lines, self._found = lines, found
        self.keys = (_TITLE, *map(str, range(len(lines)))) if self._runs_down else _SLOTS
        self.endResetModel()

    def line_at(self, index: Index) -> Months | None:
        at = self._line_and_slot(index.row(), index.column())[0] if index.isValid() else -1
        return self.lines[at] if at >= 0 else None

    def cell_of(self, finding: Finding) -> tuple[int, str] | None:
        """The row and the key of the column in which a fault or doubt is marked."""
        for at, (line, found) in enumerate(zip(self.lines, self._found, strict=True)):
            if finding.table is MONTHLY_USE and finding.row == found.row:
                slot = finding.key
            elif finding.table is CROPS and (finding.row, finding.key) == (
                line.crop,
                found.use_key,
            ):
                slot = TOTAL
            else:
                continue
            if slot in _SLOTS:
                return (_SLOTS.index(slot) - 1, str(at)) if self._runs_down else (at, slot)
        return None

    def rowCount(self, parent: Index = ROOT) -> int:
        count = len(_SLOTS) - 1 if self._runs_down else len(self.lines)
        return 0 if parent.isValid() or not self.lines else count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.keys)

    def is_new(self, row: int) -> bool:
        return False

    def place(self, index: Index) -> Place | None:
        at, slot = self._line_and_slot(index.row(), index.column())
        if at < 0 or slot == _TITLE:
            return None
        found, crop = self._found[at], self.lines[at].crop
        if found.is_in_budget or (crop is not None and "name" not in self.draft.rows(CROPS)[crop]):
            return None
        if slot != TOTAL:
            return Place(MONTHLY_USE, found.row, slot)
        return None if crop is None else Place(CROPS, crop, found.use_key)

    def cell(self, index: Index) -> Cell:
        at, slot = self._line_and_slot(index.row(), index.column())
        if at < 0:
            return None
        return self._found[at].total if slot == TOTAL else self._found[at].cells.get(slot)

    def choices(self, index: Index) -> list[str]:
        return []

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.TextAlignmentRole:
            return RIGHT if section else LEFT
        if role != Role.DisplayRole:
            return None
        if self._runs_down:
            return self.lines[section - 1].title if section else tr("Month")
        return (tr("Crop"), tr("Year"), *(tr(month)[:3] for month in MONTHS))[section]

    def look(self, index: Index, role: int) -> Any:
        at, slot = self._line_and_slot(index.row(), index.column())
        if role == Role.DisplayRole or (role == Role.ToolTipRole and not index.column()):
            text = self._text(index, at, slot)
            return text if role == Role.DisplayRole else tooltip(text)
        if role == Role.TextAlignmentRole:
            return RIGHT if index.column() else LEFT
        crop = self.lines[at].crop if at >= 0 else None
        if role == Role.FontRole and (slot == TOTAL or (slot == _TITLE and crop is None)):
            font = QFont()
            font.setWeight(QFont.Weight.DemiBold)
            return font
        if role == Role.DecorationRole and slot == _TITLE and crop is not None:
            return QColor(self.document.palette[text_in(self.draft.rows(CROPS)[crop], "name")])
        if role == Role.ForegroundRole and self.is_input(index) and self.cell(index) is None:
            return QColor(theme.colours().quiet)
        if role == Role.BackgroundRole and not self.is_input(index):
            return QColor(theme.colours().window)
        if role == Role.BackgroundRole and slot != TOTAL and (days := self._found[at].days):
            return QColor(theme.colours().shade) if days[MONTH_KEYS.index(slot)] else None
        return None

    def write(self, step: str, texts: Texts) -> None:
        by_line: dict[int, dict[str, str]] = {}
        for (row, column), text in texts.items():
            if row >= self.rowCount() and text:
                raise InputError(tr("Nothing was pasted: it has more rows than there is room for."))
            if self.is_input(self.index(row, column)):
                at, slot = self._line_and_slot(row, column)
                by_line.setdefault(at, {})[slot] = text
        draft = self.draft
        for at, own in by_line.items():
            draft = with_typed_months(draft, self.lines[at].limit, self.lines[at].crop, own)
        self.document.edit(step, draft)

    def _line_and_slot(self, row: int, column: int) -> tuple[int, str]:
        """Which line a cell is in, or −1 for the months' names, and which slot of it."""
        return (column - 1, _SLOTS[row + 1]) if self._runs_down else (row, _SLOTS[column])

    def _text(self, index: Index, at: int, slot: str) -> str:
        if at < 0:
            return tr("Whole year") if slot == TOTAL else tr(MONTHLY_USE[slot].name)
        if slot == _TITLE:
            return self.lines[at].title
        cell = self.cell(index)
        is_usual = cell is None and slot != TOTAL
        return shown_text(LIMITS["at_most"], self._found[at].usual if is_usual else cell)

    def _find(self, line: Months) -> _Found:
        draft, rows = self.draft, self.draft.rows(MONTHLY_USE)
        limit = draft.rows(LIMITS)[line.limit]
        at = monthly_row(draft, text_in(limit, "name"), line.crop)
        row, cells = (len(rows), {}) if at is None else (at, rows[at])
        use_key = text_in(limit, USE_KEY)
        if line.crop is None:
            usual = number_in(limit, "at_most")
            year = total_of(cells, math.inf if usual is None else usual)
            return _Found(row, cells, use_key, year if math.isfinite(year) else None, usual, ())
        crop, stay = draft.rows(CROPS)[line.crop], stay_in(draft, line.crop)
        days = stay.days_by_month() if stay else ()
        if not cells and use_key not in crop and (worked := self._from_budget(limit, line.crop)):
            return _Found(row, worked, use_key, total_of(worked), None, days, is_in_budget=True)
        months = {
            key: n for key, n in months_of_use(draft, limit, line.crop).items() if n is not None
        }
        total = total_of(months) if cells else crop.get(use_key)
        return _Found(row, months, use_key, total, None, days)

    def _from_budget(self, limit: Row, crop: int) -> Row:
        return months_in_budget(self.document.review, text_in(limit, "name"), crop)

    def is_in_budget(self, line: Months) -> bool:
        return self._found[self.lines.index(line)].is_in_budget
