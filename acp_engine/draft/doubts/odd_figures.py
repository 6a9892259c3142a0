"""Figures that are unlikely by themselves, or missing."""

import re
import statistics

from acp_engine.draft.checks.blanks import watering_calendar
from acp_engine.draft.checks.faults import subject
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.draft.doubts.cell_doubt import setting_cells
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.rows import number_in, text_in
from acp_engine.model.hectare import per_hectare
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import brief, figure, in_full, percent

_CODES = {999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 999999, -99, -99.9, -999, -999.9, -9999}
# As a price or a cost, 999 is an ordinary figure.
_MEASURED_CODES = _CODES | {999}
_MEASURED = ("water_requirement", "rainfall", "net_irrigation")
# As a share of its requirement.
_TOO_LITTLE_WATER = 0.5
_SEASONS_DIFFER_BY = 4
_TROPICS = 12
_RICE = re.compile(r"\b(?:rice|paddy|riz|arroz)\b")
# Round figures for an ordinary soil, for the officer to adjust.
_FLOODING = {"land_preparation": 200.0, "seepage": 5.0}
_MOST_AS_A_FRACTION = 3
# In m³/ha. The upper end is 5,000 mm, more than any land takes in a year.
_LIKELY_QUOTAS = (100, 50_000)


def odd_figures(slips: Slips) -> None:
    _missing_value_codes(slips)
    _fractions(slips)
    _too_little_water(slips)
    _latitude(slips)
    _dry_rice(slips)
    _volume_as_quota(slips)
    _fractions_for_years(slips)


def _missing_value_codes(slips: Slips) -> None:
    for table in (CROPS, CLIMATE):
        columns = [
            column
            for column in slips.draft.columns(table)
            if column.key in (*_MEASURED, "crop_yield", "price", "other_costs")
            or column.counts is not None
        ]
        for at, row in enumerate(slips.draft.rows(table)):
            for column in columns:
                typed = number_in(row, column.key)
                if typed and typed in (_MEASURED_CODES if column.key in _MEASURED else _CODES):
                    text = (
                        f"{subject(table, row)}: its {column.name} of {in_full(typed)} looks like "
                        "a code for a missing value. Type the real figure."
                    )
                    slips.doubt(table, at, column.key, text, {at: None})


def _fractions(slips: Slips) -> None:
    shares = {row: crop.irrigated_fraction for row, crop in slips.crops() if not crop.is_rain_fed}
    tiny = {row: round(100 * share, 9) for row, share in shares.items() if share <= 0.01}
    if tiny:
        names = [text_in(slips.draft.rows(CROPS)[row], "name") for row in tiny]
        text = (
            f"The Irrigated fraction of {listed(names)} is 1% or less, which takes almost no "
            "water. It may have been a fraction already, where 1 is all of the land."
        )
        slips.doubt(CROPS, min(tiny), "irrigated_fraction", text, tiny)


def _too_little_water(slips: Slips) -> None:
    for (row, crop), each in zip(slips.crops(), per_hectare(slips.sound), strict=True):
        shortage = max(0.0, each.water_requirement - each.rainfall)
        gets = each.water_requirement - shortage * (1 - crop.irrigated_fraction)
        is_thirsty = not crop.is_rain_fed and gets < _TOO_LITTLE_WATER * each.water_requirement
        if is_thirsty and not (
            crop.is_net_irrigation or slips.is_doubted(row, "irrigated_fraction")
        ):
            text = (
                f"{crop.name} gets {figure(gets)} of the {figure(each.water_requirement)} mm that "
                f"it needs, since only {percent(crop.irrigated_fraction)} of its land is "
                "irrigated. Its yield is counted in full on all of it."
            )
            slips.doubt(CROPS, row, "irrigated_fraction", text, {row: 1.0})


def _dry_rice(slips: Slips) -> None:
    in_use = {watering_calendar(slips.draft, row) for row, c in slips.crops() if not c.is_rain_fed}
    for at, row in enumerate(slips.draft.rows(CALENDAR)):
        name = text_in(row, "name")
        is_flooded = _RICE.search(fold(name)) and at in in_use
        if is_flooded and row.keys().isdisjoint(_FLOODING):
            text = (
                f"{name} has no Land preparation or Seepage. If it is flooded, its water is far "
                "too low without them."
            )
            action = "Add {:g} mm, and {:g} mm a day".format(*_FLOODING.values())
            mend = setting_cells(action, CALENDAR, {(at, k): mm for k, mm in _FLOODING.items()})
            slips.doubt(CALENDAR, at, "land_preparation", text, mends=[mend])


def _volume_as_quota(slips: Slips) -> None:
    scheme, typed = slips.sound, number_in(slips.draft.settings, "water_quota")
    least, most = _LIKELY_QUOTAS
    if typed and scheme.water_quota > most and least <= typed / scheme.total_area <= most:
        text = (
            f"The Water quota gives {in_full(typed)} m³ to each {scheme.area.noun}, far more than "
            "crops take. It may be the volume for the whole scheme."
        )
        cells = {(0, "water_quota"): None, (0, "water_volume"): typed}
        mend = setting_cells("Make it the volume", SETTINGS, cells)
        slips.doubt(SETTINGS, 0, "water_quota", text, mends=[mend])


def _fractions_for_years(slips: Slips) -> None:
    for key in ("crop_yield", "price"):
        rows = enumerate(slips.draft.rows(YEARS))
        given = {at: typed for at, row in rows if (typed := number_in(row, key))}
        if given and max(given.values()) <= _MOST_AS_A_FRACTION:
            text = (
                f"Every {YEARS[key].name} under Years is {_MOST_AS_A_FRACTION}% or less. They may "
                "be fractions, where 1 is a usual year."
            )
            slips.doubt(
                YEARS, min(given), key, text, {at: round(100 * f, 9) for at, f in given.items()}
            )


def _latitude(slips: Slips) -> None:
    latitude = slips.sound.latitude
    highs = [m.max_temperature for m in slips.sound.climate if m.max_temperature is not None]
    if latitude is None or abs(latitude) < _TROPICS or len(highs) < 12:
        return
    southern_summer = statistics.fmean([highs[11], *highs[:2]]) - statistics.fmean(highs[5:8])
    if abs(southern_summer) > _SEASONS_DIFFER_BY and (southern_summer > 0) == (latitude > 0):
        hot, side, other = (
            ("January", "north", "south") if latitude > 0 else ("July", "south", "north")
        )
        text = (
            f"The Latitude is {brief(abs(latitude))}° {side}, but {hot} is in the hot season, "
            f"as it is {other} of the equator. The wrong side gives the wrong water needs."
        )
        slips.doubt(SETTINGS, 0, "latitude", text, {0: -latitude})
