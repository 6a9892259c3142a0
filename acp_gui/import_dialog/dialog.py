"""Shows a checklist of what an import would give, beside the file itself."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QPushButton, QSplitter, QWidget

from acp_engine import InputError
from acp_engine.draft.rows import Draft
from acp_engine.reading.checklist.building import checklist_of
from acp_engine.reading.checklist.items import Topic
from acp_engine.reading.holds import CROP_BUDGETS, HOLDS, KINDS
from acp_engine.reading.open_import import Importer, Mode, Outcome
from acp_gui.controls.aside import read_aside
from acp_gui.controls.widgets import button, column, label, named, panel, row, say, tr
from acp_gui.import_dialog.checklist_view import ChecklistView
from acp_gui.import_dialog.item_view import ItemView
from acp_gui.import_dialog.lacking_settings import LackingSettings
from acp_gui.import_dialog.sheet_panel import SheetPanel
from acp_gui.import_dialog.small_controls import DropDown, OneLine

_MODES = {
    Mode.UPDATE: "Update the open scheme",
    Mode.REPLACE: "Replace the scheme's crops",
    Mode.NEW: "Start a new scheme",
}
_MARGIN = 14
_LARGEST = QSize(1280, 730)
# What the system's own frame and bars take.
_WINDOW_FRAME = QSize(40, 50)
# The checklist's share of the width, and the sheet's.
_HALVES = [3900, 6100]
_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class ImportDialog(QDialog):
    """Shows a file as it was read, and takes the officer's answers.

    `current` is the open scheme to import into, or None to make a new one.
    """

    def __init__(
        self,
        parent: QWidget,
        importer: Importer,
        current: Draft | None,
        answers: Mapping[str, str] | None = None,
    ) -> None:
        """`answers` are those that an update starts with."""
        super().__init__(parent)
        self.setWindowTitle(tr("Import"))
        self.setObjectName("import")
        self.importer = importer
        self.outcome = importer.first
        self._current = current
        self._first_answers = dict(answers or {})
        self._is_reading = False
        self._has_just_answered = False
        # The keys of the items that the officer has dealt with.
        self._handled: set[str] = set()
        # Why the last answer was refused, if it was.
        self._complaint_text = ""
        if current is not None:
            mode = Mode.UPDATE if answers else importer.likely_mode(current)
            self._read({**self.outcome.answers, **self._first_answers}, mode, parent)
        self.modes = self._new_modes()
        self.holds = self._new_holds()
        self.list = ChecklistView()
        self.sheet = SheetPanel(self.outcome)
        self.settings = LackingSettings()
        self.complaint = label(role="bad", wrap=True)
        self.summary = label(role="quiet")
        self.cancel_button = named(button(tr("Cancel"), self.reject), tr("Cancel"))
        self.import_button = button("", self._finish, main=True)
        self.import_button.setDefault(True)
        self._lay_out()
        self._connect()
        self._show()
        self.resize(parent.screen().availableSize().boundedTo(_LARGEST) - _WINDOW_FRAME)

    @property
    def mode(self) -> Mode:
        return self.outcome.mode

    @property
    def draft(self) -> Draft:
        return self.outcome.draft.with_settings(self.settings.typed)

    def give(self, answers: Mapping[str, str]) -> None:
        """Adds some answers to those so far. An empty one takes an earlier one back."""
        kept = {id_: text for id_, text in self.outcome.answers.items() if id_ not in answers}
        added = {id_: text for id_, text in answers.items() if text.strip()}
        self.read_again(kept | added, self.mode)

    def read_again(self, answers: Mapping[str, str], mode: Mode) -> None:
        """Reads the file with new answers. Nothing changes if that is cancelled, or refused."""
        if self._is_reading or (answers, mode) == (self.outcome.answers, self.mode):
            return
        self._read(answers, mode, self)
        self._show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button in focus. The Enter that gives an answer does not import too."""
        focus = self.focusWidget()
        if event.key() == Qt.Key.Key_Escape and self.sheet.is_pointing:
            self.sheet.stop_pointing()
        elif event.key() not in _ENTER_KEYS:
            super().keyPressEvent(event)
        elif self._has_just_answered or event.isAutoRepeat():
            event.accept()
        elif isinstance(focus, QPushButton):
            focus.click()
        elif isinstance(focus, ItemView):
            if focus.breakdown_button:
                focus.breakdown_button.click()
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if event.spontaneous():
            return
        first_problem = next((view for view in self.list.views if view.item.is_problem), None)
        if first_problem and first_problem.item.place:
            self.sheet.show_cell(first_problem.item.place)
        self._focus_on_next()
        self._point_if_nothing_is_found()

    def _read(self, answers: Mapping[str, str], mode: Mode, parent: QWidget) -> None:
        if (answers, mode) == (self.outcome.answers, self.mode):
            return
        work = partial(self.importer.outcome, answers, mode, self._current)
        self._is_reading = True
        self._complaint_text = ""
        try:
            outcome: Outcome | None = read_aside(parent, self.importer.name, work)
        except InputError as error:
            outcome = None
            opening = f"{self.importer.name} was not opened. "
            self._complaint_text = str(error).removeprefix(opening)
        finally:
            self._is_reading = False
        if outcome:
            self.outcome = outcome

    def _new_modes(self) -> DropDown:
        modes = DropDown(tr("What to do with it"))
        modes.setSizeAdjustPolicy(DropDown.SizeAdjustPolicy.AdjustToContents)
        for mode, text in _MODES.items():
            modes.addItem(tr(text), mode)
        return modes

    def _new_holds(self) -> DropDown:
        """The kinds of file, with the guess first."""
        holds = DropDown(tr("This file holds"), letters=10)
        holds.setSizeAdjustPolicy(DropDown.SizeAdjustPolicy.AdjustToContents)
        holds.setPlaceholderText(tr("Other figures"))
        for kind in dict.fromkeys((self.outcome.holds, *KINDS)):
            holds.addItem(tr(kind or "Other figures"), kind)
        return holds

    def _lay_out(self) -> None:
        title = OneLine(tr("Import {file}").format(file=self.importer.name), "heading")
        top = row(title, 1, label(tr("This file holds")), self.holds, self.modes)
        halves = QSplitter()
        halves.setChildrenCollapsible(False)
        halves.setHandleWidth(10)
        halves.addWidget(panel(column(self.list, margin=3), card=True))
        halves.addWidget(self.sheet)
        halves.setSizes(_HALVES)
        self._bottom = row(
            self.settings, None, self.summary, self.cancel_button, self.import_button
        )
        self._above_bottom = column(self.complaint)
        self.setLayout(column(top, halves, 1, self._above_bottom, self._bottom, margin=_MARGIN))
        self.modes.setVisible(self._current is not None)

    def _connect(self) -> None:
        self.modes.activated.connect(lambda: self._change_mode())
        self.holds.activated.connect(lambda: self._change_kind())
        self.list.answered.connect(self._answer_item)
        self.list.pointed_at.connect(self.sheet.show_cell)
        self.list.meaning_wanted.connect(self.sheet.ask_for_meaning)
        self.list.pointing_wanted.connect(self.sheet.start_pointing)
        self.list.restart_wanted.connect(self._start_again)
        self.sheet.answered.connect(self.give)

    def _show(self) -> None:
        outcome = self.outcome
        self.checklist = checklist_of(outcome, self._handled)
        self.modes.setCurrentIndex(self.modes.findData(outcome.mode))
        self.holds.setCurrentIndex(self.holds.findData(outcome.holds))
        self.list.show_checklist(
            self.checklist,
            can_point=outcome.holds == CROP_BUDGETS and not outcome.survey.recipe.is_ours,
            can_restart=outcome.answers != self._first_answers,
        )
        self.sheet.show_outcome(outcome)
        self._show_settings()
        say(self.complaint, self._complaint_text)
        self.summary.setText(self.checklist.summary)
        self.import_button.setText(self.checklist.action)
        self.import_button.setAccessibleName(self.checklist.action)
        self.import_button.setEnabled(self.checklist.can_import)

    def _show_settings(self) -> None:
        """One setting fits beside the buttons. Several need a line of their own."""
        self.settings.ask_for(self.outcome.lacking_settings, self.outcome.draft)
        self._bottom.removeWidget(self.settings)
        self._above_bottom.removeWidget(self.settings)
        if len(self.settings.fields) > 1:
            self._above_bottom.addWidget(self.settings)
        else:
            self._bottom.insertWidget(0, self.settings)

    def _answer_item(self, key: str, answers: Mapping[str, str]) -> None:
        # A field also answers when the officer leaves it, and then the focus is theirs to move.
        had_focus = self.list.isAncestorOf(self.focusWidget() or self)
        self._handled.add(key)
        self.give(answers)
        self._has_just_answered = True
        QTimer.singleShot(0, self, self._forget_answering)
        if not had_focus:
            return
        same_item = self.list.view_of(key)
        if same_item and self.outcome.is_ready and not same_item.item.question:
            same_item.setFocus()
        else:
            self._focus_on_next()

    def _forget_answering(self) -> None:
        self._has_just_answered = False

    def _focus_on_next(self) -> None:
        """Goes to the first open question, or else the first setting, or else Import."""
        for item in self.checklist.items(Topic.QUESTIONS):
            view = self.list.view_of(item.key)
            if view and item.is_problem:
                self.list.go_to(view)
                if item.place:
                    self.sheet.show_cell(item.place)
                return
        following: list[QWidget] = [*self.settings.fields.values(), self.import_button]
        following[0].setFocus()

    def _point_if_nothing_is_found(self) -> None:
        if self.outcome.refusal and self.outcome.holds == CROP_BUDGETS:
            self.sheet.start_pointing()
        else:
            self.sheet.stop_pointing()

    def _change_mode(self) -> None:
        self.read_again(self.outcome.answers, Mode(self.modes.currentData()))

    def _change_kind(self) -> None:
        """Reads the file afresh, since what was said of it as one kind is no use for another."""
        kind = self.holds.currentData()
        if kind == self.outcome.holds:
            return
        mode = self.mode
        if kind != CROP_BUDGETS and self._current is not None:
            mode = Mode.UPDATE
        self._handled.clear()
        self.read_again({HOLDS: kind} if kind else {}, mode)
        self._point_if_nothing_is_found()

    def _start_again(self) -> None:
        self._handled.clear()
        self.read_again(self._first_answers, self.mode)
        self._focus_on_next()
        self._point_if_nothing_is_found()

    def _finish(self) -> None:
        shown = self.outcome
        self.list.commit_typing()
        # An answer that was still being typed changes the result, which must be seen first.
        if self.outcome is shown:
            self.importer.remember(shown.answers)
            self.accept()
