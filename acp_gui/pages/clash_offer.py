"""Offers to plan land by date where a plan's seasons overlap."""

from PySide6.QtWidgets import QFrame

from acp_engine import Plan
from acp_engine.draft.edits.calendar_edits import with_plot_by_date
from acp_engine.notation.names import listed
from acp_engine.report.land_calendar import clashes_of
from acp_gui.controls.widgets import button, column, label, row, tr
from acp_gui.state.document import Document


class ClashOffer(QFrame):
    """The offer to plan by date. It takes no room while nothing clashes."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("doubts")
        self._document = document
        self._plots: list[str] = []
        self.words = label(wrap=True)
        self.button = button(tr("Plan it by date"), self._plan_by_date, main=True)
        self.setLayout(column(self.words, row(None, self.button), margin=8, spacing=6))
        self.hide()

    def show_plan(self, plan: Plan) -> None:
        self._plots = list(dict.fromkeys(clash.plot_type for clash in clashes_of(plan)))
        text = tr("The seasons overlap on {plots}, so this plan may not fit on the ground.")
        self.words.setText(text.format(plots=listed(self._plots)))
        self.button.setText(tr("Plan them by date" if len(self._plots) > 1 else "Plan it by date"))
        self.setVisible(bool(self._plots))

    def _plan_by_date(self) -> None:
        document = self._document
        draft = document.draft
        for plot in self._plots:
            draft = with_plot_by_date(draft, plot)
        document.edit(tr("Plan by date"), draft)
        # A crop with no dates was no fault until now.
        if document.review.faults:
            document.pointed_at.emit(document.review.faults[0])
