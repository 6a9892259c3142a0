"""Planning land by date, and making a limit hold by month."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES
from acp_engine.draft.crop_dates import calendar_of, day_in, stay_in
from acp_engine.draft.edits.crop_references import following_crops
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import (
    Cell,
    Draft,
    Row,
    cells_naming,
    number_in,
    ref_in,
    season_label,
    text_in,
)
from acp_engine.model.errors import InputError
from acp_engine.model.scheme import BY_DATE
from acp_engine.model.stays import Stay
from acp_engine.notation.amounts import decimal_marks
from acp_engine.notation.dates import MONTH_OF_DAY, YEAR, date_on
from acp_engine.notation.names import fold

ALL_YEAR = Stay(0, YEAR)
# Beside the months' keys: the figure for the whole year.
TOTAL = "total"
_BOUNDS = ("at_least", "at_most")


def with_plot_by_date(draft: Draft, plot_type: str) -> Draft:
    names = [fold(text_in(plot, "name")) for plot in draft.rows(PLOT_TYPES)]
    return with_cells(draft, PLOT_TYPES, {(names.index(fold(plot_type)), "seasons"): BY_DATE})


def with_another_planting(draft: Draft, crop_row: int, first: int) -> Draft:
    """Adds a copy below a crop row, with its dates, calendar and months moved to that day."""
    draft = _with_label(draft, crop_row)
    crops, crop = list(draft.rows(CROPS)), draft.rows(CROPS)[crop_row]
    stay, calendar = stay_in(draft, crop_row), calendar_of(draft, crop_row)
    assert stay is not None
    moved, shift = Stay(first, stay.days), first - stay.first
    dates = {"from_date": moved.first_date, "to_date": moved.last_date}
    # The first planting still keeps the minimum, which a copy would double.
    copy = {**crop, **dates, "season": moved.first_date, "min_area": None}
    crops.insert(crop_row + 1, copy)
    draft = following_crops(draft.with_rows(CROPS, crops), [(crop, copy)])
    planted = day_in(CALENDAR["planting_date"], calendar.get("planting_date"))
    if planted is not None:
        draft = with_own_calendar(draft, crop_row + 1, {"planting_date": date_on(planted + shift)})
    for limit in (text_in(row, "name") for row in draft.rows(LIMITS)):
        if (at := monthly_row(draft, limit, crop_row)) is not None:
            months = _moved(draft.rows(MONTHLY_USE)[at], stay, shift)
            draft = with_months_of(draft, limit, crop_row + 1, months)
    return draft


def with_own_calendar(draft: Draft, crop_row: int, cells: Row) -> Draft:
    """Sets some cells of one crop row's calendar, and of no other row's."""
    # Its date belongs to this season, so it must not spread to a row that is added later.
    cells = {**cells, "season": draft.index.identities[crop_row].season or None}
    return _with_own_line(draft, CALENDAR, draft.calendar_rows[crop_row], crop_row, cells)


def _with_own_line(draft: Draft, table: Table, at: int | None, crop_row: int, cells: Row) -> Draft:
    """Changes the line that a crop row follows. If other rows follow it too, it gets a copy."""
    rows = list(draft.rows(table))
    if at is not None and len(draft.index.rows_of(ref_in(table, rows[at]))) == 1:
        rows[at] = {**rows[at], **cells}
    else:
        own = draft.index.ref_for(crop_row)
        rows.append({**({} if at is None else rows[at]), **cells_naming(table, own), **cells})
    return draft.with_rows(table, rows)


def monthly_limit_rows(draft: Draft) -> list[int]:
    """The rows of Limits that hold month by month."""
    names = (fold(text_in(limit, "name")) for limit in draft.rows(LIMITS))
    return [at for at, name in enumerate(names) if name in draft.monthly_limits]


def total_of(months: Row, blank: float = 0.0) -> float:
    """A row of Monthly use added up, with a figure for its blanks."""
    figures = (number_in(months, key) if key in months else blank for key in MONTH_KEYS)
    return round(math.fsum(figure or 0.0 for figure in figures), 9)


def monthly_row(draft: Draft, limit: str, crop_row: int | None) -> int | None:
    """The row of Monthly use that serves a crop row, or with no crop the limit's own At most."""
    if crop_row is not None:
        return draft.monthly_rows(limit)[crop_row]
    caps = ((at, row) for at, row in enumerate(draft.rows(MONTHLY_USE)) if "crop" not in row)
    return next((at for at, row in caps if fold(text_in(row, "name")) == fold(limit)), None)


