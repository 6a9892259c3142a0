"""A limit by month. Its plot loads when it is first seen, which keeps the start-up quick."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QSizePolicy, QWidget

from acp_engine.report.monthly_limits import MonthlyLimit
from acp_gui.controls.widgets import column, label, tr

if TYPE_CHECKING:
    from acp_gui.charts.months import LimitPlot


class LimitChart(QWidget):
    """A limit's months, under a sentence about them. Its owner calls it only while in sight."""

    def __init__(self) -> None:
        super().__init__()
        self.verdict = label(wrap=True)
        self._layout = column(self.verdict, spacing=4)
        self._layout.setContentsMargins(0, 6, 0, 0)
        self.setLayout(self._layout)

    @cached_property
    def plot(self) -> "LimitPlot":
        from acp_gui.charts.months import LimitPlot

        self._layout.addWidget(plot := LimitPlot(), 1)
        # Or it would take its own wish of 480 from the table beside it.
        plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        plot.setMinimumHeight(8 * self.fontMetrics().height())
        return plot

    def show_limit(self, limit: MonthlyLimit | None, is_awaited: bool = False) -> None:
        """Draws a limit's months.

        While a plan is awaited the sentence only fades: a new one would redraw the page.
        """
        self.verdict.setEnabled(limit is not None)
        if limit or not is_awaited:
            self.verdict.setText(limit.verdict if limit else tr("The chart appears with the plan."))
        self.plot.show_limit(limit)
