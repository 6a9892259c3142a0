"""What some plans would earn in each year, as bars."""

import html

import numpy as np
import pyqtgraph as pg

from acp_engine.model.plan import Tally
from acp_engine.notation.names import per_unit
from acp_engine.report.bad_years import average_year
from acp_engine.report.palette import SERIES_COLOURS
from acp_gui.charts.plot import Plot, pen
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr

_MOST_NAMES = 8
_COLOURS = (SERIES_COLOURS[0], SERIES_COLOURS[5], SERIES_COLOURS[1])


class YearsChart(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Gross profit in each year"))
        self.add_key()

    def show_plans(self, plans: dict[str, Tally], currency: str) -> None:
        """Draws each plan's profit in each year.

        The first plan's average is a line, and its worst year is red.
        """
        self.clear()
        self.set_titles("", per_unit(tr("Gross profit"), currency))
        if not plans:
            return
        first, width = next(iter(plans.values())), 0.8 / len(plans)
        names = [tr("Usual"), *(year.name for year in first.years)]
        every = -(-len(names) // _MOST_NAMES)
        ticks = [(at, name[:22]) for at, name in enumerate(names) if at % every == 0]
        self.getAxis("bottom").setTicks([ticks, []])
        self.setXRange(-0.5, len(names) - 0.5, padding=0)
        for at, (name, totals) in enumerate(plans.items()):
            places = np.arange(len(names)) - 0.4 + width * (at + 0.5)
            profits = [totals.profit, *(year.profit for year in totals.years)]
            look = {"brush": _COLOURS[at], "pen": pg.mkPen(None), "name": html.escape(name)}
            self.addItem(pg.BarGraphItem(x=places, height=profits, width=width, **look))
        worst = first.worst()
        place = first.years.index(worst) + 0.6 + width / 2
        look = {"brush": theme.colours().bad, "pen": pg.mkPen(None), "name": tr("Its worst")}
        self.addItem(pg.BarGraphItem(x=[place], height=[worst.profit], width=width, **look))
        if len(first.years) > 1:
            ink = pen(theme.colours().text, 1.5, dashed=True)
            self.plot(
                [0.5, len(names) - 0.5], [average_year(first)] * 2, pen=ink, name=tr("Average")
            )
        self.enableAutoRange(y=True)
