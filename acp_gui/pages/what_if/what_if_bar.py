"""Chooses, names, deletes and adopts the what-if on screen. All of them live in the document."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from acp_engine.draft.checks.what_if_checks import MOST_WHAT_IFS
from acp_engine.draft.edits.what_if_edits import with_figures_of, with_what_if, with_what_if_renamed
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.notation.names import fold, tidy, unused
from acp_gui.controls.widgets import Choice, button, label, named, row, tr
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner

_LONGEST_NAME = 40


class WhatIfBar(QWidget):
    """The bar above the what-if on screen. A new one is saved with its first change."""

    # Another what-if is now on screen.
    turned = Signal()

    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        self._name, self._read = "", (document.review, what_ifs_of(document.review.sound))
        self._shown = self._saved
        self.choice = Choice(tr("What-ifs"), 20)
        self.choice.activated.connect(lambda at: self.turn_to(self.choice.itemData(at)))
        self.name = named(QLineEdit(maxLength=_LONGEST_NAME), tr("Name of this what-if"))
        self.name.editingFinished.connect(self._rename)
        self._title = label(tr("Name"))
        self._hint = label(tr("Move or type something below. It is saved as a what-if."), "quiet")
        self.delete_button = button(
            tr("Delete"), lambda: self.put(tr("Delete a what-if"), WhatIf())
        )
        self.adopt_button = button(
            tr("Make this the scheme's own"), lambda: self.adopt(self.what_if)
        )
        parts = (self._title, self.name, self.delete_button, self._hint, None, self.adopt_button)
        self.setLayout(row(self.choice, *parts))
        document.changed.connect(self._follow_document)
        document.opened.connect(lambda: self.turn_to(""))
        self._show()

    @property
    def what_if(self) -> WhatIf:
        return self.named(self._name)

    def named(self, name: str) -> WhatIf:
        """The saved what-if of this name, or else one with no name and no changes."""
        return next((each for each in self._saved if fold(each.name) == fold(name)), WhatIf())

    def turn_to(self, name: str) -> None:
        self._name = name
        self._show()
        self.turned.emit()

    def put(self, step: str, what_if: WhatIf, is_sliding: bool = False) -> None:
        """Makes these the changes of the what-if on screen."""
        if not self.what_if.name:
            self._name = unused(tr("What-if"), (each.name for each in self._saved))
        self.save(f"{step} ({self._name})", replace(what_if, name=self._name), is_sliding)

    def save(self, step: str, what_if: WhatIf, is_sliding: bool = False) -> None:
        document, scheme = self._document, self._document.review.scheme
        if len(self._saved) >= MOST_WHAT_IFS and not self.named(what_if.name).name:
            document.refused.emit(tr("There is no room for another what-if. Delete one first."))
        elif scheme:
            document.edit(step, with_what_if(document.draft, scheme, what_if), is_sliding)

    def adopt(self, what_if: WhatIf) -> None:
        if base := self._planner.plan:
            draft = with_figures_of(self._document.draft, base.scheme, what_if, base.water_m3)
            self._document.edit(tr("Make a what-if the scheme's own"), draft)

    @property
    def _saved(self) -> list[WhatIf]:
        """Always the document's, since the page may hear of an edit before this bar does."""
        if self._read[0] is not (review := self._document.review):
            self._read = (review, what_ifs_of(review.sound))
        return self._read[1]

    def _follow_document(self) -> None:
        """Turns to the one what-if that has changed, so that Undo never works unseen."""
        before, self._shown = self._shown, self._saved
        changed = [each.name for each in self._saved if each not in before]
        if len(changed) == 1 and fold(changed[0]) != fold(self._name) and self.isVisible():
            self.turn_to(changed[0])
        self._show()

    def _rename(self) -> None:
        old, new = self.what_if.name, tidy(self.name.text())
        self.name.setModified(False)
        if old and new and new != old:
            self._name = unused(new, (each.name for each in self._saved if each.name != old))
            renamed = with_what_if_renamed(self._document.draft, old, self._name)
            self._document.edit(tr("Rename a what-if"), renamed)
        self._show()

    def _show(self) -> None:
        what_if = self.what_if
        with QSignalBlocker(self.choice):
            self.choice.clear()
            for name in (*(each.name for each in self._saved), ""):
                self.choice.addItem(name or tr("A new what-if"), name)
            self.choice.setCurrentIndex(self.choice.findData(what_if.name))
        if not self.name.isModified():
            self.name.setText(what_if.name)
        self.choice.setVisible(bool(self._saved))
        self._hint.setVisible(not what_if.name)
        for part in (self._title, self.name, self.delete_button):
            part.setVisible(bool(what_if.name))
        self.adopt_button.setEnabled(what_if.moves_the_plan)