def with_months_of(draft: Draft, limit: str, crop_row: int | None, months: Row) -> Draft:
    """Sets some months of one crop row alone, or with no crop of the limit's own At most."""
    at, cells = monthly_row(draft, limit, crop_row), {"name": limit, **months}
    if crop_row is not None:
        return _with_own_line(draft, MONTHLY_USE, at, crop_row, cells)
    at = len(draft.rows(MONTHLY_USE)) if at is None else at
    return with_cells(draft, MONTHLY_USE, {(at, key): cell for key, cell in cells.items()})


def with_typed_months(
    draft: Draft, limit_row: int, crop_row: int | None, texts: Mapping[str, str]
) -> Draft:
    """Takes in typed months: a crop's or, with no crop, the limit's At most.

    A TOTAL by itself is spread over the crop's dates.
    """
    limit = draft.rows(LIMITS)[limit_row]
    name, use_key = text_in(limit, "name"), text_in(limit, USE_KEY)
    marks = decimal_marks(texts.values()) if len(texts) > 1 else set()
    column, mark = draft.column(CROPS, use_key), min(marks) if len(marks) == 1 else None
    months = {key: read_typed(column, text, mark) for key, text in texts.items()}
    total = months.pop(TOTAL, None)
    if crop_row is None:
        return with_months_of(draft, name, None, months) if months else draft
    has_yearly = use_key in draft.rows(CROPS)[crop_row]
    if not months and isinstance(total, float):
        return _spread(draft, limit_row, crop_row, total)
    if not months and (total is not None or has_yearly):
        # What cannot be read stays in sight, as a fault of the crop's own cell.
        return with_cells(draft, CROPS, {(crop_row, use_key): total})
    return _with_crop_months(draft, limit_row, crop_row, months or dict.fromkeys(MONTH_KEYS))


def with_use_spread(draft: Draft, limit_row: int, crop_row: int) -> Draft:
    """Spreads a crop's figure for the year, or else the sum of its months, over its dates."""
    limit, crop = draft.rows(LIMITS)[limit_row], draft.rows(CROPS)[crop_row]
    total = number_in(crop, text_in(limit, USE_KEY))
    if total is None and (at := monthly_row(draft, text_in(limit, "name"), crop_row)) is not None:
        total = total_of(draft.rows(MONTHLY_USE)[at])
    return draft if total is None else _spread(draft, limit_row, crop_row, total)


def with_limit_by_month(draft: Draft, limit_row: int, bounds: Row) -> Draft:
    """`bounds` has At least and At most for one month. Each crop's figure is spread."""
    name = text_in(draft.rows(LIMITS)[limit_row], "name")
    draft = with_cells(draft, LIMITS, {(limit_row, key): cell for key, cell in bounds.items()})
    use_key = text_in(draft.rows(LIMITS)[limit_row], USE_KEY)
    draft = with_months_of(draft, name, None, {})
    for row, crop in enumerate(draft.rows(CROPS)):
        if text_in(crop, "name") and (total := number_in(crop, use_key)) is not None:
            draft = _spread(draft, limit_row, row, total)
    return draft


