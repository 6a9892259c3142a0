"""The dialog's right half: the file's sheets, and the ways to say what their cells are."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QFrame, QTabBar

from acp_engine.reading.alike_budgets import PointedBudget
from acp_engine.reading.checklist.problems import faulty_cells
from acp_engine.reading.chosen_cells import Block, ChosenCells
from acp_engine.reading.entries import Place
from acp_engine.reading.marks import MarkedSheet
from acp_engine.reading.open_import import Outcome
from acp_gui.controls.widgets import column, named, tr
from acp_gui.import_dialog.meaning_bar import MeaningBar
from acp_gui.import_dialog.pointing_bar import PointingBar
from acp_gui.import_dialog.sheet_model import SheetModel
from acp_gui.import_dialog.sheet_view import SheetView
from acp_gui.import_dialog.small_controls import literal

_A_LONG_SHEET = 200
_MARGIN = 12


class SheetPanel(QFrame):
    """A sheet of the file. Under it are the meanings of its cells, or the steps of pointing."""

    # With the answers to add.
    answered = Signal(object)

    def __init__(self, outcome: Outcome) -> None:
        super().__init__()
        self.setObjectName("card")
        self._outcome = outcome
        self.tabs = self._new_tabs()
        self.model = SheetModel(self._marked())
        self.view = SheetView(self.model)
        self.meanings = MeaningBar()
        self.pointing = PointingBar()
        bars = (self.meanings, self.pointing)
        self.setLayout(column(self.tabs, self.view, 1, *bars, margin=_MARGIN, spacing=6))
        self.tabs.setVisible(self.tabs.count() > 1)
        self.pointing.hide()
        self.tabs.currentChanged.connect(lambda: self._turn_to_sheet())
        self.view.selectionModel().selectionChanged.connect(lambda: self._offer_meanings())
        self.view.block_taken.connect(self._take_block)
        self.meanings.answered.connect(self.answered)
        self.pointing.moved.connect(self._show_pointed)
        self.pointing.stopped.connect(self.stop_pointing)
        self.pointing.finished.connect(self._add_crop)

    @property
    def is_pointing(self) -> bool:
        return self.view.is_pointing

    def show_outcome(self, outcome: Outcome) -> None:
        """Marks the sheet anew. The same cells stay chosen, and in the same place."""
        self._outcome = outcome
        block = self.view.block
        bars = (self.view.verticalScrollBar(), self.view.horizontalScrollBar())
        scrolled = [bar.value() for bar in bars]
        self._show_sheet()
        if block:
            self.view.select(block)
        for bar, value in zip(bars, scrolled, strict=True):
            bar.setValue(value)
        if not block:
            self._scroll_to_what_is_read()

    def show_cell(self, place: Place) -> None:
        name, row, column = place
        self.tabs.setCurrentIndex(self._sheet_names().index(name))
        self.view.select(Block((row, column), (row, column)))

    def ask_for_meaning(self, place: Place) -> None:
        self.stop_pointing()
        self.show_cell(place)
        self.meanings.ask_for_meaning()

    def start_pointing(self) -> None:
        self._set_pointing(True)
        self.pointing.start(self.model.marked.sheet)

    def stop_pointing(self) -> None:
        self._set_pointing(False)
        self.model.show_pointed({})

    def _set_pointing(self, is_pointing: bool) -> None:
        if is_pointing or self.is_pointing:
            self.view.setFocus()
        self.view.is_pointing = is_pointing
        self.meanings.setVisible(not is_pointing)
        self.pointing.setVisible(is_pointing)

    def _sheet_names(self) -> list[str]:
        return [sheet.name for sheet in self._outcome.survey.book.sheets]

    def _new_tabs(self) -> QTabBar:
        tabs = named(QTabBar(), tr("The file's sheets"))
        tabs.setExpanding(False)
        tabs.setDrawBase(False)
        with QSignalBlocker(tabs):
            for name in self._sheet_names():
                tabs.addTab(literal(name))
            tabs.setCurrentIndex(self._sheet_names().index(self._outcome.sheet_name))
        return tabs

    def _marked(self) -> MarkedSheet:
        survey = self._outcome.survey
        faulty = [cell for _, cell in faulty_cells(self._outcome)]
        return MarkedSheet(survey, survey.book.sheets[self.tabs.currentIndex()], faulty)

    def _show_sheet(self) -> None:
        self.model.show(self._marked())
        self.view.fit_columns()
        self._offer_meanings()

    def _turn_to_sheet(self) -> None:
        self._show_sheet()
        self.view.scrollToTop()
        self._scroll_to_what_is_read()
        if self.is_pointing:
            # A crop's cells are all on one sheet.
            self.pointing.start(self.model.marked.sheet)

    def _scroll_to_what_is_read(self) -> None:
        """The rows that are read may be far down a long table."""
        marks = self.model.marked.marks
        if marks and len(self.model.rows) > _A_LONG_SHEET:
            row, _ = min(marks)
            first = self.model.index_of((row, self.model.columns[0]))
            self.view.scrollTo(first, SheetView.ScrollHint.PositionAtTop)

    def _offer_meanings(self) -> None:
        self.meanings.offer(ChosenCells(self.model.marked, self.view.block, self._outcome.holds))

    def _take_block(self) -> None:
        block = self.view.block
        if self.is_pointing and block:
            self.pointing.take(block)

    def _show_pointed(self) -> None:
        self.model.show_pointed(self.pointing.pointed)
        self.view.setFocus()

    def _add_crop(self, budget: PointedBudget) -> None:
        self.stop_pointing()
        self.answered.emit(budget.answers(self._outcome.survey.book))
