"""Writes a grid of results, and its charts, on a page."""

import math
from collections.abc import Sequence
from typing import Any

from acp_engine.report.grid import MOST_BARS, Bars, Figure, Grid, Value
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.writing.workbook.pages import Content, Page

_CHART_ROWS = 15
_LETTERS_IN_A_LABEL = 30
GRID_LINES = {"major_gridlines": {"visible": True, "line": {"color": "#DDE3DF"}}}


def write_grid(page: Page, grid: Grid) -> int:
    """Writes a grid, and gives the row of its header."""
    header = page.header(grid.headers, grid.text_columns)
    for row in grid.rows:
        write_row(page, grid, row)
    return header


def write_row(page: Page, grid: Grid, row: Sequence[Value], look: str = "line") -> None:
    """Writes one row of a grid, with its figures as numbers."""
    looks = ["text"] * grid.text_columns + [f"d{places} right" for places in grid.decimals]
    contents: list[Content] = []
    for at, value in enumerate(row):
        if isinstance(value, Figure):
            looks[at] = f"d{value.decimals}"
        contents.append(round(value.value, value.decimals) if isinstance(value, Figure) else value)
    page.line(contents, looks, look)


def bar_chart(page: Page, grid: Grid, header: int, bars: Bars) -> Any:
    def cells(column: int) -> list[str | int]:
        return [page.name, header + 1, column, header + min(len(grid.rows), MOST_BARS), column]

    chart = page.workbook.book.add_chart({"type": "column"})
    for at, column in enumerate(bars.columns):
        series = {
            "name": [page.name, header, column],
            "categories": cells(0),
            "values": cells(column),
            "fill": {"color": SERIES_COLOURS[at % len(SERIES_COLOURS)]},
            "gap": 80,
        }
        if (error := bars.error_of(column)) is not None:
            sizes = grid.numbers(error)
            series["y_error_bars"] = {"type": "custom", "plus_values": sizes, "minus_values": sizes}
        chart.add_series(series)
    # From zero, or a difference of one part in a million would look large.
    is_positive = all(n >= 0 for column in bars.columns for n in grid.numbers(column))
    is_large = any(abs(n) >= 1000 for n in grid.numbers(bars.columns[0]))
    axis = {"min": 0 if is_positive else None, "num_format": "#,##0" if is_large else "General"}
    chart.set_y_axis({**GRID_LINES, **axis})
    chart.set_legend({"position": "bottom", "none": len(bars.columns) == 1})
    return chart


def place_chart(page: Page, chart: Any, title: str, rows: int = _CHART_ROWS) -> None:
    """Put a chart below what is on the page."""
    # XlsxWriter takes a title that looks like a cell reference for one.
    chart.set_title({"name": title.replace("!", " "), "name_font": {"size": 11}})
    page.chart(chart, title, rows)


def bars_across(
    page: Page, header: int, title: str, bars: Sequence[tuple[str, float, str]]
) -> None:
    """Charts the table just written. For each row: its first two cells, and a colour."""
    labels, values, colours = zip(*bars, strict=True)
    # LibreOffice breaks a long figure beside a bar in two, so those get an axis.
    is_large = max(map(abs, values)) >= 1e5
    chart = page.workbook.book.add_chart({"type": "bar"})
    chart.add_series(
        {
            "name": [page.name, header, 1],
            "categories": [page.name, header + 1, 0, page.row - 1, 0],
            "values": [page.name, header + 1, 1, page.row - 1, 1],
            "points": [{"fill": {"color": colour}} for colour in colours],
            "data_labels": {"value": not is_large, "font": {"size": 9}},
            "gap": 40,
        }
    )
    chart.set_title({"name": title.replace("!", " "), "name_font": {"size": 11}})
    chart.set_legend({"none": True})
    names = {"reverse": True, "interval_unit": 1, "label_position": "low", "num_font": {"size": 9}}
    chart.set_y_axis(names)
    # From zero, or a small difference would look large.
    least = None if min(values) < 0 else 0
    axis = (
        GRID_LINES | {"num_format": "#,##0"}
        if is_large
        else {"major_gridlines": {"visible": False}}
    )
    chart.set_x_axis({**axis, "visible": is_large, "min": least, "num_font": {"size": 9}})
    chart.set_chartarea({"border": {"none": True}})
    lines = min(3, math.ceil(max(map(len, labels)) / _LETTERS_IN_A_LABEL))
    page.chart(chart, title, (5 if is_large else 4) + lines * len(labels))
    page.keep_together(header)
