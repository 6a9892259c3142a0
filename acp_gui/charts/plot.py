"""A pyqtgraph plot in the window's colours and number format."""

import html
from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt

from acp_engine.notation.number_format import in_full
from acp_gui.controls import theme


class FigureAxis(pg.AxisItem):  # type: ignore[misc]
    """Numbers in full, with digit groups: no powers of ten and no SI prefixes."""

    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.enableAutoSIPrefix(False)
        self.setStyle(maxTickLevel=1, maxTextLevel=1)

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        if self.logMode:
            return [in_full(10**v, digits=1) if abs(v - round(v)) < 1e-9 else "" for v in values]
        return [in_full(round(value, 9), digits=12) for value in values]


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """A pyqtgraph plot in the window's colours."""

    def __init__(self, name: str) -> None:
        super().__init__(axisItems={side: FigureAxis(side) for side in ("left", "bottom")})
        self._titles = {"left": "", "bottom": ""}
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(False, False)
        self.setMenuEnabled(False)
        self.hideButtons()
        self.showGrid(x=False, y=True, alpha=0.15)
        self.getPlotItem().setContentsMargins(4, 10, 16, 4)
        self.recolour()

    def set_titles(self, bottom: str, left: str) -> None:
        self._titles = {"left": left, "bottom": bottom}
        self.recolour()

    def add_key(self, columns: int = 6) -> Any:
        """A legend in a row above the plot, where it hides nothing."""
        item = self.getPlotItem()
        item.legend = pg.LegendItem(colCount=columns, verSpacing=-8, horSpacing=8)
        item.legend.setParentItem(item)
        item.legend.anchor((1, 0), (1, 0), (-12, -4))
        item.setContentsMargins(4, 30, 16, 4)
        self.recolour()
        return item.legend

    def name_places(self, names: Sequence[str]) -> None:
        """Names along the bottom, at 0, 1, 2 and so on."""
        room = max(4, 110 // max(1, len(names)))
        short = [name if len(name) <= room else f"{name[: room - 1]}…" for name in names]
        self.getAxis("bottom").setTicks([list(enumerate(short)), []])
        self.setXRange(-0.5, len(names) - 0.5, padding=0)

    def recolour(self) -> None:
        colours = theme.colours()
        self.setBackground(colours.paper)
        for side, title in self._titles.items():
            axis = self.getAxis(side)
            # pyqtgraph reads titles as HTML, and they hold the user's currency.
            axis.setLabel(html.escape(title), color=colours.quiet)
            axis.setPen(colours.quiet)
            axis.setTextPen(colours.quiet)
        if legend := self.getPlotItem().legend:
            legend.setLabelTextColor(colours.text)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "_titles" in vars(self):
            self.recolour()


def pen(colour: str, width: float = 2, dashed: bool = False) -> Any:
    return pg.mkPen(
        colour, width=width, style=Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    )
