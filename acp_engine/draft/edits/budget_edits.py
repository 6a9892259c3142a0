"""The changes that are made to budgets."""

from dataclasses import dataclass

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.edits.typed_cells import Texts, with_texts
from acp_engine.draft.rows import Cell, Draft, Row, cells_naming, number_in, ref_in, text_in
from acp_engine.model.crop_index import CropIndex
from acp_engine.model.scheme import INCOME
from acp_engine.notation.names import fold
from acp_engine.notation.unit_words import unit_key

LINE_KEYS = ("item", "quantity", "unit", "unit_price")


@dataclass(frozen=True)
class PricedItem:
    """The lines that name one thing in one unit, and so can share a price."""

    name: str
    unit: str
    lines: tuple[int, ...]
    crops: tuple[str, ...]
    prices: tuple[float, ...]


def crops_with_line(draft: Draft, line: int) -> list[int]:
    """The crop rows that have this row of Costs in their budgets."""
    return draft.index.rows_of(ref_in(COSTS, draft.rows(COSTS)[line]))


def with_budget_line(draft: Draft, crop_row: int, is_income: bool = False) -> Draft:
    """Adds a blank line, at the end of Costs, to this crop row's budget and no other."""
    line = cells_naming(COSTS, draft.index.ref_for(crop_row))
    line["kind"] = INCOME if is_income else None
    return draft.with_rows(COSTS, [*draft.rows(COSTS), line])


def one_for_each_row(line: Row, index: CropIndex) -> list[Row]:
    """A line of Costs as a copy for each of the crop rows that share it."""
    rows = index.rows_of(ref_in(COSTS, line))
    return [{**line, **cells_naming(COSTS, index.ref_for(row))} for row in rows]


def with_typed_lines(draft: Draft, texts: Texts) -> Draft:
    """A line's unit brings its item's price from the other budgets. An emptied line goes."""
    before, draft = draft.rows(COSTS), with_texts(draft, COSTS, texts)
    lines, items = list(draft.rows(COSTS)), items_of(draft)
    for at, key in texts:
        is_new = key in ("quantity", "unit") and key not in before[at] and key in lines[at]
        if is_new and "unit_price" not in lines[at] and (at, "unit_price") not in texts:
            lines[at] = _priced(lines[at], at, items)
    emptied = {at for at, _ in texts if lines[at].keys().isdisjoint(LINE_KEYS)}
    return draft.with_rows(COSTS, (line for at, line in enumerate(lines) if at not in emptied))


def items_of(draft: Draft) -> list[PricedItem]:
    rows, places = draft.rows(COSTS), dict[tuple[str, str, bool, bool], list[int]]()
    for at, line in enumerate(rows):
        if text_in(line, "item"):
            places.setdefault(_identity(line), []).append(at)
    return [
        PricedItem(
            text_in(rows[lines[0]], "item"),
            text_in(rows[lines[0]], "unit"),
            tuple(lines),
            tuple(dict.fromkeys(text_in(rows[at], "name") for at in lines)),
            tuple(
                sorted({p for at in lines if (p := number_in(rows[at], "unit_price")) is not None})
            ),
        )
        for lines in places.values()
    ]


def with_item_price(draft: Draft, item: PricedItem, price: Cell) -> Draft:
    lines = enumerate(draft.rows(COSTS))
    return draft.with_rows(
        COSTS, ({**line, "unit_price": price} if at in item.lines else line for at, line in lines)
    )


def _priced(line: Row, at: int, items: list[PricedItem]) -> Row:
    """Only where the line names its unit, and the item has one price in that unit."""
    for item in items:
        if at in item.lines and item.unit and len(item.prices) == 1:
            return {**line, "unit_price": item.prices[0]}
    return line


def _identity(line: Row) -> tuple[str, str, bool, bool]:
    item, unit = (fold(text_in(line, key)) for key in ("item", "unit"))
    # A sum for the whole area is not the price of one, even where neither names a unit.
    is_counted = bool(unit) or "quantity" in line
    return item, unit_key(unit), is_counted, line.get("kind") == INCOME
