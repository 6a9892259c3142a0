"""Reads what a crop's row gives beyond its own cells: its water, its budget and its stay."""

from fractions import Fraction

from acp_engine.draft.columns.tables import NET_IRRIGATION
from acp_engine.draft.line_amounts import sales_of
from acp_engine.draft.rows import number_in
from acp_engine.reading.reader.budgets import read_budget
from acp_engine.reading.reader.figures import read_role, times
from acp_engine.reading.reader.own_sums import OwnSums
from acp_engine.reading.reader.records import Record
from acp_engine.reading.reader.stays import read_stay
from acp_engine.reading.recipe import Recipe
from acp_engine.reading.vocabulary import senses


def complete_crop(crop: Record, recipe: Recipe, sums: OwnSums) -> None:
    if not crop.table.is_as_saved:
        _read_water(crop, number_in(recipe.in_force, "efficiency") or 100.0)
        read_stay(crop)
    read_budget(crop, keeps_zeros=recipe.is_update)
    sums.check(crop)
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
    """Where a file gives a revenue or a margin in place of the figures that it is made of."""
    table, cells = crop.table, crop.cells
    revenue, margin = table.role_for(senses.REVENUE.key), table.role_for(senses.MARGIN.key)
    income, left = read_role(revenue, crop.row), read_role(margin, crop.row)
    if table.roles_for(senses.YIELD, senses.PRICE):
        income = sales_of(cells) or 0.0
    else:
        if not revenue and isinstance(left, float):
            costs = (number_in(cells, "other_costs") or 0.0) + crop.sum_of(crop.budget)
            income = max(0.0, left + costs)
        if income is not None:
            cells |= {"crop_yield": 1.0, "price": income, "sold_as": "unit"}
    has_costs = table.roles_for(*senses.COST_SENSES)
    if not has_costs and isinstance(income, float) and isinstance(left, float):
        cells["other_costs"] = round(income - left, 9)
