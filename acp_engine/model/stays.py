"""When each crop is on the land, and which crops are there together."""

from dataclasses import dataclass
from functools import lru_cache

from acp_engine.model.climate_water import calendars_of
from acp_engine.model.scheme import (
    ALL_YEAR,
    BY_DATE,
    Calendar,
    Crop,
    Scheme,
    SeasonDates,
    is_all_year,
    once_for_a_scheme,
)
from acp_engine.notation.dates import FIRST_DAYS, MONTH_OF_DAY, MONTHS, YEAR, date_on, day_of
from acp_engine.notation.names import fold


@dataclass(frozen=True)
class Stay:
    """A run of days, which may wrap round New Year. 1 January is day 0."""

    first: int
    days: int

    def __contains__(self, day: int) -> bool:
        return (day - self.first) % YEAR < self.days

    def __str__(self) -> str:
        return ALL_YEAR if self == WHOLE_YEAR else f"{self.first_date} to {self.last_date}"

    @staticmethod
    def between(first: int, last: int) -> "Stay":
        return Stay(first, (last - first) % YEAR + 1)

    @property
    def dates(self) -> tuple[str, str]:
        """What a page says under Plant on and Harvest by. A standing crop has no planting day."""
        return (ALL_YEAR, "") if self == WHOLE_YEAR else (self.first_date, self.last_date)

    @property
    def months(self) -> list[int]:
        """The months that it touches, from its first to its last."""
        starts = (
            start
            for start in range(self.first + 1, self.first + self.days)
            if start % YEAR in FIRST_DAYS
        )
        return list(dict.fromkeys(MONTH_OF_DAY[day % YEAR] for day in (self.first, *starts)))

    @property
    def first_date(self) -> str:
        return date_on(self.first)

    @property
    def last_date(self) -> str:
        return date_on(self.first + self.days - 1)

    def days_by_month(self) -> list[int]:
        months = [MONTH_OF_DAY[(self.first + day) % YEAR] for day in range(self.days)]
        return [months.count(month) for month in range(12)]


WHOLE_YEAR = Stay(0, YEAR)


@once_for_a_scheme
def stays_of(scheme: Scheme) -> list[Stay | None]:
    """Each crop row's stay. None for a row on land by seasons that nothing gives dates."""
    seasons = {fold(each.name): each for each in scheme.season_dates}
    by_date = {plot.name for plot in scheme.plot_types if plot.is_by_date}
    stays = []
    for crop, calendar in zip(scheme.crops, calendars_of(scheme), strict=True):
        stay = _stay(crop, calendar, seasons.get(fold(crop.season)))
        has_every_day = stay is None and is_all_year(crop.season) and crop.plot_type in by_date
        stays.append(WHOLE_YEAR if has_every_day else stay)
    return stays


@once_for_a_scheme
def months_of(scheme: Scheme) -> list[list[int]]:
    """Each crop row's months, from its first to its last. Empty if it has no dates."""
    stays = zip(scheme.crops, stays_of(scheme), strict=True)
    known = (stay or (WHOLE_YEAR if is_all_year(crop.season) else None) for crop, stay in stays)
    months = [_months_of(stay) if stay else [] for stay in known]
    if not scheme.cash_from:
        return months
    from_purse = _months_of(Stay(FIRST_DAYS[MONTHS.index(scheme.cash_from)], YEAR))
    rows = zip(scheme.crops, stays_of(scheme), months, strict=True)
    return [from_purse if is_standing(crop, stay) else own for crop, stay, own in rows]


def has_own_days(scheme: Scheme, row: int) -> bool:
    """Whether a row's dates are its own, and not just those of its season."""
    crop = scheme.crops[row]
    return bool(crop.from_date or crop.to_date or calendars_of(scheme)[row])


def is_standing(crop: Crop, stay: Stay | None) -> bool:
    """Whether a row is All year, with no dates that make it a shorter stay."""
    return is_all_year(crop.season) and (stay is None or stay.days >= YEAR)


@once_for_a_scheme
def holds_of(scheme: Scheme) -> list[Stay | None]:
    """The days on which each row keeps others off its land: its stay, and any days between."""
    gaps = {plot.name: int(plot.days_between or 0) for plot in scheme.plot_types if plot.is_by_date}
    return [
        stay and Stay(stay.first, min(YEAR, stay.days + gaps.get(crop.plot_type, 0)))
        for crop, stay in zip(scheme.crops, stays_of(scheme), strict=True)
    ]


@lru_cache(maxsize=4096)
def _months_of(stay: Stay) -> list[int]:
    return stay.months


@once_for_a_scheme
def rows_together(scheme: Scheme) -> dict[tuple[str, str], list[int]]:
    """The crop rows that share a plot type at one time, by plot type and season or date."""
    by_season, together = scheme.rows_by_season(), dict[tuple[str, str], list[int]]()
    for plot in scheme.plot_types:
        own = {season: rows for (name, season), rows in by_season.items() if name == plot.name}
        groups = _by_date(scheme, own[plot.seasons[0]]) if plot.is_by_date else _by_season(own)
        together |= {(plot.name, when): rows for when, rows in groups.items()}
    return together


def _by_season(seasons: dict[str, list[int]]) -> dict[str, list[int]]:
    """A plot type's rows in each season, with those that stand all year in every one."""
    standing = [row for season, rows in seasons.items() if is_all_year(season) for row in rows]
    in_turn = {name: rows + standing for name, rows in seasons.items() if not is_all_year(name)}
    return in_turn or seasons


def _by_date(scheme: Scheme, rows: list[int]) -> dict[str, list[int]]:
    """A plot type's rows on each day on which it can be fullest."""
    stays = {row: stay for row in rows if (stay := holds_of(scheme)[row])}
    days = _fullest_days(list(stays.values()))
    groups = {date_on(day): [row for row in stays if day in stays[row]] for day in days}
    return groups or {BY_DATE: rows}


def _fullest_days(stays: list[Stay]) -> list[int]:
    """Land is fullest on a planting day that a harvest follows before any other planting."""
    firsts = sorted({stay.first for stay in stays})
    lasts = {(stay.first + stay.days - 1) % YEAR for stay in stays}
    pairs = zip(firsts, [*firsts[1:], *(first + YEAR for first in firsts[:1])], strict=True)
    return [day for day, after in pairs if any(each % YEAR in lasts for each in range(day, after))]


def _stay(crop: Crop, calendar: Calendar | None, season: SeasonDates | None) -> Stay | None:
    """Each end is the crop's own, or else its calendar's, or else its season's."""
    first = last = None
    if calendar:
        first = day_of(calendar.planting_date)
        last = first + calendar.days - 1
    elif season:
        first, last = day_of(season.from_date), day_of(season.to_date)
    first = day_of(crop.from_date) if crop.from_date else first
    last = day_of(crop.to_date) if crop.to_date else last
    return None if first is None or last is None else Stay.between(first, last)
