"""A limit or the purse by month. A plot loads when it is first seen, for a quick start-up."""

from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtWidgets import QSizePolicy, QWidget

from acp_engine.model.plan import Plan
from acp_engine.report.household import purse_sentences
from acp_engine.report.monthly_limits import MonthlyLimit
from acp_gui.controls.widgets import column, label, tr

if TYPE_CHECKING:
    from acp_gui.charts.months import LimitPlot, PursePlot

AnyPlot = TypeVar("AnyPlot", bound=QWidget)


class _Chart(QWidget):
    """A plot under a sentence about it. Its owner calls it only while it is in sight."""

    def __init__(self) -> None:
        super().__init__()
        self.verdict = label(wrap=True)
        self._layout = column(self.verdict, spacing=4)
        self._layout.setContentsMargins(0, 6, 0, 0)
        self.setLayout(self._layout)

    def _placed(self, plot: AnyPlot) -> AnyPlot:
        self._layout.addWidget(plot, 1)
        # Or it would take its own wish of 480 from the table beside it.
        plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        plot.setMinimumHeight(8 * self.fontMetrics().height())
        return plot


class PurseChart(_Chart):
    """The purse's months, under the sentence about its loan."""

    @cached_property
    def plot(self) -> "PursePlot":
        from acp_gui.charts.months import PursePlot

        return self._placed(PursePlot())

    def show_plan(self, plan: Plan) -> None:
        if plan.purse:
            self.verdict.setText(" ".join(purse_sentences(plan)))
            self.plot.show_purse(plan.purse, plan.scheme.currency)


class LimitChart(_Chart):
    """A limit's months."""

    @cached_property
    def plot(self) -> "LimitPlot":
        from acp_gui.charts.months import LimitPlot

        return self._placed(LimitPlot())

    def show_limit(self, limit: MonthlyLimit | None, is_awaited: bool = False) -> None:
        """Draws a limit's months.

        While a plan is awaited the sentence only fades: a new one would redraw the page.
        """
        self.verdict.setEnabled(limit is not None)
        if limit or not is_awaited:
            self.verdict.setText(limit.verdict if limit else tr("The chart appears with the plan."))
        self.plot.show_limit(limit)
