"""What each plan would earn under the what-if."""

from PySide6.QtWidgets import QWidget

from acp_engine.model.plan import Outlook
from acp_engine.report.what_if_verdicts import (
    Verdict,
    comes_after_planting,
    kept_verdict,
    new_verdict,
    own_verdict,
)
from acp_gui.controls.widgets import column, label, panel, restyle, row, tr


class Card(QWidget):
    """One plan's profit, with a remark under it."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.figure, self.remark = label(role="heading", wrap=True), label(wrap=True)
        words = column(label(title, "quiet"), self.figure, self.remark, None, margin=8, spacing=2)
        self.setLayout(column(panel(words, card=True)))
        # Steady, so that the table below does not jump as a slider moves.
        self.remark.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

    def say(self, verdict: Verdict) -> None:
        self.figure.setText(verdict.figure)
        self.remark.setText(verdict.remark)
        restyle(self.remark, "role", "bad" if verdict.is_broken else "")


class Cards(QWidget):
    """The two answers, the fitting one first, and the farmers' own plan if it is typed."""

    def __init__(self) -> None:
        super().__init__()
        self.kept, self.new = (
            Card(tr("If it comes after planting")),
            Card(tr("If it is known before planting")),
        )
        self.own = Card(tr("The farmers' own plan"))
        self._row = row(self.new, 1, self.kept, 1, self.own, 1)
        self.setLayout(self._row)
        self.own.hide()

    def show_outlook(self, outlook: Outlook) -> None:
        self.kept.say(kept_verdict(outlook))
        self.new.say(new_verdict(outlook))
        self.own.say(own_verdict(outlook))
        self.own.setVisible(outlook.own is not None)
        first = self.kept if comes_after_planting(outlook) else self.new
        if self._row.indexOf(first):
            self._row.removeWidget(first)
            self._row.insertWidget(0, first, 1)

    def show_text(self, text: str) -> None:
        for card in (self.kept, self.new, self.own):
            card.say(Verdict("–", text))
