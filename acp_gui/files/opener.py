"""New, open and import."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from acp_engine import InputError, places
from acp_engine.reading.examples import TAUNG, example
from acp_engine.reading.formats.climwat import are_twins
from acp_engine.reading.formats.fingerprint import fingerprint
from acp_engine.reading.questions import AS_YEARS, YEAR_ID
from acp_gui.controls.aside import read_aside
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import commit_typing, tr
from acp_gui.files.new_scheme import new_draft
from acp_gui.state.document import Document, Source
from acp_gui.system.preferences import Preferences

if TYPE_CHECKING:
    from acp_engine.reading.open_import import Importer


class Opener:
    def __init__(
        self,
        document: Document,
        prompts: Prompts,
        preferences: Preferences,
        may_discard: Callable[[], bool],
    ) -> None:
        self._document, self._prompts, self._preferences = document, prompts, preferences
        self._may_discard = may_discard

    @property
    def recent(self) -> list[Path]:
        return self._preferences.recent

    def new(self) -> None:
        if self._may_discard() and (draft := new_draft(self._prompts)):
            self._document.open(draft)

    def open_example(self, name: str = TAUNG) -> None:
        if self._may_discard():
            self._document.open(example(name))

    def open(self, path: Path | None = None) -> None:
        """Opens a file as a new scheme.

        A file that leaves nothing to ask or to tell opens at once.
        """
        path = path or self._prompts.file_to_open(tr("Open a scheme"), self._preferences.folder)
        if path:
            self._take(path, merges=False, is_quick=True)

    def import_file(self) -> None:
        if path := self._prompts.file_to_open(tr("Import"), self._preferences.folder):
            self._take(path, merges=True, is_quick=False)

    def import_past_years(self) -> None:
        title = tr("Import past yields and prices")
        if path := self._prompts.file_to_open(title, self._preferences.folder):
            self._take(path, merges=True, is_quick=False, answers={YEAR_ID: AS_YEARS})

    def take_dropped(self, *paths: Path) -> None:
        """Takes dropped files in turn, until one is not taken. A CLIMWAT file brings its twin."""
        for at, path in enumerate(paths):
            is_brought = any(are_twins(path, earlier) for earlier in paths[:at])
            was = self._document.draft
            if not is_brought:
                self._take(path, merges=True, is_quick=not at)
                if self._document.draft is was:
                    return

    def import_text(self, text: str) -> None:
        self._take(text, merges=True, is_quick=False)

    def _take(
        self,
        what: Path | str,
        merges: bool,
        is_quick: bool,
        answers: Mapping[str, str] | None = None,
    ) -> None:
        # The importer is large, and the window is up sooner without it.
        from acp_engine.reading.open_import import Mode
        from acp_gui.import_dialog.dialog import ImportDialog

        commit_typing()
        document, name = self._document, what.name if isinstance(what, Path) else tr("the table")
        try:
            read = read_aside(self._prompts.parent, name, partial(_read, what))
        except InputError as refusal:
            self._prompts.tell(str(refusal))
            return
        if read is None:
            return
        importer, source = read
        if source:
            self._preferences.keep_folder_of(source.path)
        draft, mode, is_as_saved = (
            importer.first.draft,
            Mode.NEW,
            is_quick and importer.first.is_plain,
        )
        if not is_as_saved:
            current = document.draft if merges and document.is_open else None
            dialog = ImportDialog(self._prompts.parent, importer, current, answers)
            dialog_accepted = self._prompts.run(dialog)
            draft, mode = dialog.draft, dialog.mode
            dialog.deleteLater()
            if not dialog_accepted:
                return
        if mode is not Mode.NEW:
            document.edit(tr("Import"), draft)
            return
        was = document.source
        if not self._may_discard():
            return
        if source and document.source is not was and fingerprint(source.path) != source.fingerprint:
            # The work that was just saved went into this very file.
            return
        document.open(draft, source, is_saved=is_as_saved)
        if source:
            self._preferences.add_recent(source.path)


def _read(what: Path | str) -> tuple["Importer", Source | None]:
    from acp_engine.reading.open_import import Importer

    memory = places.data_folder() / "answers.json"
    if isinstance(what, str):
        return Importer.of_text(what, memory), None
    importer = Importer.of_file(what, memory)
    is_ours = importer.first.survey.recipe.is_ours and what.suffix.lower() == ".xlsx"
    return importer, Source(what.absolute(), fingerprint(what), is_ours)
