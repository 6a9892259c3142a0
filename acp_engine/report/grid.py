"""A table of results, written once for the terminal, the window and the workbook."""

from collections.abc import Sequence
from dataclasses import dataclass

from acp_engine.notation.number_format import figure


@dataclass(frozen=True)
class Figure:
    """A number whose decimals are not those of its column."""

    value: float
    decimals: int


Value = str | float | Figure | None
MOST_BARS = 15


@dataclass(frozen=True)
class Bars:
    """A bar chart of some of a grid's columns, over its first rows."""

    title: str
    columns: tuple[int, ...]
    # For each of those columns, the one that holds its error bars.
    errors: tuple[int | None, ...] = ()

    def error_of(self, column: int) -> int | None:
        return dict(zip(self.columns, self.errors, strict=False)).get(column)


@dataclass(frozen=True)
class Grid:
    """A table of results: columns of words, and then columns of figures."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Value]]
    # For each column after the text columns.
    decimals: Sequence[int]
    charts: Sequence[Bars] = ()

    @property
    def text_columns(self) -> int:
        return len(self.headers) - len(self.decimals)

    def texts(self) -> list[list[str]]:
        decimals = [0] * self.text_columns + list(self.decimals)
        return [list(map(_text_of, row, decimals)) for row in self.rows]

    def numbers(self, column: int) -> list[float]:
        """The figures that a chart shows, rounded as in the table, with 0 for a blank."""
        places = self.decimals[column - self.text_columns]
        values = (row[column] for row in self.rows[:MOST_BARS])
        return [round(v, places) if isinstance(v, int | float) else 0.0 for v in values]


def _text_of(value: Value, decimals: int) -> str:
    if isinstance(value, Figure):
        return figure(value.value, value.decimals)
    return figure(value, decimals) if isinstance(value, int | float) else value or ""
