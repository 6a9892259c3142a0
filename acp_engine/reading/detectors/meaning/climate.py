"""Settles a climate table that names no months, or gives its figures in other ways than ours."""

import re

from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.rows import Row, number_in
from acp_engine.model.evapotranspiration import daylight
from acp_engine.notation import dates
from acp_engine.reading.detectors.meaning.naming import UNIT
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.labelled_values import station_on
from acp_engine.reading.entries import Working
from acp_engine.reading.formats.book import Percent
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.stated_units import stated

_MONTH, _SUNSHINE, _WIND = CLIMATE["name"], CLIMATE["sunshine"], CLIMATE["wind"]
_PER_DAY = re.compile(r"mm per (?:d|day)")
_PER_MONTH = re.compile(r"mm(?: per (?:m|mo|mth|month))?")
_MOST_LATITUDE = 66


def drop_second_units(part: Part) -> None:
    """Rain or ET0 for both the day and the month is one figure. That in our own unit is read."""
    for column in (CLIMATE["rainfall"], CLIMATE["et0"]):
        both = part.fields_for(column)
        daily = [each for each in both if _PER_DAY.fullmatch(each.unit)]
        monthly = [each for each in both if _PER_MONTH.fullmatch(each.unit)]
        if len(both) == 2 and daily and monthly and _agree(part, daily[0], monthly[0]):
            second = monthly[0] if column.unit == "mm/day" else daily[0]
            if not any(each.is_settled for each in both):
                second.settle(None, "it is left out, as the same figure in another unit")


def _agree(part: Part, daily: Field, monthly: Field) -> bool:
    pairs = ((line.figure(daily) or 0.0, line.figure(monthly) or 0.0) for line in part.lines)
    return all(abs(day - month / 30) <= 0.6 + 0.1 * day for day, month in pairs)


def name_the_months(part: Part, remarks: Remarks) -> None:
    named = part.field_for("name")
    if len(part.lines) != len(dates.MONTHS) or (named and not part.is_empty(named)):
        return
    if named:
        named.settle(None)
    corner, first = part.fields[0].at, dates.MONTHS[0]
    if station_on(part.sheet):
        remarks.tell(f"{part.title}: the months run from January, as AQUASTAT writes them.")
    else:
        wording = "the twelve months have no names. Which is the first?"
        first = remarks.ask("first-month", wording, dates.MONTHS, part.title)
    months = Field(_MONTH.name, corner._replace(value=None), column=_MONTH, rank=Rank.EXACT)
    part.fields.insert(0, months)
    for at, line in enumerate(part.lines, start=dates.MONTHS.index(first)):
        line.entries[months] = corner._replace(value=dates.MONTHS[at % 12], row=line.row)


def bring_to_our_units(part: Part, settings: Row, remarks: Remarks) -> None:
    """Wind is rounded as it is converted, and the other two depend on the month."""
    wind = part.field_for(_WIND.key)
    speed = stated(wind.unit, _WIND) if wind and not remarks.given(UNIT + wind.id) else None
    if wind and speed and speed.scale != 1:
        _scale(part, wind, [float(speed.scale)] * len(dates.MONTHS))
        wind.unit, wind.note = _WIND.unit, f"it is read as Wind, in {_WIND.unit}"
    rain, sun = part.field_for("rainfall"), part.field_for(_SUNSHINE.key)
    if rain and _PER_DAY.fullmatch(rain.unit) and not remarks.given(UNIT + rain.id):
        _scale(part, rain, list(dates.DAYS_IN))
        rain.unit, rain.note = "mm", "it is multiplied by the days of each month"
    if not sun or sun.unit != "%" or remarks.given(UNIT + sun.id):
        return
    latitude = number_in(settings, "latitude")
    if latitude is None or abs(latitude) > _MOST_LATITUDE:
        sun.settle(None, "it is left out, since hours cannot be worked out with no Latitude")
        return
    _scale(part, sun, [daylight(latitude, first + 15) / 100 for first in dates.FIRST_DAYS])
    sun.unit, sun.note = _SUNSHINE.unit, "it is read as a share of the daylight, in hours"


def _scale(part: Part, of: Field, by_month: list[float]) -> None:
    for line in part.lines:
        try:
            month = dates.MONTHS.index(dates.read_month(line.text(part.field_for("name"))))
        except dates.DateError:
            # That is a fault of its own, and a figure in the wrong unit must not outlive it.
            line.entries.pop(of, None)
            continue
        if line.figure(of) is not None:
            entry = line.entries[of]
            shown = 100.0 if isinstance(entry.value, Percent) else 1.0
            working = Working((entry.value, shown, float(by_month[month])), decimals=2)
            line.entries[of] = entry.worked_out(working)
