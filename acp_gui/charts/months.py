"""A plan's water and limits in each month, and when its crops stand."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyqtgraph as pg

from acp_engine import Plan
from acp_engine.model.plan import Purse
from acp_engine.notation.dates import MONTHS, YEAR, spans_of
from acp_engine.notation.names import per_unit
from acp_engine.report.monthly_limits import MonthlyLimit
from acp_engine.report.palette import SERIES_COLOURS, Palette, ink_on
from acp_engine.report.plan_grids import stands_of
from acp_gui.charts.plot import Plot, pen
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr

_MOST_STANDS = 14
_WIDTH = 0.7
_LEFTS = np.arange(12) - _WIDTH / 2


class _YearPlot(Plot):
    """A plot with the months along it.

    Its items are kept and given new figures, which is quicker than making them anew.
    """

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name_places([tr(month)[:3] for month in MONTHS])
        # The same in every plot, so that their months line up.
        self.getAxis("left").setWidth(5 * self.fontMetrics().height())

    def add_bars(self, colour: str | None = None) -> Any:
        bars = pg.BarGraphItem(x0=[0], width=0, y0=[0], height=0, brush=colour, pen=pg.mkPen(None))
        self.addItem(bars)
        return bars


class WaterPlot(_YearPlot):
    """Each month's water, stacked by crop, against what is available."""

    def __init__(self) -> None:
        super().__init__(tr("Water by month"))
        self._key, self._bars, self._caps = self.add_key(), self.add_bars(), pg.PlotCurveItem()
        self.addItem(self._caps)
        self._key.addItem(self._caps, tr("Available"))
        self.set_titles("", tr("Water (m³)"))

    def show_plan(self, plan: Plan, palette: Palette) -> None:
        planted = [each for each in plan.plantings if each.months and each.area]
        heights = np.array([each.months for each in planted] or [(0.0,) * 12])
        brushes = [pg.mkBrush(palette[each.crop.name]) for each in planted] or [pg.mkBrush(None)]
        self._bars.setOpts(
            x0=np.tile(_LEFTS, len(heights)),
            width=_WIDTH,
            y0=(heights.cumsum(axis=0) - heights).ravel(),
            height=heights.ravel(),
            brushes=[brush for brush in brushes for _ in MONTHS],
        )
        caps = _draw_dashes(self._caps, (month.water_available for month in plan.scheme.climate))
        self._key.setVisible(bool(caps))
        self.setYRange(0, 1.04 * max(heights.sum(axis=0).max(), *caps, 0) or 1, padding=0)

    def recolour(self) -> None:
        super().recolour()
        if "_caps" in vars(self):
            self._caps.setPen(pen(theme.colours().text, 2))


class LimitPlot(_YearPlot):
    """Each month's use of a limit, stacked by crop, against its At most."""

    def __init__(self) -> None:
        super().__init__(tr("Need by month"))
        self._key = self.add_key()
        self.own, self.bought = map(self.add_bars, SERIES_COLOURS[:2])
        self.most, self.least = pg.PlotCurveItem(), pg.PlotCurveItem()
        for line in (self.most, self.least):
            self.addItem(line)
        self._named: list[str] = []
        self._title = ""
        self.setYRange(0, 100, padding=0)
        self.recolour()

    def show_limit(self, limit: MonthlyLimit | None) -> None:
        months = limit.uses if limit else ()
        own = [month.used - month.bought for month in months] or [0.0] * 12
        bought = [month.bought for month in months] or [0.0] * 12
        self.own.setOpts(x0=_LEFTS, width=_WIDTH, y0=0, height=own)
        self.bought.setOpts(x0=_LEFTS, width=_WIDTH, y0=own, height=bought)
        most = _draw_dashes(self.most, (month.at_most for month in months))
        least = _draw_dashes(self.least, (month.at_least for month in months))
        if limit is None:
            return
        sizes = [0, *(month.used for month in months), *most, *least]
        self.setYRange(min(sizes), 1.04 * max(sizes) or 1, padding=0)
        if self._title != (title := per_unit(limit.name[:20], limit.limit.unit[:12])):
            self._title = title
            self.set_titles("", title)
        key = {tr("Needed"): self.own}
        key |= {tr("Needed and bought"): self.bought} if limit.bought else {}
        key |= {tr("Available"): self.most} if most else {}
        key |= {tr("At least"): self.least} if least else {}
        if self._named != list(key):
            self._named = list(key)
            self._key.clear()
            for name, item in key.items():
                self._key.addItem(item, name)

    def recolour(self) -> None:
        super().recolour()
        if "_named" in vars(self):
            self.most.setPen(pen(theme.colours().text, 2))
            self.least.setPen(pen(theme.colours().text, 2, dashed=True))
            self._named = []


