"""The best profit against water or cash. A point can be picked by mouse or by slider."""

import math
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from acp_engine import Scheme
from acp_engine.analysis.curves import Curve, curve_of
from acp_engine.model.plan import CASH, WATER, LimitKind, Tally
from acp_engine.notation.names import per_unit
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.solvers.mixed import Patience
from acp_gui.charts.plot import Plot, pen
from acp_gui.controls.widgets import Choice, column, label, named, tr
from acp_gui.state.worker import Trouble, Worker


class CurveView(QWidget):
    # A limit's name and an amount of it.
    picked = Signal(str, float)

    def __init__(self) -> None:
        super().__init__()
        self.curve = Curve(WATER, [], [])
        self._scheme: Scheme | None = None
        self._totals: Tally | None = None
        self.worker = Worker(self)
        self.against = Choice(tr("Curve"))
        self.against.addItem(tr("Best profit against water"), WATER)
        self.against.addItem(tr("Best profit against cash"), CASH)
        self.against.currentIndexChanged.connect(self._work_out)
        self.plot = Plot(tr("Best profit"))
        blue, orange = SERIES_COLOURS[:2]
        self._line = self.plot.plot(
            pen=pen(blue, 2), symbolSize=5, symbolBrush=blue, symbolPen=None
        )
        self._mark = self.plot.plot(pen=None, symbolSize=13, symbolBrush=orange, symbolPen=None)
        self.plot.scene().sigMouseClicked.connect(self._on_click)
        self.slider = named(QSlider(Qt.Orientation.Horizontal), tr("Point on the curve"))
        self.slider.setMaximum(0)
        self.slider.valueChanged.connect(self._pick)
        self._hint = label(role="quiet", wrap=True)
        self.setLayout(column(self.against, self.plot, 1, self.slider, self._hint, spacing=2))

    def show_scheme(self, scheme: Scheme) -> None:
        if scheme != self._scheme:
            self._scheme = scheme
            # A list has no one curve, since each farmer has their own water and cash.
            matters = {WATER: not scheme.is_rain_fed, CASH: math.isfinite(scheme.cash)}
            limits = [limit for limit in matters if matters[limit] and not scheme.listed]
            if len(limits) == 1:
                with QSignalBlocker(self.against):
                    self.against.setCurrentIndex(self.against.findData(limits[0]))
            self.against.setVisible(len(limits) > 1)
            self.setVisible(bool(limits))
            if limits:
                self._work_out()

    def mark(self, totals: Tally | None) -> None:
        self._totals = totals
        if totals is None:
            self._mark.setData([], [])
        else:
            uses = (use.used for use in totals.limits.values() if use.kind is LimitKind.PURSE)
            # With a purse, the curve is of the cash at the start, which the credit adds to.
            credit = self._scheme.credit if self._scheme else 0.0
            cash = max(0.0, max(uses) - credit) if totals.purse else totals.variable_cost
            used = totals.water_m3 if self.curve.limit == WATER else cash
            self._mark.setData([used], [totals.profit])

    def _work_out(self) -> None:
        if scheme := self._scheme:
            limit = self.against.currentData()
            self.worker.submit(
                lambda job: curve_of(scheme, limit, Patience(should_stop=job.should_stop)),
                self._draw,
            )

    def _draw(self, result: Curve | Trouble) -> None:
        if self._scheme is None:
            return
        self.curve = curve = result if isinstance(result, Curve) else Curve(WATER, [], [])
        currency = self._scheme.currency
        across = tr("Water (m³)") if curve.limit == WATER else per_unit(tr("Cash"), currency)
        self.plot.set_titles(across, per_unit(tr("Gross profit"), currency))
        self._line.setData(curve.amounts, curve.profits)
        self.mark(self._totals)
        self.plot.enableAutoRange()
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(max(0, len(curve.amounts) - 1))
        hint = tr("Click a point to see its plan. The large dot is the new plan.")
        self._hint.setText(hint if curve.amounts else tr("No curve could be worked out."))

    def _on_click(self, event: Any) -> None:
        if amounts := self.curve.amounts:
            across = self.plot.getViewBox().mapSceneToView(event.scenePos()).x()
            nearest = min(range(len(amounts)), key=lambda at: abs(amounts[at] - across))
            with QSignalBlocker(self.slider):
                self.slider.setValue(nearest)
            self._pick(nearest)

    def _pick(self, at: int) -> None:
        self.picked.emit(self.curve.limit, self.curve.amounts[at])
