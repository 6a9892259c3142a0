"""Tells the blank cells that something else stands in for from those that are missing."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.rows import Draft, is_cost
from acp_engine.model.scheme import VALUE


def may_be_blank(draft: Draft, table: Table, at: int, key: str) -> bool:
    """Whether a cell that is usually needed may be blank in this row."""
    row = draft.rows(table)[at]
    if table is CLIMATE and key == "et0":
        return "min_temperature" in row and "max_temperature" in row
    if table is SETTINGS and key == "water_price":
        return draft.is_rain_fed
    if table is SETTINGS and key == "total_area":
        return bool(draft.rows(FARMERS))
    if table is CROPS and key == "season":
        return draft.is_by_date(row)
    if table is CROPS and key == "other_costs":
        lines = draft.rows(COSTS)
        return any(is_cost(lines[line]) for line in draft.budget_rows[at])
    if table is CROPS and key in ("crop_yield", "price"):
        return draft.harvests[at][0].table is COSTS
    if table is COSTS and key == "unit_price":
        return row.get("per") == VALUE
    # A crop's water has a check of its own, which offers every way of giving it.
    return table is CROPS and key in ("water_requirement", "rainfall")


def watering_calendar(draft: Draft, crop_row: int) -> int | None:
    """The row of the Crop calendar that gives a crop row its water, if one does."""
    crop = draft.rows(CROPS)[crop_row]
    is_typed = "water_requirement" in crop or "net_irrigation" in crop
    return None if is_typed else draft.calendar_rows[crop_row]
