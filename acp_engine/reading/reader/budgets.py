"""Makes a crop's costs and incomes into the lines of its budget."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.rows import Cell, is_cost, number_in, sale_measure_in
from acp_engine.model.scheme import INCOME, VALUE
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.number_format import brief
from acp_engine.notation.unit_words import singular_of
from acp_engine.reading.reader.figures import figure_of, is_near, read_role, times, value_of
from acp_engine.reading.reader.records import Record
from acp_engine.reading.recipe import Fate, Role
from acp_engine.reading.vocabulary.senses import BY_PRODUCT, COST_ITEM
from acp_engine.reading.vocabulary.stated_units import is_area

_ROUNDING = "Rounding in the file"


def read_budget(crop: Record, keeps_zeros: bool) -> None:
    table, row = crop.table, crop.row
    for role in table.fated(Fate.LINE):
        if role not in row.conversions:
            continue
        line = _line_of(crop, role)
        is_free = line.get("quantity" if line.get("per") == VALUE else "unit_price") == 0
        if is_free and not keeps_zeros:
            if role.column is COST_ITEM:
                crop.cells.setdefault("other_costs", 0.0)
                crop.sources.setdefault("other_costs", []).extend(row.entries_of(role))
        elif "unit_price" in line or line.get("per") == VALUE:
            crop.add_line(role, line)
    for role in table.fated(Fate.QUANTITY):
        if role not in row.conversions:
            continue
        unit = singular_of(row.conversions[role].column.counts or "")
        crop.add_line(role, {"item": role.item, "quantity": read_role(role, row), "unit": unit})
    if table.total and table.total in row.entries:
        _meet_total(crop, table.total)
    costs = [line for line in crop.budget if is_cost(line.cells)]
    if costs and crop.cells.get("other_costs") == 0 and not table.role_for("other_costs"):
        # The lines make up the whole of the total, which lives on in them.
        del crop.cells["other_costs"]
        total = crop.sources.pop("other_costs", [])
        costs[0].sources = {key: own + total for key, own in costs[0].sources.items()}


def _line_of(crop: Record, role: Role) -> dict[str, Cell]:
    entry, amount = crop.row.entries[role], read_role(role, crop.row)
    line: dict[str, Cell]
    if entry.is_share:
        line = {"quantity": amount, "per": VALUE}
    elif crop.row.conversions[role].column.harvest_power:
        unit = sale_measure_in(crop.cells).name
        line = {"per": crop.cells.get("name"), "unit": unit, "unit_price": amount}
    else:
        line = _made_of(crop, role, amount)
    line |= {"item": role.item, "kind": INCOME if role.column is BY_PRODUCT else None}
    if entry.when and isinstance(when := read_cell(COSTS["when"], entry.when), str):
        line["when"] = when
    return {key: cell for key, cell in line.items() if cell is not None}


def _made_of(crop: Record, role: Role, amount: Cell) -> dict[str, Cell]:
    """A quantity and a unit price if they make the line's amount, and otherwise a lump sum."""
    entry, (_, mark, _, to_our_area) = crop.row.entries[role], crop.row.conversions[role]
    written = read_amount(entry.quantity) if isinstance(entry.quantity, str) else None
    unit = entry.counted_in.partition("/")[0].strip() or (written.unit.counted if written else "")
    if entry.quantity is None or "%" in unit or not isinstance(amount, float):
        return {"unit_price": amount}
    quantity = value_of(_counting("quantity", unit), entry.quantity, mark)
    price = value_of(_counting("unit_price", unit), entry.unit_price, mark)
    if rounds := figure_of(entry.rounds, mark):
        quantity = times(figure_of(entry.quantity, mark), Fraction(repr(rounds)))
    quantity = times(quantity, to_our_area)
    if not (isinstance(quantity, float) and quantity):
        return {"unit_price": amount}
    product = quantity * price if isinstance(price, float) else None
    if product is not None and not math.isclose(product, amount, rel_tol=0.01, abs_tol=0.51):
        text = (
            f"{entry.place} gives {brief(amount)} for {role.name}, but its quantity and unit price "
            f"make {brief(product)}. The first is used."
        )
        crop.doubts.append((role.name, text))
    if is_area(unit):
        return {"unit_price": amount}
    if product is None or not math.isclose(product, amount, rel_tol=1e-9):
        price = float(f"{amount / quantity:.12g}")
    return {"quantity": quantity, "unit": singular_of(unit) or None, "unit_price": price}


@lru_cache(maxsize=1024)
def _counting(key: str, unit: str) -> Column:
    """A column of Costs, for a line that is counted in this unit."""
    return replace(COSTS[key], counts=unit)


def _meet_total(crop: Record, role: Role) -> None:
    """The file's total holds. What its items leave of it is the crop's Other costs."""
    total = read_role(role, crop.row)
    inside = [each for each in crop.budget if each.source and each.source.is_in_total]
    crop.sources.setdefault("other_costs", []).extend(crop.row.entries_of(role))
    if not isinstance(total, float):
        crop.cells |= {"other_costs": total} if total else {}
        return
    taken = (read_role(each, crop.row) for each in crop.table.fated(Fate.TAKEN_OUT))
    total -= sum(amount for amount in taken if isinstance(amount, float))
    items = crop.sum_of(inside)
    rest, added = round(total - items, 6), number_in(crop.cells, "other_costs") or 0.0
    if len(inside) > 1 or rest < 0:
        crop.items_and_total = (items, total)
    if rest < 0 and is_near(total, items):
        crop.add_line(role, {"item": _ROUNDING, "unit_price": -rest, "kind": INCOME})
        rest = 0.0
    elif rest < 0:
        # The total stands for items that add up to more than it, and the check doubts them.
        for line in inside:
            crop.budget.remove(line)
            crop.sources["other_costs"] += line.sources["unit_price"]
        rest = total
    crop.cells["other_costs"] = round(rest + added, 9)
