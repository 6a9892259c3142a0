"""The open doubts, each with its answers."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QPushButton, QSizePolicy, QWidget

from acp_engine.draft.columns.budget_tables import IS_RIGHT
from acp_engine.draft.doubts.cell_doubt import CellDoubt, confirmed
from acp_gui.controls.widgets import button, column, label, panel, row, scrolling, tr
from acp_gui.state.document import Document

_MOST_LISTED = 20
_MOST_LINES = 9
# How many letters of buttons fit beside the words, and in a row beneath them, wide and narrow.
_LETTERS_BESIDE, _LETTERS_IN_A_ROW = 55, (90, 40)


class DoubtList(QFrame):
    """Lists the open doubts that `holds` accepts.

    It takes no room while there are none. Its owner calls `refresh`. A narrow one is for a form.
    """

    def __init__(
        self, document: Document, holds: Callable[[CellDoubt], bool], is_narrow: bool = False
    ) -> None:
        super().__init__()
        self.setObjectName("doubts")
        self._document, self._holds, self._is_narrow = document, holds, is_narrow
        self.doubts: list[CellDoubt] = []
        self._lines = QWidget()
        self._area = scrolling(self._lines)
        self._area.viewport().setAutoFillBackground(False)
        self.setLayout(column(self._area))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.hide()

    def refresh(self) -> None:
        doubts = list(filter(self._holds, self._document.review.doubts))
        if doubts == self.doubts:
            return
        self.doubts = doubts
        lines = column(*map(self._line, doubts[:_MOST_LISTED]), margin=5, spacing=4)
        if more := len(doubts[_MOST_LISTED:]):
            lines.addWidget(label(tr("And {count} more.").format(count=more), "caution"))
        # One of the old buttons may be in the middle of its click.
        self._area.takeWidget().deleteLater()
        self._lines = panel(lines)
        self._area.setWidget(self._lines)
        self._lines.setAutoFillBackground(False)
        self._lines.show()
        self.setVisible(bool(doubts))
        self._fit()

    def buttons(self) -> list[QPushButton]:
        return list(self._lines.findChildren(QPushButton))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        needed = self._lines.heightForWidth(self.width() - 2 * self.frameWidth())
        most = _MOST_LINES * self.fontMetrics().height() * (1.5 if self._is_narrow else 1)
        self._area.setFixedHeight(max(0, int(min(needed, most))))

    def _answer(self, shown: CellDoubt, choice: int) -> None:
        # The button outlives edits that leave its words alone, and may have moved other rows.
        draft, doubts = self._document.draft, self._document.review.doubts
        doubt = doubts[doubts.index(shown)]
        is_mend = choice < len(doubt.mends)
        answered = doubt.mends[choice].edit(draft) if is_mend else confirmed(draft, doubt.note)
        self._document.edit(tr("Answer a doubt"), answered)

    def _line(self, doubt: CellDoubt) -> QWidget:
        document = self._document
        answers = [*(mend.text for mend in doubt.mends), tr(IS_RIGHT)]
        buttons = [
            button(text.replace("&", "&&"), partial(self._answer, doubt, at))
            for at, text in enumerate(answers)
        ]
        buttons.append(button(tr("Show me"), lambda: document.pointed_at.emit(doubt)))
        for each in buttons:
            each.setAccessibleDescription(doubt.text)
        words = row(label("◆", "caution"), label(doubt.text, wrap=True), 1)
        if not self._is_narrow and _letters(buttons) <= _LETTERS_BESIDE:
            return panel(row(words, 1, *buttons))
        rows: list[list[QPushButton]] = [[]]
        for each in buttons:
            if rows[-1] and _letters([*rows[-1], each]) > _LETTERS_IN_A_ROW[self._is_narrow]:
                rows.append([])
            rows[-1].append(each)
        return panel(column(words, *(row(None, *own) for own in rows), spacing=3))


def _letters(buttons: list[QPushButton]) -> int:
    return sum(len(each.text()) for each in buttons)
