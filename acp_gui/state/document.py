"""The open scheme: its draft, its faults and doubts, and the undo history."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from acp_engine.draft.checks.faults import Fault
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.doubts.cell_doubt import CellDoubt
from acp_engine.draft.edits.deleting import Deletion
from acp_engine.draft.edits.rename_questions import question_about
from acp_engine.draft.edits.typed_cells import Texts, typed_cells
from acp_engine.draft.rows import Draft, text_in
from acp_engine.report.palette import Palette
from acp_gui.controls.widgets import tr
from acp_gui.state.undo import UndoStep

# What is wrong, or may be, and in which cell.
Finding = Fault | CellDoubt


@dataclass(frozen=True)
class Source:
    """The file that a scheme came from, as it was when it was opened or last saved."""

    path: Path
    fingerprint: str
    # It is a workbook in the planner's own format, so Save goes back to it.
    is_ours: bool


class Document(QObject):
    """The open scheme. Every change to it goes through `edit`, and can be undone."""

    changed = Signal()
    # Another scheme has taken this one's place. `changed` has been sent already.
    opened = Signal()
    saved = Signal()
    # What an editor cannot deal with itself: a pasted table with headers, and news for the officer.
    table_pasted = Signal(str)
    refused = Signal(str)
    # Says what went with the rows that were deleted.
    deleted = Signal(str)
    # The officer asks to be taken to a Finding, wherever it is.
    pointed_at = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.source: Source | None = None
        self.is_open = False
        # Asks the officer, and gives the place of the answer. With no window, it is the first.
        self.choose: Callable[[str, list[str]], int] = lambda *_: 0
        self.show(Draft())

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    @property
    def title(self) -> str:
        name = text_in(self.draft.settings, "name")
        return self.source.path.stem if self.source else name or tr("New scheme")

    def open(self, draft: Draft, source: Source | None = None, is_saved: bool = True) -> None:
        self.source, self.is_open = source, True
        self.history.clear()
        if not is_saved:
            self.history.resetClean()
        self.show(draft)
        self.opened.emit()

    def mark_saved(self, source: Source) -> None:
        self.source = source
        self.history.setClean()
        self.saved.emit()

    def edit(self, name: str, draft: Draft, is_sliding: bool = False) -> None:
        """Make a change as one named step of undo."""
        if draft != self.draft:
            self.history.push(UndoStep(name, self.show, self.draft, draft, is_sliding))

    def delete(self, name: str, deletion: Deletion) -> None:
        self.edit(name, deletion.draft)
        if deletion.news:
            self.deleted.emit(deletion.news)

    def ready_for(self, draft: Draft, table: Table, texts: Texts) -> Draft | None:
        """The draft to type these texts into, once any rename is settled. None if cancelled."""
        question = question_about(draft, table, typed_cells(draft, table, texts))
        if question is None:
            return draft
        answer = self.choose(question.text, [*map(tr, question.answers), tr("Cancel")])
        return [*question.answers.values(), None][answer]

    def fault_at(self, table: Table, row: int, key: str) -> str:
        return self._faults.get((table, row, key), "")

    def doubt_at(self, table: Table, row: int, key: str) -> str:
        return self._doubts.get((table, row, key), "")

    def show(self, draft: Draft) -> None:
        self.draft = draft
        self.review = review(draft)
        self.palette = Palette(text_in(crop, "name") for crop in draft.rows(CROPS))
        self._faults = {(f.table, f.row, f.key): f.message for f in self.review.faults}
        self._doubts = {
            (doubt.table, *place): doubt.text
            for doubt in self.review.doubts
            for place in ((doubt.row, doubt.key), *doubt.others)
        }
        self.changed.emit()
