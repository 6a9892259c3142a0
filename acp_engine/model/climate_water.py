"""A crop's water in each month, from the climate and its calendar, after FAO-56."""

from dataclasses import dataclass
from functools import lru_cache

from acp_engine.model.evapotranspiration import et0s_of
from acp_engine.model.scheme import Calendar, Scheme, index_of, once_for_a_scheme
from acp_engine.notation.dates import DAYS_IN, MONTH_OF_DAY, YEAR, day_of

# FAO's indicative field application efficiencies (Irrigation Water Management, manual 4).
EFFICIENCIES = {"Flood": 60.0, "Sprinkler": 75.0, "Drip": 90.0}


@dataclass(frozen=True)
class Stand:
    """A calendar's year: for each month, the days that the crop stands and their sum of Kc."""

    days: tuple[int, ...]
    kc_days: tuple[float, ...]


def kc_on(calendar: Calendar, day: int) -> float:
    """The crop coefficient on a day of its calendar. The planting date is day 1."""
    developing = day - calendar.initial_days
    ripening = developing - calendar.development_days - calendar.mid_days
    if developing <= 0:
        return calendar.kc_initial
    if developing <= calendar.development_days:
        share = developing / calendar.development_days
        return calendar.kc_initial + share * (calendar.kc_mid - calendar.kc_initial)
    if ripening <= 0:
        return calendar.kc_mid
    return calendar.kc_mid + ripening / calendar.late_days * (calendar.kc_end - calendar.kc_mid)


@lru_cache(maxsize=8192)
def stand_of(calendar: Calendar) -> Stand:
    days, kc_days, start = [0] * 12, [0.0] * 12, day_of(calendar.planting_date)
    for day in range(calendar.days):
        month = MONTH_OF_DAY[(start + day) % YEAR]
        days[month] += 1
        kc_days[month] += kc_on(calendar, day + 1)
    return Stand(tuple(days), tuple(kc_days))


@once_for_a_scheme
def calendars_of(scheme: Scheme) -> list[Calendar | None]:
    """Each crop row's calendar, if it has one."""
    places = index_of(scheme).closest_line(each.ref for each in scheme.calendars)
    return [None if at is None else scheme.calendars[at] for at in places]


def effective_rain(rainfall: float) -> float:
    """The USDA Soil Conservation Service's share of a month's rain that a crop can use."""
    return rainfall * (125 - 0.2 * rainfall) / 125 if rainfall <= 250 else 125 + 0.1 * rainfall


def use_and_rain(scheme: Scheme, calendar: Calendar) -> list[tuple[float, float]]:
    """Each month's crop use and effective rain, in mm."""
    stand, flooding = stand_of(calendar), flooding_of(calendar)
    return [
        (kc_days * et0 + flood, effective_rain(month.rainfall) * days / length)
        for month, et0, kc_days, flood, days, length in zip(
            scheme.climate,
            et0s_of(scheme),
            stand.kc_days,
            flooding,
            stand.days,
            DAYS_IN,
            strict=True,
        )
    ]


def flooding_of(calendar: Calendar) -> list[float]:
    """Each month's land preparation and seepage, in mm."""
    flooding = [days * (calendar.seepage or 0.0) for days in stand_of(calendar).days]
    flooding[MONTH_OF_DAY[day_of(calendar.planting_date)]] += calendar.land_preparation or 0.0
    return flooding
