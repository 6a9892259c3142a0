"""The changes that are made to budgets."""

from collections.abc import Collection
from dataclasses import dataclass

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.crop_lines import one_for_each_row
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft, Row, cells_naming, number_in, ref_in, text_in
from acp_engine.model.scheme import COST, HARVEST, VALUE
from acp_engine.notation.names import fold
from acp_engine.notation.unit_words import unit_key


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


def with_budget_line(draft: Draft, crop_row: int, kind: str = COST) -> Draft:
    """Adds a blank line, at the end of Costs, to this crop row's budget and no other."""
    line = cells_naming(COSTS, draft.index.ref_for(crop_row))
    line["kind"] = None if kind == COST else kind
    return draft.with_rows(COSTS, [*draft.rows(COSTS), line])


def with_own_harvest_named(crop_row: int, product: str, draft: Draft) -> Draft:
    """Moves a crop row's own yield and price to a Harvest line for this product."""
    crop = draft.rows(CROPS)[crop_row]
    draft = with_lines_split(draft, _lines_per_own_harvest(draft, crop_row))
    tied = {(at, "per"): product for at in _lines_per_own_harvest(draft, crop_row)}
    draft = with_cells(draft, COSTS, tied)
    line = {
        **cells_naming(COSTS, draft.index.ref_for(crop_row)),
        "item": product,
        "kind": HARVEST,
        "quantity": crop.get("crop_yield"),
        "unit": draft.harvests[crop_row][0].sale.text,
        "unit_price": crop.get("price"),
    }
    cleared = dict.fromkeys((crop_row, key) for key in ("crop_yield", "price", "sold_as"))
    return with_cells(draft, CROPS, cleared).with_rows(COSTS, [line, *draft.rows(COSTS)])


def _lines_per_own_harvest(draft: Draft, crop_row: int) -> list[int]:
    name, lines = fold(text_in(draft.rows(CROPS)[crop_row], "name")), draft.rows(COSTS)
    return [at for at in draft.budget_rows[crop_row] if fold(text_in(lines[at], "per")) == name]


def with_lines_split(draft: Draft, lines: Collection[int]) -> Draft:
    """Gives each crop row that shares one of these lines a copy of its own."""
    rows: list[Row] = []
    for at, line in enumerate(draft.rows(COSTS)):
        rows += (one_for_each_row(line, draft.index) if at in lines else []) or [line]
    return draft.with_rows(COSTS, rows)


def with_own_line(draft: Draft, line: int, crop_row: int, cells: Row) -> Draft:
    """Sets some cells of a line for one crop row alone, splitting it if it is shared."""
    own = line + crops_with_line(draft, line).index(crop_row)
    draft = with_lines_split(draft, [line]) if len(crops_with_line(draft, line)) > 1 else draft
    return with_cells(draft, COSTS, {(own, key): cell for key, cell in cells.items()})


def items_of(draft: Draft) -> list[PricedItem]:
    rows, places = draft.rows(COSTS), dict[tuple[str, str, bool, Cell], list[int]]()
    for at, line in enumerate(rows):
        if text_in(line, "item") and line.get("per") != VALUE:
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


def _identity(line: Row) -> tuple[str, str, bool, Cell]:
    item, unit = (fold(text_in(line, key)) for key in ("item", "unit"))
    # A sum for the whole area is not the price of one, even where neither names a unit.
    is_counted = bool(unit) or "quantity" in line or "per" in line
    return item, unit_key(unit), is_counted, line.get("kind", COST)
