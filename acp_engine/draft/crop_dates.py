"""A crop row's dates as the draft has them, even while the row has other faults."""

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.climate_tables import CALENDAR, STAGE_KEYS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Draft, Row, number_in, text_in
from acp_engine.model.stays import Stay
from acp_engine.notation.dates import YEAR, date_on, day_of
from acp_engine.notation.names import fold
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


def dates_from_calendar(draft: Draft, crop_row: int) -> dict[str, str]:
    """What a blank From and To stand for."""
    calendar = calendar_of(draft, crop_row)
    first = day_in(CALENDAR["planting_date"], calendar.get("planting_date"))
    stages = [days for key in STAGE_KEYS if (days := number_in(calendar, key)) is not None]
    if first is None or len(stages) < len(STAGE_KEYS) or not 1 <= sum(stages) <= YEAR:
        return {}
    return {"from_date": date_on(first), "to_date": date_on(first + int(sum(stages)) - 1)}


def stay_in(draft: Draft, crop_row: int) -> Stay | None:
    dates = {**dates_from_calendar(draft, crop_row), **draft.rows(CROPS)[crop_row]}
    first, last = (day_in(CROPS[key], dates.get(key)) for key in DATE_KEYS)
    return None if first is None or last is None else Stay(first, (last - first) % YEAR + 1)


def has_own_label(crop: Row) -> bool:
    """Whether its Season says more than its dates do."""
    first = without_year(text_in(crop, "from_date"))
    return fold(text_in(crop, "season")) not in ("", "all year", "by date", fold(first))
