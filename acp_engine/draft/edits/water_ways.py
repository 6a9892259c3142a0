"""The four ways of giving a crop its water."""

from collections.abc import Iterable
from enum import Enum

from acp_engine.draft.checks.blanks import watering_calendar
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft


class WaterWay(Enum):
    RAIN_FED = "Rain-fed"
    IRRIGATION = "An irrigation figure"
    REQUIREMENT = "Requirement and rainfall"
    CLIMATE = "From the climate"


# The cells that each way asks for.
WAY_KEYS = {
    WaterWay.RAIN_FED: (),
    WaterWay.IRRIGATION: ("net_irrigation",),
    WaterWay.REQUIREMENT: ("water_requirement", "rainfall"),
    WaterWay.CLIMATE: (),
}


def water_way(draft: Draft, row: int) -> WaterWay | None:
    """How a crop row gets its water. None while it has no water figure at all."""
    crop = draft.rows(CROPS)[row]
    if crop.get("irrigated_fraction") == 0:
        return WaterWay.RAIN_FED
    if "net_irrigation" in crop:
        return WaterWay.IRRIGATION
    if watering_calendar(draft, row) is not None:
        return WaterWay.CLIMATE
    return WaterWay.REQUIREMENT if crop.keys() & WAY_KEYS[WaterWay.REQUIREMENT] else None


def with_water_way(draft: Draft, rows: Iterable[int], way: WaterWay) -> Draft:
    """Sets how some crop rows get their water, and clears what another way had.

    A rain-fed crop keeps its need, to set against the rain.
    """
    others = {key for each, keys in WAY_KEYS.items() if each is not way for key in keys}
    cells: dict[tuple[int, str], Cell] = {}
    for row in rows:
        if way is WaterWay.RAIN_FED:
            cells |= {(row, "irrigated_fraction"): 0.0, (row, "net_irrigation"): None}
            continue
        cells |= {(row, key): None for key in others}
        if draft.rows(CROPS)[row].get("irrigated_fraction") == 0:
            cells[row, "irrigated_fraction"] = None
    return with_cells(draft, CROPS, cells)
