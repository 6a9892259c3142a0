"""Each crop's budget as it was read, with the cell that each row came from."""

from typing import NamedTuple

from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.line_amounts import amount_of, sales_of
from acp_engine.draft.rows import Cell, Row, is_cost, number_in, sale_measure_in, text_in
from acp_engine.model.scheme import VALUE
from acp_engine.notation.number_format import figure
from acp_engine.reading.entries import Entry
from acp_engine.reading.reader.records import Record
from acp_engine.reading.recipe import Role

HEADERS = ("Item", "From", "Quantity", "Unit price", "Amount")


class ReadRow(NamedTuple):
    """The texts under HEADERS, and the cell that they were read from."""

    texts: tuple[str, ...]
    source: Entry | None


def budget_as_read(crop: Record) -> list[ReadRow]:
    """Costs are below zero, so that the amounts add up to the last row."""
    cells, table = crop.cells, crop.table
    rows: list[tuple[Row, float | None, Role | None]] = []
    if cells.keys() & {"crop_yield", "price"}:
        own: dict[str, Cell] = {"item": "Harvest", "unit": sale_measure_in(cells).plural}
        own |= {"quantity": cells.get("crop_yield"), "unit_price": cells.get("price")}
        rows.append((own, sales_of(cells), table.role_for("crop_yield") or table.role_for("price")))
    for line in crop.budget:
        amount = amount_of(line.cells, cells)
        rows.append(
            (line.cells, -amount if amount and is_cost(line.cells) else amount, line.source)
        )
    if other := number_in(cells, "other_costs"):
        source = table.total or table.role_for("other_costs")
        rows.append(({"item": CROPS["other_costs"].name}, -other, source))
    rows.sort(key=lambda row: (row[1] or 0) < 0)
    total = figure(sum(amount or 0.0 for _, amount, _ in rows), 2)
    return [
        *(_row(crop, *each) for each in rows),
        ReadRow(("Margin", "", "", "", total), None),
    ]


def _row(crop: Record, line: Row, amount: float | None, role: Role | None) -> ReadRow:
    source = crop.row.entry(role)
    quantity, price = (shown_text(COSTS[key], line.get(key)) for key in ("quantity", "unit_price"))
    unit = "%" if line.get("per") == VALUE else text_in(line, "unit")
    cell = source.place.rpartition(", ")[2] if source else ""
    counted = f"{quantity} {unit}".strip() if quantity else f"each {unit}" if unit else ""
    return ReadRow(
        (
            text_in(line, "item"),
            cell,
            counted,
            price if counted else "",
            "" if amount is None else figure(amount, 2),
        ),
        source,
    )
