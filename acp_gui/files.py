"""New, open, save and export."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths, Signal

from acp_engine import InputError, write_plan
from acp_engine.model.edits import starter
from acp_engine.sheets.examples import TAUNG, example
from acp_engine.sheets.inputs import write_draft
from acp_engine.sheets.reading import read_file
from acp_engine.sheets.saving import SaveError
from acp_gui.document import Document
from acp_gui.planner import Planner
from acp_gui.prompts import Prompts
from acp_gui.widgets import commit_typing, tr


class Files(QObject):
    # A file was written. Carries its path.
    written = Signal(object)

    def __init__(self, document: Document, planner: Planner, prompts: Prompts) -> None:
        super().__init__(document)
        self._document, self._planner, self.prompts = document, planner, prompts

    def new(self) -> None:
        if self.may_discard():
            self._document.open(starter())

    def open_example(self, name: str = TAUNG) -> None:
        if self.may_discard():
            self._document.open(example(name))

    def open(self, path: Path | None = None) -> None:
        path = path or self.prompts.file_to_open(tr("Open a scheme"), self._folder())
        if path is None or not self.may_discard():
            return
        try:
            self._document.open(read_file(path).draft, path)
        except InputError as refusal:
            self.prompts.tell(str(refusal))

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        return self._save_to(None)

    def export_plan(self, path: Path | None = None) -> bool:
        commit_typing()
        plan = self._planner.settled()
        if plan is None:
            self.prompts.tell(
                tr("There is no plan to export yet. The strip at the bottom says why.")
            )
            return False
        suggestion = self.suggestion(tr("{scheme} plan"), ".xlsx")
        return bool(
            self.write(tr("Export plan"), suggestion, lambda to: write_plan(plan, to), path)
        )

    def may_discard(self) -> bool:
        commit_typing()
        if not self._document.is_modified:
            return True
        question = tr("Save your changes to {scheme}?").format(scheme=self._document.title)
        answer = self.prompts.choose(question, [tr("Save"), tr("Don't save"), tr("Cancel")])
        return self.save() if answer == 0 else answer == 1

    def suggestion(self, pattern: str, suffix: str) -> Path:
        name = re.sub(r'[<>:"/\\|?*]', " ", pattern.format(scheme=self._document.title[:80]))
        return self._folder() / (" ".join(name.split()) + suffix)

    def write(
        self,
        title: str,
        suggestion: Path,
        writer: Callable[[Path], object],
        path: Path | None = None,
    ) -> Path | None:
        """Ask for a place unless one is given, and go on offering until it works or is given up."""
        while path := path or self.prompts.file_to_save(title, suggestion):
            try:
                writer(path)
            except SaveError as failure:
                answers = [tr("Try again"), tr("Save somewhere else…"), tr("Cancel")]
                answer = self.prompts.choose(str(failure), answers)
                if answer == 2:
                    break
                path = None if answer == 1 else path
            else:
                self.written.emit(path)
                return path
        return None

    def _save_to(self, path: Path | None) -> bool:
        commit_typing()
        document = self._document
        suggestion = self.suggestion("{scheme}", ".xlsx")
        saved = self.write(
            tr("Save scheme"), suggestion, lambda to: write_draft(document.draft, to), path
        )
        if saved:
            document.path = saved
            document.history.setClean()
        return saved is not None

    def _folder(self) -> Path:
        if self._document.path:
            return self._document.path.parent
        documents = QStandardPaths.StandardLocation.DocumentsLocation
        return Path(QStandardPaths.writableLocation(documents))
