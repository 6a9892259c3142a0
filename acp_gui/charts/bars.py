"""A bar chart of some of a grid's columns."""

import html

import numpy as np
import pyqtgraph as pg

from acp_engine.report.grid import MOST_BARS, Bars, Grid
from acp_engine.report.palette import SERIES_COLOURS
from acp_gui.charts.plot import Plot, pen
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr


class BarChart(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Bar chart of the results"))
        self.add_key()

    def show_bars(self, grid: Grid, bars: Bars) -> None:
        self.clear()
        self.set_titles("", bars.title)
        names = [str(row[0]) for row in grid.rows[:MOST_BARS]]
        self.name_places(names)
        width = 0.8 / len(bars.columns)
        for at, column in enumerate(bars.columns):
            places = np.arange(len(names)) - 0.4 + width * (at + 0.5)
            heights = np.array(grid.numbers(column), float)
            colour = SERIES_COLOURS[at % len(SERIES_COLOURS)]
            name = html.escape(grid.headers[column])
            self.addItem(
                pg.BarGraphItem(
                    x=places,
                    height=heights,
                    width=width,
                    brush=colour,
                    pen=pg.mkPen(None),
                    name=name,
                )
            )
            if (error := bars.error_of(column)) is not None:
                spans, ink = 2 * np.array(grid.numbers(error)), pen(theme.colours().text, 1)
                self.addItem(pg.ErrorBarItem(x=places, y=heights, height=spans, beam=0.1, pen=ink))
        self.enableAutoRange(y=True)
        if not any(any(grid.numbers(column)) for column in bars.columns):
            self.setYRange(0, 1)
