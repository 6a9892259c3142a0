"""Makes a crop's cost columns into the lines of its budget."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.line_amounts import amount_of
from acp_engine.draft.rows import Cell, cells_naming, number_in, ref_in, sale_measure_in
from acp_engine.model.crop_index import CropIndex
from acp_engine.model.scheme import INCOME, VALUE
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.number_format import brief
from acp_engine.notation.unit_words import singular_of
from acp_engine.reading.meaning.adding_up import is_near
from acp_engine.reading.meaning.header_words import without_unit
from acp_engine.reading.meaning.senses import BY_PRODUCT, COST_ITEM
from acp_engine.reading.meaning.stated_units import Stated, is_area
from acp_engine.reading.shape.parts import Field, Line
from acp_engine.reading.values.cells import Cells, times, value_of
from acp_engine.reading.values.further_harvests import as_income, keep_products_apart
from acp_engine.reading.values.table_values import Record

_ROUNDING = "Rounding in the file"


def read_budget(
    cells: Cells, crop: Record, by_harvest: dict[Field, Cell], keeps_zeros: bool
) -> None:
    """`by_harvest` gives the costs that are for each unit that is harvested."""
    part, line = cells.part, crop.line
    for each in part.fields_for(COST_ITEM, BY_PRODUCT):
        if each not in line.entries or line.entries[each].is_nothing:
            continue
        row: dict[str, Cell]
        if percent := line.entries[each].percent:
            row = {"quantity": percent, "per": VALUE}
        elif each in by_harvest:
            row = {"per": crop.cells.get("name"), "unit": sale_measure_in(crop.cells).name}
            row["unit_price"] = by_harvest[each]
        else:
            row = _made_of(cells, crop, each)
        row |= {"item": each.item or without_unit(each.header) or each.name}
        row |= as_income(row, crop) if each.column is BY_PRODUCT else {}
        if isinstance(when := read_cell(COSTS["when"], line.entries[each].when), str):
            row["when"] = when
        row = {key: cell for key, cell in row.items() if cell is not None}
        if row.get("unit_price") == 0 and not keeps_zeros:
            crop.cells |= {"other_costs": 0.0} if _has_no_costs(crop, each) else {}
        elif row.get("unit_price") is not None or percent:
            crop.budget.append(Record(part, line, row, source=each))
    for each in (each for each in part.quantities if each in line.entries):
        unit = each.unit.partition(" per ")[0]
        quantity = cells.read(each, line, replace(COSTS["quantity"], counts=unit))
        row = {"item": each.item, "quantity": quantity, "unit": singular_of(unit)}
        crop.budget.append(Record(part, line, row, source=each))
    if part.total and part.total in line.entries:
        _meet_total(cells, crop, part.total)
    has_lines = any("kind" not in each.cells for each in crop.budget)
    if has_lines and crop.cells.get("other_costs") == 0 and not part.field_for("other_costs"):
        del crop.cells["other_costs"]


def sum_of(lines: Iterable[Record], crop: Record) -> float:
    """What some lines of a crop's budget come to."""
    return sum(amount_of(line.cells, crop.cells) or 0.0 for line in lines)


def _has_no_costs(crop: Record, of: Field) -> bool:
    return of.column is COST_ITEM and "other_costs" not in crop.cells


def _made_of(cells: Cells, crop: Record, of: Field) -> dict[str, Cell]:
    """A quantity and a unit price if they make the line's amount, and otherwise a lump sum."""
    entry, amount = crop.line.entries[of], cells.read(of, crop.line)
    written = read_amount(entry.quantity) if isinstance(entry.quantity, str) else None
    unit = entry.counted_in.partition("/")[0].strip() or (written.unit.counted if written else "")
    if entry.quantity is None or "%" in unit or not isinstance(amount, float):
        return {"unit_price": amount}
    quantity, price = (
        value_of(replace(COSTS[key], counts=unit), raw, cells.mark(of))
        for key, raw in (("quantity", entry.quantity), ("unit_price", entry.unit_price))
    )
    quantity = times(quantity, _area_ratio(cells, of, crop.line))
    if not (isinstance(quantity, float) and quantity):
        return {"unit_price": amount}
    if isinstance(price, float) and not math.isclose(
        quantity * price, amount, rel_tol=0.01, abs_tol=0.51
    ):
        text = (
            f"{entry.place} gives {brief(amount)} for {of.name}, but its quantity and unit price "
            f"make {brief(quantity * price)}. The first is used."
        )
        crop.doubts.append((of.name, text))
    if is_area(unit):
        return {"unit_price": amount}
    if not (isinstance(price, float) and math.isclose(quantity * price, amount, rel_tol=1e-9)):
        price = float(f"{amount / quantity:.12g}")
    return {"quantity": quantity, "unit": singular_of(unit) or None, "unit_price": price}


def _area_ratio(cells: Cells, of: Field, line: Line) -> Fraction:
    _, found = cells.unit_of(of, line.entries[of], COST_ITEM)
    return cells.in_area(of, line, COST_ITEM, found or Stated())[1]


def _meet_total(cells: Cells, crop: Record, of: Field) -> None:
    """The file's total holds. What its items leave of it is the crop's Other costs."""
    part, line = cells.part, crop.line
    total = cells.read(of, line)
    inside = [each for each in crop.budget if each.source in part.inside]
    if not isinstance(total, float):
        crop.cells |= {"other_costs": total} if total else {}
        return
    taken = (cells.read(each, line, COST_ITEM) for each in part.taken_out)
    total -= sum(amount for amount in taken if isinstance(amount, float))
    items = sum_of(inside, crop)
    rest, added = round(total - items, 6), number_in(crop.cells, "other_costs") or 0.0
    if len(inside) > 1 or rest < 0:
        crop.items_and_total = (items, total)
    if rest < 0 and is_near(total, items):
        row: dict[str, Cell] = {"item": _ROUNDING, "unit_price": -rest, "kind": INCOME}
        crop.budget.append(Record(part, line, row, source=of))
        rest = 0.0
    elif rest < 0:
        crop.budget, rest = [each for each in crop.budget if each not in inside], total
    crop.cells["other_costs"] = round(rest + added, 9)


def lines_of_crops(crops: list[Record], is_update: bool) -> list[Record]:
    """Every crop's lines, under as many of its names as it takes to tell it from the others."""
    keep_products_apart(crops)
    index, lines = CropIndex([ref_in(CROPS, crop.cells) for crop in crops]), []
    for row, crop in enumerate(crops):
        # The scheme that is updated may have rows of this crop that the file has not.
        stated = ref_in(COSTS, crop.cells)
        owner = cells_naming(COSTS, stated if is_update else index.ref_for(row))
        for line in crop.budget:
            # Its name may have been settled since its budget was read.
            is_tied = line.cells.get("per", VALUE) != VALUE
            per = {"per": crop.cells.get("name")} if is_tied else {}
            lines.append(replace(line, cells=line.cells | owner | per))
    return lines