class PursePlot(_YearPlot):
    """What is in the purse in each month once all is paid, with any debt below the line."""

    def __init__(self) -> None:
        super().__init__(tr("Cash by month"))
        self.getAxis("left").setWidth(None)
        key = self.add_key()
        self.held, self.owed = self.add_bars(SERIES_COLOURS[0]), self.add_bars(SERIES_COLOURS[4])
        key.addItem(self.held, tr("In the purse"))
        key.addItem(self.owed, tr("Owed"))

    def show_purse(self, purse: Purse, currency: str) -> None:
        self.name_places([tr(MONTHS[month])[:3] for month in purse.months])
        held, owed = np.array(purse.held), -np.array(purse.debts)
        self.held.setOpts(x0=_LEFTS, width=_WIDTH, y0=0, height=held)
        self.owed.setOpts(x0=_LEFTS, width=_WIDTH, y0=0, height=owed)
        self.setYRange(1.04 * owed.min(), 1.04 * held.max() or 1, padding=0)
        self.set_titles("", currency)


class CalendarPlot(_YearPlot):
    """A bar for each crop, from planting to harvest."""

    def __init__(self) -> None:
        super().__init__(tr("Crop calendar"))
        self.invertY()
        self.showGrid(x=False, y=False)
        self.getAxis("left").setTicks([[]])
        self.set_titles("", tr("In the field"))
        self._bars, self._names = (
            self.add_bars(),
            [pg.TextItem(anchor=(0.5, 0.5)) for _ in range(_MOST_STANDS)],
        )
        for name in self._names:
            self.addItem(name)

    def show_plan(self, plan: Plan, palette: Palette) -> None:
        stands, labels = stands_of(plan)[:_MOST_STANDS], plan.scheme.labels()
        bars = []
        for at, (row, start, days) in enumerate(stands):
            colour = palette[plan.scheme.crops[row].name]
            spans = [(12 * first / YEAR - 0.5, 12 * n / YEAR) for first, n in spans_of(start, days)]
            bars += [(left, width, at - 0.43, pg.mkBrush(colour)) for left, width in spans]
            left, width = max(spans, key=lambda span: span[1])
            self._names[at].setText(labels[row][:24], ink_on(colour))
            self._names[at].setPos(left + width / 2, at)
        for at, name in enumerate(self._names):
            name.setVisible(at < len(stands))
        lefts, widths, tops, brushes = zip(*bars or [(0, 0, 0, pg.mkBrush(None))], strict=True)
        self._bars.setOpts(x0=lefts, width=widths, y0=tops, height=0.86, brushes=brushes)
        self.setYRange(-0.5, max(3, len(stands)) - 0.5, padding=0.02)


def _draw_dashes(line: Any, figures: Iterable[float]) -> list[float]:
    """Draws a dash across each month that has a figure, and gives back those figures."""
    given = {at: figure for at, figure in enumerate(figures) if math.isfinite(figure)}
    ends = [at + side for at in given for side in (-0.45, 0.45)]
    line.setData(ends, np.repeat(list(given.values()), 2), connect="pairs")
    return list(given.values())
