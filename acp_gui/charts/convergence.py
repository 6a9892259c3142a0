"""The best profit against evaluations, with the proven optimum as a line."""

import math
from collections.abc import Sequence

from acp_engine.notation.names import per_unit
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.solvers.search.methods import METHODS
from acp_gui.charts.plot import Plot, pen
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr

METHOD_COLOURS = dict(zip(METHODS, SERIES_COLOURS, strict=False))


class ConvergenceChart(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Best profit so far against evaluations"))
        self.setLogMode(x=True)
        self._legend = self.add_key()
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
            self._legend.addItem(self.curves[key], key.upper())
        self.optimum.setData(
            [1, last], [optimum] * 2, pen=pen(theme.colours().quiet, 1.5, dashed=True)
        )
        self._legend.addItem(self.optimum, tr("Proven optimum"))
        self.setXRange(0, math.log10(last), padding=0.03)
        self.setYRange(min(0, optimum), max(0, optimum) or 1)

    def show_trace(self, method: str, trace: Sequence[tuple[int, float]]) -> None:
        self.curves[method].setData([count for count, _ in trace], [profit for _, profit in trace])
        self.enableAutoRange(y=True)
