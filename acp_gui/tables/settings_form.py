"""Some cells of one row as a form, each with its help or its fault beneath it."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QGridLayout, QWidget

from acp_engine import InputError
from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.checks.farmer_checks import listed_area
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.computed_cells import blank_means
from acp_engine.draft.crop_dates import dates_by_default
from acp_engine.draft.edits.typed_cells import with_typed
from acp_engine.notation.number_format import in_full
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.offers import add_choices
from acp_gui.controls.widgets import DocumentField, label, restyle, tr
from acp_gui.state.document import Document, Finding
from acp_gui.tables.doubt_list import DoubtList


class RowForm(QWidget):
    """A form for some cells of one row.

    A field that `shows` turns down stays out of sight. Its owner calls `refresh`.
    """

    def __init__(
        self, document: Document, table: Table, keys: Sequence[str], shows: Callable[[Column], bool]
    ) -> None:
        super().__init__()
        self._document, self.table, self._shows = document, table, shows
        self.row = 0
        self.fields = {key: DocumentField() for key in keys}
        self._titles = {key: label() for key in keys}
        self.remarks = {key: label(role="quiet", wrap=True) for key in keys}
        self._words: dict[str, tuple[str, str]] = {}
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(1, 1)
        for at, (key, field) in enumerate(self.fields.items()):
            field.setAccessibleName(tr(table[key].name))
            field.editingFinished.connect(lambda key=key: self._commit(key))
            if table[key].choices:
                add_choices(field, table[key].choices)
            self.remarks[key].setContentsMargins(0, 0, 0, 6)
            grid.addWidget(self._titles[key], 2 * at, 0)
            grid.addWidget(field, 2 * at, 1)
            grid.addWidget(self.remarks[key], 2 * at + 1, 0, 1, 2)

    def reword(self, key: str, title: str, help_: str) -> None:
        """Gives a field other words, where it means something narrower than in its table."""
        self._words[key] = (title, help_)

    def refresh(self) -> None:
        document = self._document
        cells = document.draft.rows(self.table)[self.row]
        columns = {column.key: column for column in document.draft.columns(self.table)}
        for key, field in self.fields.items():
            column, cell, place = columns[key], cells.get(key), (self.table, self.row, key)
            fault, doubt = document.fault_at(*place), document.doubt_at(*place)
            if field.text() != (text := shown_text(column, cell)):
                field.setText(text)
                field.setCursorPosition(0)
            title, help_ = self._words.get(key, (tr(column.header), tr(column.help)))
            self._titles[key].setText(title)
            field.setAccessibleName(title)
            field.setPlaceholderText(self._blank_text(column) if cell is None else "")
            field.setAccessibleDescription(fault or doubt)
            restyle(field, "bad", bool(fault))
            restyle(field, "doubted", bool(doubt and not fault))
            self._remark(key, fault or help_, is_bad=bool(fault))
            for part in (self._titles[key], field, self.remarks[key]):
                part.setVisible(self._shows(column))

    def _blank_text(self, column: Column) -> str:
        draft = self._document.draft
        dates, source = dates_by_default(draft, self.row) if column.end else ({}, self.table)
        if date := dates.get(column.key):
            text = "{date}, from its calendar" if source is CALENDAR else "{date}, from its season"
            return tr(text).format(date=date)
        if column.key == "total_area" and draft.rows(FARMERS):
            return tr("{area}, from the list").format(area=in_full(listed_area(draft), digits=9))
        return tr(blank_means(column))

    def _remark(self, key: str, text: str, is_bad: bool) -> None:
        self.remarks[key].setText(text)
        restyle(self.remarks[key], "role", "bad" if is_bad else "quiet")

    def _commit(self, key: str) -> None:
        field, document = self.fields[key], self._document
        if not field.isModified():
            return
        field.setModified(False)
        try:
            draft = with_typed(document.draft, self.table, self.row, key, field.text())
        except InputError as refusal:
            self.refresh()
            self._remark(key, str(refusal), is_bad=True)
        else:
            document.edit(tr("Change {what}").format(what=tr(self.table[key].name)), draft)
            self.refresh()


class SettingsForm(RowForm):
    """A form for some of the scheme's settings, with their doubts."""

    def __init__(
        self,
        document: Document,
        keys: Sequence[str],
        shows: Callable[[Column], bool] = lambda _: True,
    ) -> None:
        def is_shown(setting: Column) -> bool:
            place = (SETTINGS, 0, setting.key)
            return shows(setting) or bool(document.fault_at(*place) or document.doubt_at(*place))

        super().__init__(document, SETTINGS, keys, is_shown)
        self.doubt_list = DoubtList(document, self.holds, is_narrow=True)
        self._grid.addWidget(self.doubt_list, self._grid.rowCount(), 0, 1, 2)
        InSight(self, document.changed, self.refresh)
        self.refresh()

    def holds(self, finding: Finding) -> bool:
        return finding.table is SETTINGS and finding.key in self.fields

    def refresh(self) -> None:
        super().refresh()
        self.doubt_list.refresh()
