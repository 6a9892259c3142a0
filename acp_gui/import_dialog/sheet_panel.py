"""The file's sheets, and the ways to correct what was made of them."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QTabBar, QWidget

from acp_engine.reading.entries import Entry
from acp_engine.reading.marks import Mark, MarkedSheet
from acp_engine.reading.open_import import Outcome
from acp_gui.controls.widgets import Choice, button, column, label, named, row, tooltip, tr
from acp_gui.import_dialog.sheet_model import SheetModel
from acp_gui.tables.base_view import BaseView

_LETTERS_IN_A_COLUMN = 24
_A_LONG_SHEET = 200


class SheetView(BaseView):
    """The table that shows a sheet of the file."""

    def fit_columns(self) -> None:
        """As wide as the headers need, since they are what is checked here."""
        widest = _LETTERS_IN_A_COLUMN * self.fontMetrics().horizontalAdvance("n")
        header = self.horizontalHeader()
        for at in range(header.count()):
            self.setColumnWidth(
                at, max(header.sectionSizeHint(at), min(widest, self.sizeHintForColumn(at) + 6))
            )


class SheetPanel(QWidget):
    """A sheet of the file, with the controls that correct its reading.

    `answer` is handed all of the answers, with a correction among them.
    """

    def __init__(self, answer: Callable[[Mapping[str, str]], object]) -> None:
        super().__init__()
        self._answer = answer
        self._outcome: Outcome | None = None
        self.tabs = named(QTabBar(), tr("The file's sheets"))
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        self.tabs.currentChanged.connect(lambda: self._show_sheet())
        self.model, self.view = SheetModel(), SheetView(tr("The sheet"), tr("This sheet is empty."))
        self.view.setModel(self.model)
        self.view.selectionModel().currentChanged.connect(lambda: self._show_current())
        self.view.selectionModel().selectionChanged.connect(lambda: self._show_current())
        self.meaning, self.unit = Choice(tr("Read as"), 16), Choice(tr("Unit"), 12)
        self.meaning.setPlaceholderText(tr("Click a cell"))
        self.unit.setPlaceholderText(tr("As on the sheet"))
        self.meaning.activated.connect(lambda: self._correct(self.meaning))
        self.unit.activated.connect(lambda: self._correct(self.unit))
        self.table_button = button(tr("The table is here"), self._point)
        self.table_button.setToolTip(
            tooltip(tr("Select the table's cells with their headers first."))
        )
        self.turn_button = button(tr("Turn"), lambda: self._answer(self._marked.turned()))
        self.turn_button.setToolTip(tooltip(tr("Crops run down the rows, or across the columns.")))
        self.skip_button = button(tr("Leave out rows"), self._skip)
        self.reset_button = button(tr("Start again"), lambda: self._answer({}))
        self._unit_title = label(tr("in"))
        self.setLayout(
            column(
                self.tabs,
                self.view,
                1,
                row(label(tr("Read as")), self.meaning, self._unit_title, self.unit, None),
                row(self.table_button, self.turn_button, self.skip_button, None, self.reset_button),
                spacing=6,
            )
        )

    def show_outcome(self, outcome: Outcome) -> None:
        is_first, self._outcome = self._outcome is None, outcome
        names = [sheet.name for sheet in outcome.survey.book.sheets]
        if is_first:
            with QSignalBlocker(self.tabs):
                for name in names:
                    self.tabs.addTab(name.replace("&", "&&"))
                self.tabs.setCurrentIndex(names.index(outcome.sheet_name))
        current = self.view.currentIndex()
        bars = (self.view.verticalScrollBar(), self.view.horizontalScrollBar())
        scrolled = [bar.value() for bar in bars]
        self._show_sheet()
        if current.isValid():
            self.view.setCurrentIndex(self.model.index(current.row(), current.column()))
        for bar, value in zip(bars, scrolled, strict=True):
            bar.setValue(value)
        self._bring_into_view()
        self.reset_button.setEnabled(bool(outcome.answers))

    @property
    def _marked(self) -> MarkedSheet:
        assert self.model.marked
        return self.model.marked

    def _bring_into_view(self) -> None:
        """Scrolls to the rows that are read, which may be far down a long table."""
        rows = sorted(self._marked.row_meanings)
        if rows and len(self.model.rows) > _A_LONG_SHEET:
            self.view.scrollTo(
                self.model.index(self.model.rows.index(rows[0]), 0),
                SheetView.ScrollHint.PositionAtTop,
            )

    def _show_sheet(self) -> None:
        assert self._outcome
        survey = self._outcome.survey
        self.model.show(MarkedSheet(survey, survey.book.sheets[self.tabs.currentIndex()]))
        self.view.fit_columns()
        self.skip_button.setText(
            tr("Leave out columns" if self._marked.is_turned else "Leave out rows")
        )
        self._show_current()

    def show_cell(self, cell: Entry) -> None:
        assert self._outcome
        name, row_at, column_at = cell.key
        names = [sheet.name for sheet in self._outcome.survey.book.sheets]
        self.tabs.setCurrentIndex(names.index(name))
        if row_at in self.model.rows and column_at in self.model.columns:
            at = self.model.rows.index(row_at), self.model.columns.index(column_at)
            self.view.setCurrentIndex(self.model.index(*at))

    def _selected_mark(self) -> Mark | None:
        places = self._places()
        return self._marked.mark_for(min(places), max(places)) if places else None

    def _show_current(self) -> None:
        mark = self._selected_mark()
        for box, offered, chosen in (
            (self.meaning, mark.meanings if mark else (), mark.meaning if mark else ""),
            (self.unit, mark.units if mark else (), mark.unit if mark else ""),
        ):
            box.clear()
            for each in dict.fromkeys([*offered, chosen] if offered and chosen else offered):
                box.addItem(tr(each), each)
            box.setCurrentIndex(box.findData(chosen))
            box.setEnabled(bool(offered))
        for part in (self._unit_title, self.unit):
            part.setVisible(self.unit.isEnabled())
        for pointer in (self.table_button, self.skip_button):
            pointer.setEnabled(self.view.selectionModel().hasSelection())

    def _correct(self, box: Choice) -> None:
        mark = self._selected_mark()
        if mark and self._outcome:
            others = {k: v for k, v in self._outcome.answers.items() if k != mark.unit_id}
            id_ = mark.meaning_id if box is self.meaning else mark.unit_id
            self._answer(others | {id_: box.currentData()})

    def _places(self) -> list[tuple[int, int]]:
        return [self.model.place(index) for index in self.view.selectedIndexes()]

    def _point(self) -> None:
        rows, columns = zip(*self._places(), strict=True)
        self._answer(self._marked.with_table((min(rows), min(columns)), (max(rows), max(columns))))

    def _skip(self) -> None:
        self._answer(self._marked.with_rows_toggled(self._places()))
