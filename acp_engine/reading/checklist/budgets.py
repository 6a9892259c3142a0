"""A crop's budget as it was read, with the cell that each row came from."""

from functools import partial
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text, shown_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.line_amounts import amount_of, sales_of
from acp_engine.draft.rows import Draft, Row, is_cost, number_in, sale_measure_in, text_in
from acp_engine.model.scheme import VALUE
from acp_engine.notation.number_format import figure, money
from acp_engine.reading.checklist.items import Breakdown, BreakdownRow
from acp_engine.reading.entries import Place
from acp_engine.reading.reader.records import Record
from acp_engine.reading.recipe import Role

_HEADERS = ("Item", "As read", "Amount")
_IN_THE_BUDGET = ("name", "crop_yield", "price", "other_costs", "sold_as")


class _Line(NamedTuple):
    """A line of a budget. A cost's amount is below zero."""

    cells: Row
    amount: float | None
    role: Role | None


def budget_of(crop: Record, draft: Draft) -> Breakdown:
    """The lines that add up to a crop's margin, and then whatever else was read about it."""
    return Breakdown("Budget", _HEADERS, partial(_rows_of, crop, draft), text_columns=2)


def _rows_of(crop: Record, draft: Draft) -> list[BreakdownRow]:
    lines = _lines_of(crop)
    lines.sort(key=lambda line: (line.amount or 0.0) < 0)
    rows = [_row_for(crop, line) for line in lines]
    margin = sum(line.amount or 0.0 for line in lines)
    rows.append(BreakdownRow(("Gross margin", "", figure(margin, 2)), is_total=True))
    for column in draft.columns(CROPS):
        text = shown_text(column, crop.cells.get(column.key))
        if text and column.key not in _IN_THE_BUDGET:
            source = _source_of(crop, crop.table.role_for(column.key))
            rows.append(BreakdownRow((column.header, text, ""), source))
    return rows


def _lines_of(crop: Record) -> list[_Line]:
    cells = crop.cells
    table = crop.table
    lines = []
    if "crop_yield" in cells or "price" in cells:
        harvest = {
            "item": "Harvest",
            "unit": sale_measure_in(cells).plural,
            "quantity": cells.get("crop_yield"),
            "unit_price": cells.get("price"),
        }
        role = table.role_for("crop_yield") or table.role_for("price")
        lines.append(_Line(harvest, sales_of(cells), role))
    for line in crop.budget:
        amount = amount_of(line.cells, cells)
        if amount and is_cost(line.cells):
            amount = -amount
        lines.append(_Line(line.cells, amount, line.source))
    other_costs = number_in(cells, "other_costs")
    if other_costs:
        role = table.total or table.role_for("other_costs")
        lines.append(_Line({"item": CROPS["other_costs"].name}, -other_costs, role))
    return lines


def _row_for(crop: Record, line: _Line) -> BreakdownRow:
    amount = "" if line.amount is None else figure(line.amount, 2)
    texts = (text_in(line.cells, "item"), _working_of(line.cells), amount)
    return BreakdownRow(texts, _source_of(crop, line.role))


def _working_of(line: Row) -> str:
    """How a line's amount comes about, as in "10 kg at 3". Empty for a lump sum."""
    quantity = shown_text(COSTS["quantity"], line.get("quantity"))
    unit_price = number_in(line, "unit_price")
    price = cell_text(line.get("unit_price")) if unit_price is None else money(unit_price, "")
    unit = text_in(line, "unit")
    if line.get("per") == VALUE:
        return f"{quantity}% of the sales"
    if quantity:
        # A unit such as "50 kg bag" would run into its count.
        counted = f"{quantity} × {unit}" if unit[:1].isdigit() else f"{quantity} {unit}".strip()
        return f"{counted} at {price}" if price else counted
    return f"{price} for each {unit}" if unit and price else ""


def _source_of(crop: Record, role: Role | None) -> Place | None:
    entry = crop.row.entry(role)
    return entry.key if entry else None
