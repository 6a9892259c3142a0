"""The best profit against evaluations, with the proven optimum as a line."""

import math
from collections.abc import Sequence

from acp_engine.model.names import per_unit
from acp_engine.solvers.search.methods import METHODS
from acp_gui import theme
from acp_gui.charts.plot import Plot, pen
from acp_gui.widgets import tr

# From Okabe and Ito's palette: colour-blind readers can tell them apart, on light and on dark.
METHOD_COLOURS = dict(
    zip(METHODS, ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00"), strict=False)
)
Trace = Sequence[tuple[int, float]]


class ConvergenceChart(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Best profit so far against evaluations"))
        self.setLogMode(x=True)
        self._legend = self.addLegend(offset=(-12, -12), verSpacing=-6)
        self.curves = {
            key: self.plot(pen=pen(METHOD_COLOURS[key]), antialias=True) for key in METHODS
        }
        self.optimum = self.plot()
        self.begin([], 0.0, 100_000, "")

    def begin(
        self, methods: Sequence[str], optimum: float, evaluations: int, currency: str
    ) -> None:
        last = max(10, evaluations)
        self._legend.clear()
        self.set_titles(tr("Evaluations"), per_unit(tr("Best profit so far"), currency))
        for curve in self.curves.values():
            curve.setData([], [])
        for key in methods:
            self._legend.addItem(self.curves[key], tr(METHODS[key].name))
        self.optimum.setData(
            [1, last], [optimum] * 2, pen=pen(theme.colours().quiet, 1.5, dashed=True)
        )
        self._legend.addItem(self.optimum, tr("Proven optimum"))
        self.setXRange(0, math.log10(last), padding=0.03)
        self.enableAutoRange(y=True)

    def show_trace(self, method: str, trace: Trace) -> None:
        self.curves[method].setData([count for count, _ in trace], [profit for _, profit in trace])
