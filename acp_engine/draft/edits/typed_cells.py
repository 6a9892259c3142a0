"""What is typed or pasted into cells, with the units that it may bring."""

from collections.abc import Mapping

from acp_engine.draft.cell_entry import cell_text, read_typed, with_sale_unit
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.conversion import with_area_unit
from acp_engine.draft.edits.household_edits import for_all_households, for_each_household
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, text_in
from acp_engine.draft.typed_units import counted_in, harvest_named
from acp_engine.model.errors import InputError
from acp_engine.model.scheme import VALUE
from acp_engine.notation.amounts import decimal_marks, quantity_and_price, read_amount
from acp_engine.notation.measures import TONNE, Measure, MeasureError
from acp_engine.notation.names import listed, quoted, tidy

# By row and key.
Texts = Mapping[tuple[int, str], str]
_QUANTITY_AND_PRICE = {CROPS: ("crop_yield", "price"), COSTS: ("quantity", "unit_price")}
_WEIGHTS = ("t", "kg", "quintal", "lb")


def with_typed(draft: Draft, table: Table, row: int, key: str, text: str) -> Draft:
    """The draft with one typed cell.

    Raises InputError for an area unit that is not known, since every figure rests on it.
    """
    if table is SETTINGS and key == "area_unit":
        try:
            return with_area_unit(draft, tidy(text) or None)
        except MeasureError as error:
            raise InputError(str(error)) from None
    return with_texts(draft, table, {(row, key): text})


def with_texts(draft: Draft, table: Table, texts: Texts) -> Draft:
    return with_cells(draft, table, typed_cells(draft, table, texts)) if texts else draft


def typed_cells(draft: Draft, table: Table, texts: Texts) -> dict[tuple[int, str], Cell]:
    """The cells that these texts set. "25 bags" in a new row sets Sold as too."""
    rows, cells = dict(enumerate(draft.rows(table))), dict[tuple[int, str], Cell]()
    texts = _with_prices_apart(table, texts)
    columns = {column.key: column for column in draft.columns(table)}
    marks = _marks_of({place: t for place, t in texts.items() if columns[place[1]].is_number})
    # Words first, since they say what the figures are in.
    for (at, key), text in sorted(texts.items(), key=lambda item: columns[item[0][1]].is_number):
        row = rows.get(at, {})
        brought = _unit_brought(draft, table, row, key, text)
        column = draft.column(table, key, {**row, **brought})
        each_ones = for_each_household(table, key, text)
        brought[key] = read_typed(column, each_ones or text, marks.get(key))
        if each_ones:
            brought[key] = for_all_households(draft, brought[key], text)
        if table is CROPS and "sold_as" in brought:
            brought = _read_again(draft, {**row, **brought}) | brought
        rows[at] = {each: cell for each, cell in {**row, **brought}.items() if cell is not None}
        cells |= {(at, each): cell for each, cell in brought.items()}
    return cells


def _with_prices_apart(table: Table, texts: Texts) -> Texts:
    """The texts with "2 bags @ 3,500" shared out between a row's quantity and its price."""
    keys: tuple[str, ...] = _QUANTITY_AND_PRICE.get(table, ())
    apart = dict(texts)
    for (row, key), text in texts.items():
        if key in keys and (parts := quantity_and_price(tidy(text))):
            apart |= {(row, each): part for each, part in zip(keys, parts, strict=True)}
            counted, priced = map(read_amount, parts)
            # The price is for the unit that is typed with it, whatever the row had before.
            unit = counted_in(counted.unit, table[keys[0]]) if counted and counted.unit else ""
            if unit and table is COSTS:
                apart[row, "unit"] = unit
            elif unit and priced and not priced.unit.per:
                apart[row, keys[1]] = f"{parts[1]} per {unit}"
    return apart


def _marks_of(figures: Texts) -> dict[str, str]:
    """The decimal mark that each column's figures show, or failing that the whole block's."""
    by_key: dict[str, list[str]] = {}
    for (_, key), text in figures.items() if len(figures) > 1 else ():
        by_key.setdefault(key, []).append(text)
    everywhere = decimal_marks(figures.values())
    found = {key: decimal_marks(own) or everywhere for key, own in by_key.items()}
    # With both marks in use, an empty one leaves "1,234" in doubt.
    return {key: min(marks) if len(marks) == 1 else "" for key, marks in found.items() if marks}


def _unit_brought(draft: Draft, table: Table, row: Row, key: str, text: str) -> dict[str, Cell]:
    written = read_amount(tidy(text))
    if not (written and written.unit):
        return {}
    column = draft.column(table, key)
    if table is CROPS and (named := harvest_named(written.unit, column)):
        return _sold_as(row, key, named)
    if (
        table is COSTS
        and "unit" not in row
        and row.get("per") != VALUE
        and (unit := counted_in(written.unit, column))
    ):
        return {"unit": unit}
    return {}


def _sold_as(row: Row, key: str, named: Measure) -> dict[str, Cell]:
    """The cells that change when a typed figure names what its crop is sold as.

    The row's bare figures become faults, since they may have been for bags or for tonnes.
    """
    if "sold_as" in row:
        gains_weight = named.size and text_in(row, "sold_as") == named.name != named.text
        return {"sold_as": named.text} if gains_weight else {}
    others = [each for each in CROPS.columns if each.harvest_power and each.key != key]
    bare = [each for each in others if isinstance(row.get(each.key), float)]
    if named.name == "t" or (bare and named.name in _WEIGHTS):
        return {}
    cells: dict[str, Cell] = {"sold_as": named.text}
    units = (named, TONNE) if named.size else (named,)
    for each in bare:
        typed = cell_text(row[each.key])
        ways = [quoted(with_sale_unit(typed, each, unit)) for unit in units]
        cure = f"Type {listed(ways, 'or')}."
        # The mark keeps it a question after a save.
        cells[each.key] = Unreadable(f"{typed} ?", f"It is now sold by the {named.noun}. {cure}")
    return cells


def _read_again(draft: Draft, row: Row) -> dict[str, Cell]:
    """The row's unreadable figures that can be read, now that its Sold as has changed."""
    again = {
        key: read_typed(draft.column(CROPS, key, row), cell.text)
        for key, cell in row.items()
        if isinstance(cell, Unreadable) and draft.column(CROPS, key).harvest_power
    }
    return {key: cell for key, cell in again.items() if isinstance(cell, float)}