def with_limit_by_year(draft: Draft, limit_row: int) -> Draft:
    """Makes a monthly limit hold for the year, by adding up its months and each crop's."""
    limit, rows = draft.rows(LIMITS)[limit_row], draft.rows(MONTHLY_USE)
    name, least, most = text_in(limit, "name"), *(number_in(limit, key) for key in _BOUNDS)
    own = monthly_row(draft, name, None)
    year = total_of({} if own is None else rows[own], math.inf if most is None else most)
    bounds = (least and round(least * len(MONTH_KEYS), 9), year if math.isfinite(year) else None)
    uses: dict[tuple[int, str], Cell] = {
        (row, text_in(limit, USE_KEY)): total_of(rows[at])
        for row, at in enumerate(draft.monthly_rows(name))
        if at is not None
    }
    cells = {(limit_row, key): bound for key, bound in zip(_BOUNDS, bounds, strict=True)}
    draft = with_cells(with_cells(draft, CROPS, uses), LIMITS, cells)
    return draft.with_rows(MONTHLY_USE, (r for r in rows if fold(text_in(r, "name")) != fold(name)))


def monthly_shares(limit: Row) -> dict[str, Cell]:
    """A twelfth of each bound that a limit for the year has."""
    bounds = {key: number_in(limit, key) for key in _BOUNDS}
    return {key: float(f"{b / 12:.4g}") for key, b in bounds.items() if b is not None}


def _spread(draft: Draft, limit_row: int, crop_row: int, total: float) -> Draft:
    """A first guess for the officer to adjust: the same on each of its days, or of the year's."""
    stay = stay_in(draft, crop_row) or ALL_YEAR
    months = _rounded([total * days / stay.days for days in stay.days_by_month()], total)
    return _with_crop_months(draft, limit_row, crop_row, months)


def _with_crop_months(
    draft: Draft, limit_row: int, crop_row: int, months: dict[str, Cell]
) -> Draft:
    limit, crop = draft.rows(LIMITS)[limit_row], draft.rows(CROPS)[crop_row]
    if not text_in(crop, "name"):
        # A row of months with no crop would be taken for the limit's At most.
        raise InputError(f"Name the crop in row {crop_row + 1} first, on the Crops page.")
    draft = with_cells(
        _with_label(draft, crop_row), CROPS, {(crop_row, text_in(limit, USE_KEY)): None}
    )
    return with_months_of(draft, text_in(limit, "name"), crop_row, months)


def _with_label(draft: Draft, crop_row: int) -> Draft:
    """Gives a crop row on land by date a Season, by which other tables can name it."""
    crop = draft.rows(CROPS)[crop_row]
    if "season" in crop or not draft.is_by_date(crop):
        return draft
    stay = stay_in(draft, crop_row)
    label = season_label(crop) or (stay.first_date if stay else None)
    return with_cells(draft, CROPS, {(crop_row, "season"): label})


def _moved(months: Row, stay: Stay, shift: int) -> dict[str, Cell]:
    """A crop's monthly figures, moved by some days.

    Each lies evenly on the crop's days in its month.
    """
    moved = [0.0] * len(MONTH_KEYS)
    for month, key in enumerate(MONTH_KEYS):
        days = [day for day in range(YEAR) if MONTH_OF_DAY[day] == month]
        days = [day for day in days if day in stay] or days
        for day in days:
            moved[MONTH_OF_DAY[(day + shift) % YEAR]] += (number_in(months, key) or 0.0) / len(days)
    return _rounded(moved, total_of(months))


def _rounded(figures: Sequence[float], total: float) -> dict[str, Cell]:
    """Monthly figures as cells, rounded so that they still add up to the total."""
    size = max(map(abs, figures))
    places = max(1, 1 - math.floor(math.log10(size))) if size else 1
    so_far = [round(each, places) for each in accumulate(figures)]
    so_far = [total if each == so_far[-1] else each for each in so_far]
    steps = zip(MONTH_KEYS, pairwise([0.0, *so_far]), strict=True)
    return {key: round(now - before, 9) or None for key, (before, now) in steps}
