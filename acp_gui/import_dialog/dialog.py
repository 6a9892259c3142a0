"""Shows a file beside what its import would give, and asks what the file leaves open."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QSplitter, QWidget

from acp_engine import InputError
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft
from acp_engine.reading.open_import import Importer, Mode
from acp_gui.controls.aside import read_aside
from acp_gui.controls.widgets import (
    PAGE_MARGIN,
    Choice,
    button,
    column,
    label,
    row,
    say,
    scrolling,
    tr,
)
from acp_gui.import_dialog.lacking_settings import LackingSettings
from acp_gui.import_dialog.question_list import QuestionList
from acp_gui.import_dialog.result_tabs import ResultTabs
from acp_gui.import_dialog.sheet_panel import SheetPanel

_LINES_OF_QUESTIONS, _MOST_QUESTIONS = 9, 40
_MOST_WARNINGS = 2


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
        self.importer, self._current, self.outcome = importer, current, importer.first
        self._is_reading = self._has_just_answered = False
        # By id. A question keeps its place once it is answered.
        self._places: dict[str, int] = {}
        self.modes = Choice(tr("What to do with it"), 36)
        self.modes.addItem(tr("Add to the open scheme, or update it by name"), Mode.UPDATE)
        self.modes.addItem(tr("Replace the open scheme's crops"), Mode.REPLACE)
        self.modes.addItem(tr("Start a new scheme from it"), Mode.NEW)
        self.sheet, self.results = SheetPanel(self.read_again), ResultTabs()
        self.results.budgets.pointed_at.connect(self.sheet.show_cell)
        self.settings = LackingSettings()
        self._question_area = scrolling(QWidget())
        self.status, self.warning = label(wrap=True), label(role="caution", wrap=True)
        self.import_button = button(tr("Import"), self._finish, main=True)
        self.import_button.setDefault(True)
        self._lay_out()
        self.modes.setVisible(current is not None)
        self._show()
        if current is not None:
            mode = Mode.UPDATE if answers else importer.likely_mode(current)
            self.read_again({**self.outcome.answers, **(answers or {})}, mode)
        self.modes.currentIndexChanged.connect(
            lambda: self.read_again(self.outcome.answers, Mode(self.modes.currentData()))
        )
        self.resize(parent.screen().availableSize().boundedTo(QSize(1280, 730)) - QSize(40, 50))

    @property
    def mode(self) -> Mode:
        return self.outcome.mode

    @property
    def draft(self) -> Draft:
        return self.outcome.draft.with_settings(self.settings.typed)

    def answer(self, id_: str, text: str) -> None:
        self.read_again({k: v for k, v in {**self.outcome.answers, id_: text}.items() if v.strip()})
        self._has_just_answered = True
        QTimer.singleShot(0, self, lambda: setattr(self, "_has_just_answered", False))

    def read_again(self, answers: Mapping[str, str], mode: Mode | None = None) -> None:
        """Reads the file with new answers.

        What is shown stays as it is if the reading is cancelled, or refused.
        """
        if self._is_reading or (answers, mode or self.mode) == (self.outcome.answers, self.mode):
            return
        work = partial(self.importer.outcome, answers, mode or self.mode, self._current)
        self._is_reading, refusal = True, ""
        try:
            self.outcome = read_aside(self, self.importer.name, work) or self.outcome
        except InputError as error:
            refusal = str(error)
        finally:
            self._is_reading = False
        self._show()
        if refusal:
            say(self.status, refusal, "bad")

    def _lay_out(self) -> None:
        halves = QSplitter()
        halves.setChildrenCollapsible(False)
        for half in (self.sheet, self.results):
            halves.addWidget(half)
        halves.setSizes([1100, 1000])
        self.setLayout(
            column(
                row(label(self.importer.name, "heading", wrap=True), 1, self.modes),
                self._question_area,
                halves,
                1,
                self.settings,
                self.warning,
                row(self.status, 1, self.import_button, button(tr("Cancel"), self.reject)),
                margin=PAGE_MARGIN,
            )
        )

    def _show(self) -> None:
        outcome = self.outcome
        self.modes.setCurrentIndex(self.modes.findData(outcome.mode))
        self.sheet.show_outcome(outcome)
        self.results.show_outcome(outcome)
        self.settings.ask_for(outcome.lacking_settings, outcome.draft)
        was_answering = self._question_area.isAncestorOf(self.focusWidget() or self)
        # Later, because the widget whose signal is being sent is in it.
        if old := self._question_area.takeWidget():
            old.setParent(self)
            old.hide()
            old.deleteLater()
        for question in outcome.questions:
            self._places.setdefault(question.id, len(self._places))
        in_order = sorted(outcome.questions[:_MOST_QUESTIONS], key=lambda q: self._places[q.id])
        self.questions = QuestionList(in_order, self.answer, outcome.only_sheet)
        self._question_area.setWidget(self.questions)
        self._question_area.setVisible(bool(outcome.questions))
        self._fit_questions()
        self._show_status()
        QTimer.singleShot(0, self, self._scroll_to_next)
        if was_answering:
            self._focus_on_next()

    def _fit_questions(self) -> None:
        needed = self.questions.heightForWidth(self.width() - 3 * PAGE_MARGIN)
        most = _LINES_OF_QUESTIONS * self.fontMetrics().height()
        self._question_area.setFixedHeight(max(0, min(needed + 4, most)))

    def _show_status(self) -> None:
        outcome = self.outcome
        self.import_button.setEnabled(outcome.is_ready)
        lack = outcome.survey.what_it_lacks if outcome.mode is not Mode.UPDATE else ""
        warnings = [*filter(None, [lack]), *outcome.survey.remarks.warnings]
        more = [tr("There is more under Notes.")] if len(warnings) > _MOST_WARNINGS else []
        self.warning.setText(" ".join(warnings[:_MOST_WARNINGS] + more))
        self.warning.setVisible(bool(warnings))
        if outcome.refusal:
            say(self.status, outcome.refusal, "caution")
        elif not outcome.is_ready:
            text = tr("Answer the questions at the top. Until then, the result shown is a guess.")
            say(self.status, text, "caution")
        elif outcome.faults:
            text = tr("Cells to mend after the import: {count}. The first: {fault}")
            first = outcome.faults[0].message
            say(self.status, text.format(count=len(outcome.faults), fault=first), "bad")
        elif outcome.doubts:
            text = tr("Figures in doubt: {count}. The first: {doubt}")
            say(
                self.status,
                text.format(count=len(outcome.doubts), doubt=outcome.doubts[0]),
                "caution",
            )
        else:
            text = tr("Crops after the import: {count}. Nothing changes until you press Import.")
            say(self.status, text.format(count=len(outcome.draft.rows(CROPS))), "quiet")

    def _focus_on_next(self) -> None:
        asked = [self.questions.fields[q.id] for q in self.outcome.questions[:1] if q.is_open]
        following: list[QWidget] = [*asked, *self.settings.fields.values(), self.import_button]
        following[0].setFocus()

    def _scroll_to_next(self) -> None:
        for question in self.outcome.questions[:1]:
            self._question_area.ensureWidgetVisible(self.questions.fields[question.id], 0, 20)

    def _finish(self) -> None:
        shown = self.outcome
        self.questions.commit_typing()
        # An answer that was still being typed changes the result, which must be seen first.
        if self.outcome is shown:
            self.importer.remember(shown.answers)
            self.accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The Enter that gives an answer does not press Import too."""
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (is_enter and self._has_just_answered):
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fit_questions()
        self._focus_on_next()
