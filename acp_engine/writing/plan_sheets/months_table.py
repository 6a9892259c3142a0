"""A table of what each planted crop takes in each month, with its chart."""

import math
from collections.abc import Sequence

from acp_engine.notation.addresses import address
from acp_engine.notation.dates import MONTHS
from acp_engine.report.allocation import AllocationEntry
from acp_engine.report.palette import SERIES_COLOURS, Palette
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.workbook.grid_on_page import GRID_LINES, place_chart
from acp_engine.writing.workbook.pages import Formula, Page

SHORT_MONTHS = [month[:3] for month in MONTHS]
# More crops than this could not be told apart in a chart, which then shows their total.
_MOST_STACKED = 12
_CHART_ROWS = 12


class MonthsTable:
    """Writes a table of months: the crops, then the total, then other rows and the chart."""

    def __init__(self, page: Page, export: Export, decimals: int = 0) -> None:
        self._page, self._labels, self._decimals = page, export.scheme.labels(), decimals
        self._palette = Palette(crop.name for crop in export.scheme.crops)
        self._colours: dict[int, str] = {}
        self._total = self.header = page.header(["Crop", *SHORT_MONTHS, "Year"])

    def crop(self, entry: AllocationEntry, months: Sequence[Formula]) -> None:
        row = self.line(self._labels[entry.row], months, is_summed=True)
        self._colours[row] = self._palette[entry.planting.crop.name]

    def total(self, title: str, values: Sequence[float]) -> int:
        last = self._page.row - 1
        sums = [sum_of(self.header, at, last, at, value) for at, value in enumerate(values, 1)]
        self._total = self.line(title, sums, is_summed=True, look="total")
        return self._total

    def line(
        self,
        title: str,
        months: Sequence[Formula | None],
        is_summed: bool = False,
        look: str = "line",
    ) -> int:
        row, year = self._page.row, None
        if is_summed:
            year = sum_of(row, 1, row, 12, math.fsum(float(m.value) for m in months if m))
        looks = ["text", *[f"d{self._decimals}"] * 13]
        return self._page.line([title, *months, year], looks, look)

    def chart(self, title: str, available: int | None) -> None:
        page, book = self._page, self._page.workbook.book
        is_stacked = 0 < len(self._colours) <= _MOST_STACKED
        colours = self._colours if is_stacked else {self._total: SERIES_COLOURS[0]}
        chart = book.add_chart({"type": "column", "subtype": "stacked"})
        for row, colour in colours.items():
            chart.add_series({**self._series(row), "fill": {"color": colour}, "gap": 40})
        if available is not None:
            # The border shows it on a dark bar.
            line, border = book.add_chart({"type": "line"}), {"color": "#FFFFFF"}
            marker = {
                "type": "long_dash",
                "size": 16,
                "fill": {"color": "#000000"},
                "border": border,
            }
            line.add_series({**self._series(available), "line": {"none": True}, "marker": marker})
            chart.combine(line)
        chart.set_x_axis({"label_position": "low"})
        chart.set_y_axis({**GRID_LINES, "num_format": "General" if self._decimals else "#,##0"})
        place_chart(page, chart, title, _CHART_ROWS)

    def _series(self, row: int) -> dict[str, object]:
        name = self._page.name
        return {
            "name": [name, row, 0],
            "categories": [name, self.header, 1, self.header, 12],
            "values": [name, row, 1, row, 12],
        }


def sum_of(top: int, left: int, bottom: int, right: int, value: float) -> Formula:
    return Formula(f"=SUM({address(top, left)}:{address(bottom, right)})", value)
