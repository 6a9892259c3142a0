"""Reads what a crop's row gives beyond its own cells: its water, its budget and its stay."""

from fractions import Fraction

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import NET_IRRIGATION
from acp_engine.draft.line_amounts import sales_of
from acp_engine.draft.rows import is_cost, number_in
from acp_engine.reading.reader.budgets import read_budget
from acp_engine.reading.reader.figures import read_role, times
from acp_engine.reading.reader.records import Record, StatedSum
from acp_engine.reading.reader.stated_sums import read_stated_sums
from acp_engine.reading.reader.stays import read_stay
from acp_engine.reading.recipe import Recipe
from acp_engine.reading.vocabulary import senses


def complete_crop(crop: Record, recipe: Recipe) -> None:
    if not crop.table.is_as_saved:
        _read_water(crop, number_in(recipe.in_force, "efficiency") or 100.0)
        read_stay(crop)
    read_budget(crop, keeps_zeros=recipe.is_update)
    read_stated_sums(crop)
    if crop.table.works_from_sums:
        _work_from_sums(crop)


def _read_water(crop: Record, efficiency: float) -> None:
    cells, row, key = crop.cells, crop.row, NET_IRRIGATION.key
    applied = read_role(crop.table.role_for(senses.WATER_APPLIED.key), row)
    if applied is not None:
        # The planner adds the losses, which water applied has in it already.
        cells.setdefault(key, times(applied, Fraction(repr(efficiency)) / 100))
    amounts = map(row.entry, crop.table.roles_for(NET_IRRIGATION, senses.WATER_APPLIED))
    if any(entry and entry.text in "-–—" for entry in amounts):
        cells[key] = 0.0
    if row.is_rain_fed and not cells.get(key):
        cells["irrigated_fraction"] = 0.0


def _work_from_sums(crop: Record) -> None:
    """Works out the figures that a crop lacks from its revenue or its margin.

    A sum that is used so can no longer check the crop.
    """
    revenue = _stated(crop, senses.REVENUE)
    margin = _stated(crop, senses.MARGIN)
    has_costs = bool(crop.table.roles_for(*senses.COST_SENSES))
    if not crop.table.roles_for(senses.PRICE):
        if revenue:
            _price_from(crop, revenue.value, _other_income_in(crop, revenue))
            crop.stated.remove(revenue)
        elif margin:
            _price_from(crop, margin.value + _costs_of(crop), _other_income(crop))
            crop.stated.clear()
    sales = sales_of(crop.cells)
    if margin and sales is not None and not has_costs:
        crop.cells["other_costs"] = round(sales + _other_income(crop) - margin.value, 9)
        crop.stated = [each for each in crop.stated if each.role.column is not senses.MARGIN]


def _stated(crop: Record, column: Column) -> StatedSum | None:
    """The crop's first such sum, with one that is surely named going before the others."""
    own = [each for each in crop.stated if each.role.column is column]
    return min(own, key=lambda each: not each.role.is_surely_named, default=None)


def _price_from(crop: Record, income: float, other_income: float) -> None:
    """Gives a crop the price that makes this income. With no yield, it sells one unit."""
    if not crop.table.roles_for(senses.YIELD):
        crop.cells |= {"crop_yield": 1.0, "sold_as": "unit"}
    harvest = number_in(crop.cells, "crop_yield")
    if harvest:
        price = max(0.0, income - other_income) / harvest
        crop.cells["price"] = float(f"{price:.12g}")


def _other_income_in(crop: Record, revenue: StatedSum) -> float:
    """The by-products that a revenue takes in. That of the main product alone has none."""
    return 0.0 if revenue.role.is_main_sales else _other_income(crop)


def _other_income(crop: Record) -> float:
    return crop.sum_of(line for line in crop.budget if not is_cost(line.cells))


def _costs_of(crop: Record) -> float:
    lines = crop.sum_of(line for line in crop.budget if is_cost(line.cells))
    return lines + (number_in(crop.cells, "other_costs") or 0.0)
