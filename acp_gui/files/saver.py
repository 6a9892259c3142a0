"""Saves the scheme and exports results, and never over something that would be lost."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

import acp_engine
from acp_engine.model.stopping import should_stop
from acp_engine.notation.names import listed
from acp_engine.reading.formats.fingerprint import fingerprint
from acp_engine.solvers.mixed import Patience
from acp_engine.writing.copies import keep_copy
from acp_engine.writing.safe_saving import SaveError
from acp_engine.writing.workbook.input_sheets import write_draft
from acp_engine.writing.workbook.template import write_template
from acp_gui.controls.aside import done_aside, read_aside, waited_for
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import commit_typing, tr
from acp_gui.state.document import Document, Source
from acp_gui.state.planner import Planner
from acp_gui.system.preferences import Preferences

Writer = Callable[[Path], object]


class Objection(NamedTuple):
    """What speaks against writing to a file, and whether the officer may replace it even so."""

    text: str = ""
    may_replace: bool = True


class Saver(QObject):
    # Carries the path of a plan, a study or a template.
    exported = Signal(object)
    # Carries the path of the copy that was kept of a replaced file.
    copied = Signal(object)

    def __init__(
        self, document: Document, planner: Planner, prompts: Prompts, preferences: Preferences
    ) -> None:
        super().__init__(document)
        self._document, self._planner = document, planner
        self._prompts, self._preferences = prompts, preferences
        # The fingerprint of the last save. Such a file holds nothing but a scheme.
        self._last_written = ""

    def save(self) -> bool:
        source = self._document.source
        return self._save_to(source.path if source and source.is_ours else None)

    def save_as(self) -> bool:
        return self._save_to(None)

    def may_discard(self) -> bool:
        commit_typing()
        if not self._document.is_modified:
            return True
        question = tr("Save your changes to {scheme}?").format(scheme=self._document.title)
        answer = self._prompts.choose(question, [tr("Save"), tr("Don't save"), tr("Cancel")])
        return self.save() if answer == 0 else answer == 1

    def export_plan(self, path: Path | None = None, suffix: str = ".xlsx") -> bool:
        commit_typing()
        parent, doing, planner = self._prompts.parent, tr("Working out the plan…"), self._planner
        if not waited_for(parent, doing, lambda: not planner.is_working):
            planner.stop()
            return False
        results, what_if = planner.results, planner.results.what_if
        if results.falls_short and suffix == ".pdf":
            return self._export_nearest_pages(results.falls_short, path)

        def work() -> list[acp_engine.Plan | None]:
            return [results.to_export(Patience(should_stop=should_stop.get()))]

        found = done_aside(parent, doing, work)
        if found is None:
            return False
        if (plan := found[0]) is None:
            self._prompts.tell(
                tr("There is no plan to export yet. The strip at the bottom says why.")
            )
            return False
        whose = plan.farmer or (plan.under and what_if and (what_if.name or tr("what-if")))
        its_name = f" ({re.sub('[{}]', '', whose)})" if whose else ""
        name = tr("{scheme} plan") + its_name + suffix
        return self.export(tr("Export plan"), name, partial(acp_engine.write_plan, plan), path)

    def _export_nearest_pages(self, no_plan: acp_engine.NoPlanError, path: Path | None) -> bool:
        from acp_engine.writing.plan_file import write_nearest_pages  # slow to load

        name = tr("{scheme} nearest plans") + ".pdf"
        return self.export(tr("Export plan"), name, partial(write_nearest_pages, no_plan), path)

    def export_handout(self, path: Path | None = None) -> bool:
        return self.export_plan(path, ".pdf")

    def export_template(self) -> bool:
        writer = partial(write_template, area_unit=self._document.draft.area.text)
        return self.export(tr("Save a blank template"), tr("Template") + ".xlsx", writer)

    def export(self, title: str, name: str, writer: Writer, path: Path | None = None) -> bool:
        """Writes a file that is not the scheme itself.

        `name` is the one to suggest, in which {scheme} stands for the scheme's.
        """
        written = self._write(title, name, writer, path, self._spare_the_source)
        if written:
            self._preferences.keep_folder_of(written)
            self.exported.emit(written)
        return written is not None

    def _save_to(self, path: Path | None) -> bool:
        commit_typing()
        document = self._document
        is_foreign = document.source and not document.source.is_ours
        name = (tr("{scheme} scheme") if is_foreign else "{scheme}") + ".xlsx"
        draft, marks = document.draft, list[str]()

        def write(to: Path) -> None:
            write_draft(draft, to)
            marks.append(fingerprint(to))

        saved = self._write(tr("Save scheme"), name, write, path, self._spare_other_work)
        if saved:
            self._last_written = marks[-1]
            document.mark_saved(Source(saved, marks[-1], is_ours=True))
            self._preferences.add_recent(saved)
        return saved is not None

    def _spare_the_source(self, path: Path) -> Objection:
        if not self._is_source(path):
            return Objection()
        text = tr("{file} is the file that this scheme came from.")
        return Objection(text.format(file=path.name), may_replace=False)

    def _spare_other_work(self, path: Path) -> Objection:
        """Reads the file that a save would replace, for anything of the officer's in it."""
        now = fingerprint(path)
        source = self._document.source
        is_changed = source is not None and self._is_source(path) and source.fingerprint != now
        if not now or (now == self._last_written and not is_changed):
            return Objection()
        # It needs the whole importer, which start-up does without.
        from acp_engine.reading.ownership import lost_by_saving

        if lost := lost_by_saving(path):
            text = tr("Saving over {file} would lose {things}.")
            return Objection(text.format(file=path.name, things=listed(lost)))
        if is_changed:
            text = tr("{file} has been changed since you opened it.")
            return Objection(text.format(file=path.name))
        return Objection()

    def _is_source(self, path: Path) -> bool:
        source = self._document.source
        try:
            return source is not None and path.samefile(source.path)
        except OSError:
            return False

    def _write(
        self,
        title: str,
        name: str,
        writer: Writer,
        path: Path | None,
        guard: Callable[[Path], Objection],
    ) -> Path | None:
        """Ask for a place unless one is given, and go on offering until it works or is given up."""
        elsewhere, cancel, replace = (
            tr("Save somewhere else…"),
            tr("Cancel"),
            tr("Replace, keeping a copy"),
        )
        while path := path or self._prompts.file_to_save(title, self._suggestion(name)):
            found = read_aside(self._prompts.parent, path.name, partial(guard, path))
            if found is None:
                break
            objection, may_replace = found
            answer = replace
            if objection:
                answers = [elsewhere, replace, cancel] if may_replace else [elsewhere, cancel]
                answer = answers[self._prompts.choose(objection, answers)]
            if answer == replace:
                try:
                    return path if self._write_aside(writer, path, bool(objection)) else None
                except SaveError as failure:
                    answers = [tr("Try again"), elsewhere, cancel]
                    answer = answers[self._prompts.choose(str(failure), answers)]
            if answer == cancel:
                break
            path = None if answer == elsewhere else path
        return None

    def _write_aside(self, writer: Writer, path: Path, keeps_a_copy: bool) -> bool:
        """False if it is cancelled, which leaves any file that was there as it was."""

        def write() -> list[Path]:
            copies = [keep_copy(path)] if keeps_a_copy else []
            writer(path)
            return copies

        doing = tr("Saving {file}…").format(file=path.name)
        copies = done_aside(self._prompts.parent, doing, write, is_writing=True)
        for copy in copies or ():
            self.copied.emit(copy)
        return copies is not None

    def _suggestion(self, name: str) -> Path:
        name = re.sub(r'[<>:"/\\|?*]', " ", name.format(scheme=self._document.title[:80]))
        source = self._document.source
        return (source.path.parent if source else self._preferences.folder) / " ".join(name.split())
