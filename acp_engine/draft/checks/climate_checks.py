"""The checks on each crop's water, the climate and the crop calendar."""

from functools import partial

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.checks.blanks import may_be_blank, watering_calendar
from acp_engine.draft.checks.faults import Inspection, subject
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE, STAGE_KEYS
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.rows import Row, number_in, ref_in
from acp_engine.notation.dates import MONTHS, YEAR
from acp_engine.notation.names import listed

_WATER_KEYS = ("water_requirement", "rainfall")
_FOUR_WAYS = (
    "Make it rain-fed (Irrigated fraction 0), give its Net irrigation, give its Water requirement "
    "and Rainfall, or work it out from the climate with a Crop calendar row."
)


def check_crop_water(inspection: Inspection) -> None:
    for index, crop in enumerate(inspection.draft.rows(CROPS)):
        name = subject(CROPS, crop)
        if "net_irrigation" in crop and "water_requirement" in crop:
            message = f"{name} has both a Water requirement and a Net irrigation. Clear one."
            inspection.report(CROPS, index, "net_irrigation", message)
        missing = [key for key in _WATER_KEYS if key not in crop]
        is_given = crop.get("irrigated_fraction") == 0 or "net_irrigation" in crop
        if missing and not is_given and watering_calendar(inspection.draft, index) is None:
            message = f"{name} needs {CROPS[missing[0]].needs}. {_FOUR_WAYS}"
            inspection.report(CROPS, index, missing[0], message)


def check_climate(inspection: Inspection) -> None:
    draft = inspection.draft
    months = draft.rows(CLIMATE)
    inspection.check_order(CLIMATE, "min_temperature", "max_temperature")
    inspection.check_unique(CLIMATE, _month_of, "Keep one row for each month.")
    missing = [month for month in MONTHS if month not in map(_month_of, months)]
    if months and missing:
        message = f"There is no row for {listed(missing, 'or')}. The climate needs all 12 months."
        inspection.report(CLIMATE, len(months) - 1, "name", message)
    is_estimated = any(
        "et0" not in month and may_be_blank(draft, CLIMATE, at, "et0")
        for at, month in enumerate(months)
    )
    if is_estimated and "latitude" not in draft.settings:
        message = "Estimating ET0 from temperatures needs the scheme's Latitude. Fill it in."
        inspection.report(SETTINGS, 0, "latitude", message)
    weather = {"humidity", "wind", "sunshine"}
    if "altitude" not in draft.settings and any(
        "et0" not in m and m.keys() >= weather for m in months
    ):
        message = "Estimating ET0 by Penman-Monteith needs the scheme's Altitude. Fill it in."
        inspection.report(SETTINGS, 0, "altitude", message)
    for index, crop in enumerate(() if months else draft.rows(CROPS)):
        if watering_calendar(draft, index) is not None and crop.get("irrigated_fraction") != 0:
            message = (
                f"{subject(CROPS, crop)} has a calendar, and there is no climate to work its water "
                "out from. Fill in the 12 months of Climate, or type its Water requirement."
            )
            inspection.report(CROPS, index, "water_requirement", message)
    _check_calendars(inspection)


def _check_calendars(inspection: Inspection) -> None:
    inspection.check_unique(
        CALENDAR, partial(ref_in, CALENDAR), "Keep one row for each crop and season."
    )
    for index, row in enumerate(inspection.draft.rows(CALENDAR)):
        days = sum(number_in(row, key) or 0 for key in STAGE_KEYS)
        if inspection.is_sound(CALENDAR, index) and not 1 <= days <= YEAR:
            message = (
                f"{subject(CALENDAR, row)}: the four stages add up to {days:.0f} days. "
                f"Make them come to between 1 and {YEAR}."
            )
            inspection.report(CALENDAR, index, STAGE_KEYS[-1], message)


def _month_of(row: Row) -> object:
    return read_cell(CLIMATE["name"], row.get("name"))
