"""The what-if on screen, and the bar that keeps, reopens and adopts it."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QUndoStack
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine import Plan
from acp_engine.draft.edits.what_if_edits import with_figures_of, with_what_if
from acp_engine.draft.rows import Draft
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.notation.names import fold, tidy
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import Choice, button, label, named, row, tr
from acp_gui.state.document import Document
from acp_gui.state.undo import UndoStep

_LONGEST_NAME = 40


class NameDialog(FormDialog):
    """Asks for the name under which a what-if is kept."""

    def __init__(self, parent: QWidget, name: str, taken: list[str]) -> None:
        self._taken = {fold(each) for each in taken} - {fold(name)}
        self.name = named(QLineEdit(name, maxLength=_LONGEST_NAME), tr("Name"))
        self.name.setPlaceholderText(tr("such as Dry year"))
        form = QFormLayout()
        form.addRow(label(tr("Name")), self.name)
        about = tr(
            "It is saved with the scheme, with its locks and the farmers' plan, and stands beside "
            "the base plan in every export."
        )
        super().__init__(parent, tr("Keep this what-if"), about, form, tr("Keep it"))

    def lack(self) -> str:
        name = tidy(self.name.text())
        if fold(name) in self._taken:
            return tr("Another what-if has this name. Choose a new one.")
        return "" if name else tr("Give it a name.")


class KeepingBar(QWidget):
    """The bar that holds the what-if on screen."""

    changed = Signal()
    # A kept what-if has been chosen.
    reopened = Signal()

    def __init__(self, document: Document, prompts: Prompts) -> None:
        super().__init__()
        self._document, self._prompts = document, prompts
        self._base: Plan | None = None
        self._kept: list[WhatIf] = []
        self._is_editing = False
        # Its name is that of the kept what-if that it began as, whatever has moved since.
        self._what_if = WhatIf()
        # This page's own, so that Undo here cannot reach back into the scheme unseen.
        self.history = QUndoStack(self)
        self.choice = Choice(tr("Kept what-ifs"), 20)
        self.choice.activated.connect(self._reopen)
        self.keep_button = button(tr("Keep it…"), self._keep, main=True)
        self.adopt_button = button(tr("Make these the scheme's figures"), self._adopt)
        self.delete_button = button(tr("Delete"), self._delete)
        self.reset_button = button(tr("Put everything back"), self._reset)
        buttons = (self.reset_button, self.adopt_button, self.keep_button)
        heading = label(tr("What if…"), "heading")
        self.setLayout(row(heading, self.choice, self.delete_button, None, *buttons))
        document.changed.connect(self._on_document)
        document.opened.connect(lambda: self._put(WhatIf()))

    @property
    def what_if(self) -> WhatIf:
        """The what-if on screen. It has its name only while it is as it was kept."""
        what_if = self._what_if.fitting(self._base.scheme) if self._base else self._what_if
        source = self._named(what_if.name)
        return source if source and source.is_like(what_if) else replace(what_if, name="")

    def follow(self, base: Plan) -> None:
        was_kept = bool(self.what_if.name)
        self._base, self._kept = base, what_ifs_of(base.scheme)
        # A kept one may have followed a renamed crop.
        if was_kept and (now := self._named(self._what_if.name)):
            self._what_if = now
        self._show()

    def slide_to(self, what_if: WhatIf) -> None:
        self._put(replace(what_if, name=self._what_if.name))

    def step_to(self, step: str, what_if: WhatIf) -> None:
        after = replace(what_if, name=self._what_if.name)
        self.history.push(UndoStep(step, self._put, self._what_if, after))

    def _put(self, what_if: WhatIf) -> None:
        self._what_if = what_if
        self._show()
        self.changed.emit()

    def _named(self, name: str) -> WhatIf | None:
        return next((each for each in self._kept if fold(each.name) == fold(name)), None)

    def _show(self) -> None:
        what_if, source = self.what_if, self._named(self._what_if.name)
        with QSignalBlocker(self.choice):
            self.choice.clear()
            self.choice.addItems([tr("A new what-if"), *(each.name for each in self._kept)])
            self.choice.setCurrentIndex(1 + self._kept.index(source) if source else 0)
            if source and not what_if.name:
                self.choice.setItemText(
                    self.choice.currentIndex(), tr("{} (changed)").format(source.name)
                )
        self.choice.setVisible(bool(self._kept))
        self.delete_button.setVisible(source is not None)
        self.keep_button.setEnabled(bool(what_if.changes and not what_if.name))
        self.adopt_button.setEnabled(what_if.moves_the_plan)
        self.reset_button.setEnabled(what_if.moves_the_plan)

    def _reopen(self, at: int) -> None:
        chosen = [WhatIf(), *self._kept][at]
        self.history.push(UndoStep(tr("Open a what-if"), self._put, self._what_if, chosen))
        self.reopened.emit()

    def _reset(self) -> None:
        own = WhatIf("", self._what_if.only(Lever.OWN).changes)
        self.history.push(UndoStep(tr("Put everything back"), self._put, self._what_if, own))

    def _keep(self) -> None:
        source = self._named(self._what_if.name)
        dialog = NameDialog(self, source.name if source else "", [e.name for e in self._kept])
        if self._prompts.run(dialog):
            kept = replace(self.what_if, name=tidy(dialog.name.text()))
            self._edit(
                tr("Keep a what-if"), lambda d, base: with_what_if(d, base.scheme, kept), kept
            )
        dialog.deleteLater()

    def _delete(self) -> None:
        gone = WhatIf(self._what_if.name)
        self._edit(
            tr("Delete a what-if"), lambda d, base: with_what_if(d, base.scheme, gone), WhatIf()
        )

    def _adopt(self) -> None:
        what_if = self.what_if
        self._edit(
            tr("Make these the scheme's figures"),
            lambda draft, base: with_figures_of(draft, base.scheme, what_if, base.water_m3),
            what_if.only(Lever.OWN),
        )

    def edit_scheme(self, step: str, draft: Draft, after: WhatIf) -> None:
        self._edit(step, lambda *_: draft, after)

    def _edit(self, step: str, edit: Callable[[Draft, Plan], Draft], after: WhatIf) -> None:
        """One step in the scheme's history, which this page's Undo takes back too."""
        document = self._document
        assert self._base is not None
        before, draft = document.draft, edit(document.draft, self._base)

        def put(state: tuple[Draft, WhatIf]) -> None:
            self._is_editing, self._what_if = True, state[1]
            if state[0] is before and draft != before:
                document.history.undo()
            else:
                document.edit(step, state[0])
            self._is_editing = False
            self._put(state[1])

        self.history.push(UndoStep(step, put, (before, self._what_if), (draft, after)))

    def _on_document(self) -> None:
        if not self._is_editing:
            self.history.clear()
