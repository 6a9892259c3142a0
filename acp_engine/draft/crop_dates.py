"""A crop row's dates as the draft has them, even while the row has other faults."""

from collections.abc import Iterable

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.climate_tables import CALENDAR, STAGE_KEYS
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES, SEASONS
from acp_engine.draft.rows import Cell, Draft, Row, number_in, text_in
from acp_engine.model.scheme import BY_DATE, is_all_year
from acp_engine.model.stays import WHOLE_YEAR, Stay
from acp_engine.notation.dates import YEAR, date_on, day_of
from acp_engine.notation.names import fold, split_list
from acp_engine.notation.stay_dates import without_year

DATE_KEYS = ("from_date", "to_date")


def calendar_of(draft: Draft, crop_row: int) -> Row:
    """A crop row's row of the Crop calendar. Empty if it has none."""
    at = draft.calendar_rows[crop_row]
    return {} if at is None else draft.rows(CALENDAR)[at]


def day_in(column: Column, cell: Cell) -> int | None:
    """The day of the year in a cell, from 0. None if it is blank or cannot be read."""
    date = read_cell(column, cell)
    return day_of(without_year(date)) if isinstance(date, str) else None


def dates_by_default(draft: Draft, crop_row: int) -> tuple[dict[str, str], Table]:
    """What a crop row's blank From and To stand for, and the table that they come from."""
    if calendar := calendar_of(draft, crop_row):
        stay = calendar_stay(calendar)
        return dict(
            zip(DATE_KEYS, (stay.first_date, stay.last_date), strict=True)
        ) if stay else {}, CALENDAR
    label = fold(draft.index.identities[crop_row].season)
    season = next((row for row in draft.rows(SEASONS) if fold(text_in(row, "name")) == label), {})
    days = {key: day_in(SEASONS[key], season.get(key)) for key in DATE_KEYS}
    return {key: date_on(day) for key, day in days.items() if day is not None}, SEASONS


def calendar_stay(calendar: Row) -> Stay | None:
    """The days of a calendar's stages. None while it lacks a figure."""
    first = day_in(CALENDAR["planting_date"], calendar.get("planting_date"))
    stages = [days for key in STAGE_KEYS if (days := number_in(calendar, key)) is not None]
    is_whole = len(stages) == len(STAGE_KEYS) and 1 <= sum(stages) <= YEAR
    return Stay(first, int(sum(stages))) if first is not None and is_whole else None


def stay_in(draft: Draft, crop_row: int) -> Stay | None:
    """A crop row's stay. One that stands all year, and has no dates, has the whole year."""
    crop = draft.rows(CROPS)[crop_row]
    dates = {**dates_by_default(draft, crop_row)[0], **crop}
    first, last = (day_in(CROPS[key], dates.get(key)) for key in DATE_KEYS)
    if first is None or last is None:
        return WHOLE_YEAR if is_all_year(text_in(crop, "season")) else None
    return Stay.between(first, last)


def season_names(draft: Draft) -> list[str]:
    """Every season that could have dates: the plot types', and the labels on land by date."""
    names = [
        name for plot in draft.rows(PLOT_TYPES) for name in split_list(text_in(plot, "seasons"))
    ]
    names += [text_in(crop, "season") for crop in draft.rows(CROPS) if draft.is_by_date(crop)]
    found = {fold(name): name for name in names if name and not is_all_year(name)}
    return [name for key, name in found.items() if key != fold(BY_DATE)]


def undated_seasons(draft: Draft, crop_rows: Iterable[int]) -> list[str]:
    """The seasons of those of these crop rows that have no dates, and no row in Seasons."""
    bare = {
        fold(draft.index.identities[row].season) for row in crop_rows if not stay_in(draft, row)
    }
    bare -= {fold(text_in(row, "name")) for row in draft.rows(SEASONS)}
    return [season for season in season_names(draft) if fold(season) in bare]


def has_own_label(crop: Row) -> bool:
    """Whether its Season says more than its dates do."""
    first = without_year(text_in(crop, "from_date"))
    return fold(text_in(crop, "season")) not in ("", "all year", "by date", fold(first))
