"""The scheme made of a draft's sound rows, so that a budget shows while other rows are typed."""

import math
from typing import Any

from acp_engine.draft.checks.blanks import watering_calendar
from acp_engine.draft.checks.faults import Inspection
from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS, PHRASES
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SEASONS, SETTINGS
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.draft.conversion import RECORDS, in_engine_units, values_of
from acp_engine.draft.rows import Row, number_in, text_in
from acp_engine.model.scheme import (
    BudgetLine,
    Calendar,
    Change,
    Crop,
    CropYear,
    DoubtNote,
    Farmer,
    Limit,
    Month,
    MonthlyUse,
    Phrase,
    PlotType,
    Product,
    Rotation,
    Scheme,
    SeasonDates,
)
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import split_list

_RECORD_OF: dict[Table, Any] = {
    SEASONS: SeasonDates,
    PRODUCTS: Product,
    LIMITS: Limit,
    ROTATION: Rotation,
    COSTS: BudgetLine,
    CLIMATE: Month,
    CALENDAR: Calendar,
    MONTHLY_USE: MonthlyUse,
    YEARS: CropYear,
    WHAT_IFS: Change,
    FARMERS: Farmer,
    PHRASES: Phrase,
    DOUBTS: DoubtNote,
}


def sound_crops(inspection: Inspection) -> list[int]:
    """The crop rows whose water, cost and margin can be worked out."""
    draft = inspection.draft
    bad_settings = {fault.key for fault in inspection.faults if fault.table is SETTINGS}
    has_climate = not bad_settings & {"latitude", "altitude"} and not any(
        fault.table is CLIMATE for fault in inspection.faults
    )

    def is_sound(at: int, crop: Row) -> bool:
        calendar_row = watering_calendar(draft, at)
        has_water = calendar_row is None or (
            has_climate and inspection.is_sound(CALENDAR, calendar_row)
        )
        is_water_priced = crop.get("irrigated_fraction") == 0 or not bad_settings & {
            "water_price",
            "efficiency",
        }
        has_budget = all(inspection.is_sound(COSTS, line) for line in draft.budget_rows[at])
        return has_water and is_water_priced and has_budget and inspection.is_sound(CROPS, at)

    crops = enumerate(draft.rows(CROPS) if draft.has_known_area else ())
    return [at for at, crop in crops if is_sound(at, crop)]


def sound_scheme(inspection: Inspection, placed: dict[int, tuple[str, str]]) -> Scheme:
    """The scheme of the rows that have no fault.

    `placed` has the plot type and season of each crop row to take.
    """
    draft, area = inspection.draft, inspection.draft.area
    columns = {column.key: column for column in draft.columns(CROPS)}
    uses = {text_in(row, "name"): columns.get(text_in(row, USE_KEY)) for row in draft.rows(LIMITS)}

    def crop_of(row: Row, plot: str, season: str) -> Crop:
        values = values_of(CROPS, row, area) | {"plot_type": plot, "season": season}
        if (net := values.pop("net_irrigation")) is not None:
            values |= {"water_requirement": net, "rainfall": 0.0, "is_net_irrigation": True}
        if values["other_costs"] is None:
            values |= {"other_costs": 0.0, "has_other_costs": False}
        if values["crop_yield"] is None:
            values |= {"crop_yield": 0.0, "price": 0.0, "sold_as": "t", "has_own_harvest": False}
        typed = {
            name: in_engine_units(CROPS, row, column, use, area)
            for name, column in uses.items()
            if column and (use := number_in(row, column.key)) is not None
        }
        # A typed 0 is saved again as 0, since a blank would be doubted as a missing figure.
        zeros = tuple(name for name, use in typed.items() if not use)
        return Crop(
            **values, uses={name: use for name, use in typed.items() if use}, zero_uses=zeros
        )

    def sound(table: Table) -> list[dict[str, Any]]:
        rows = enumerate(draft.rows(table))
        return [values_of(table, row, area) for at, row in rows if inspection.is_sound(table, at)]

    bad = {fault.key for fault in inspection.faults if fault.table is SETTINGS}
    settings = values_of(SETTINGS, {k: v for k, v in draft.settings.items() if k not in bad}, area)
    settings |= {key: settings[key] or 0.0 for key in ("total_area", "water_price")}
    for table, record in _RECORD_OF.items():
        settings[RECORDS[table]] = tuple(record(**values) for values in sound(table))
    if settings["listed"]:
        settings["total_area"] = math.fsum(each.count * each.area for each in settings["listed"])
    settings["climate"] = tuple(sorted(settings["climate"], key=lambda m: MONTHS.index(m.name)))
    if bad & {"latitude", "altitude"} or len(settings["climate"]) < len(MONTHS):
        settings["climate"] = ()
    plots = (values | {"seasons": split_list(values["seasons"])} for values in sound(PLOT_TYPES))
    return Scheme(
        **settings,
        plot_types=tuple(PlotType(**values) for values in plots),
        crops=tuple(crop_of(draft.rows(CROPS)[at], *place) for at, place in placed.items()),
    )
