"""The figures that a table shows beside, or in place of, what was typed."""

import math

from acp_engine.model.checks import Review
from acp_engine.model.columns import Column, Kind, Table
from acp_engine.model.figures import figure, in_full
from acp_engine.model.tables import CROPS

COMPUTED = {
    CROPS: (
        Column("water", "Water", "The irrigation that one hectare takes.", unit="m³/ha"),
        Column("cost", "Variable cost", "Other costs and water.", Kind.MONEY, unit="per ha"),
        Column("margin", "Gross margin", "Yield × price − variable cost.", Kind.MONEY, "per ha"),
    )
}


def computed_value(review: Review, table: Table, row: int, column: Column) -> float | None:
    """The figure for a cell that holds nothing typed, if the rest of its row gives one."""
    if table is not CROPS or row not in review.hectares or column not in COMPUTED[CROPS]:
        return None
    return float(getattr(review.hectares[row], column.key))


def computed_text(review: Review, table: Table, row: int, column: Column) -> str:
    value = computed_value(review, table, row, column)
    if value is None:
        return ""
    return figure(value, 2 if column.kind is Kind.MONEY and abs(value) < 100 else 0)


def blank_means(column: Column) -> str:
    if not isinstance(column.default, float):
        return ""
    return "no limit" if math.isinf(column.default) else in_full(column.default)
