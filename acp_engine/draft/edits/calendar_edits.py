"""Planning land by date, and making a limit hold by month."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from acp_engine.draft.cell_entry import read_cell, read_typed
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR, STAGE_KEYS
from acp_engine.draft.columns.kinds import YES, Table
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SEASONS
from acp_engine.draft.crop_dates import calendar_of, day_in, stay_in
from acp_engine.draft.edits.budget_edits import with_own_line
from acp_engine.draft.edits.following import following_copies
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
from acp_engine.notation.dates import MONTH_OF_DAY, YEAR, date_on, months_in, months_text
from acp_engine.notation.names import fold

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
    stay, calendar = _known_stay(draft, crop_row), calendar_of(draft, crop_row)
    moved, shift = Stay(first, stay.days), first - stay.first
    dates = {"from_date": moved.first_date, "to_date": moved.last_date}
    # The first planting still keeps the minimum, which a copy would double.
    copy = {**crop, **dates, "season": moved.first_date, "min_area": None}
    crops.insert(crop_row + 1, copy)
    draft = following_copies(draft, draft.with_rows(CROPS, crops), {crop_row + 1: crop_row})
    planted = day_in(CALENDAR["planting_date"], calendar.get("planting_date"))
    if planted is not None:
        draft = with_own_calendar(draft, crop_row + 1, {"planting_date": date_on(planted + shift)})
    draft = _with_lines_moved(draft, crop_row + 1, moved.months[0] - stay.months[0])
    for limit in (text_in(row, "name") for row in draft.rows(LIMITS)):
        if (at := monthly_row(draft, limit, crop_row)) is not None:
            months = _moved(draft.rows(MONTHLY_USE)[at], stay, shift)
            draft = with_months_of(draft, limit, crop_row + 1, months)
    return draft


def _known_stay(draft: Draft, crop_row: int) -> Stay:
    stay = stay_in(draft, crop_row)
    if stay is None:
        raise InputError(f"{draft.index.labels[crop_row]} has no dates. Fill in its From and To.")
    return stay


def _with_lines_moved(draft: Draft, crop_row: int, months: int) -> Draft:
    """Moves each When of a crop row's budget by some months."""
    # From the last, since splitting a line moves those below it.
    for at in reversed(draft.budget_rows[crop_row] if months else []):
        when = read_cell(COSTS["when"], draft.rows(COSTS)[at].get("when"))
        if isinstance(when, str):
            moved = months_text([month + months for month in months_in(when)])
            draft = with_own_line(draft, at, crop_row, {"when": moved})
    return draft


def with_stages_fitted(draft: Draft, crop_row: int, stay: Stay | None = None) -> Draft:
    """Stretches a crop row's calendar to a stay, or to its own, keeping the stages' shares."""
    stay, calendar = stay or _known_stay(draft, crop_row), calendar_of(draft, crop_row)
    stages = [number_in(calendar, key) or 0.0 for key in STAGE_KEYS]
    ends = [round(stay.days * days / sum(stages)) for days in accumulate(stages)]
    fitted = zip(STAGE_KEYS, pairwise([0, *ends]), strict=True)
    cells: dict[str, Cell] = {key: float(end - start) for key, (start, end) in fitted}
    draft = _with_label(draft, crop_row)
    return with_own_calendar(draft, crop_row, {**cells, "planting_date": stay.first_date})


def with_season_dates(draft: Draft, dates: Mapping[str, tuple[Cell, Cell]]) -> Draft:
    """Adds a row to Seasons for each of these seasons, with its first and last day."""
    rows = [
        {"name": name, "from_date": ends[0], "to_date": ends[1]} for name, ends in dates.items()
    ]
    return draft.with_rows(SEASONS, [*draft.rows(SEASONS), *rows]) if rows else draft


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

    A TOTAL by itself takes the place of the crop's months, and is spread over its dates.
    """
    limit = draft.rows(LIMITS)[limit_row]
    name, use_key = text_in(limit, "name"), text_in(limit, USE_KEY)
    marks = decimal_marks(texts.values()) if len(texts) > 1 else set()
    column, mark = draft.column(CROPS, use_key), min(marks) if len(marks) == 1 else None
    months = {key: read_typed(column, text, mark) for key, text in texts.items()}
    total = months.pop(TOTAL, None)
    if crop_row is None:
        return with_months_of(draft, name, None, months) if months else draft
    if not text_in(draft.rows(CROPS)[crop_row], "name"):
        # A row of months with no crop would be taken for the limit's At most.
        raise InputError(f"Name the crop in row {crop_row + 1} first, on the Crops page.")
    draft = _with_label(with_limit_by_month(draft, limit_row, {}), crop_row)
    if months:
        shown = months_of_use(draft, limit, crop_row)
        draft = with_cells(draft, CROPS, {(crop_row, use_key): None})
        return with_months_of(draft, name, crop_row, {**shown, **months})
    if isinstance(total, float):
        draft = _without_months(draft, name, crop_row)
    return with_cells(draft, CROPS, {(crop_row, use_key): total})


def months_of_use(draft: Draft, limit: Row, crop_row: int) -> dict[str, Cell]:
    """A crop row's use of a monthly limit besides its budget: its months, and its year's figure."""
    at, stay = monthly_row(draft, text_in(limit, "name"), crop_row), stay_in(draft, crop_row)
    typed = {} if at is None else draft.rows(MONTHLY_USE)[at]
    months = {key: typed.get(key) for key in MONTH_KEYS}
    total = number_in(draft.rows(CROPS)[crop_row], text_in(limit, USE_KEY))
    if total and stay and limit.get("by_month") == YES:
        shares = [total / len(stay.months) if m in stay.months else 0.0 for m in range(len(months))]
        for key, share in _rounded(shares, total).items():
            if isinstance(share, float):
                months[key] = share + (number_in(typed, key) or 0.0)
    return months


def with_months_in_stay(draft: Draft, limit: str, crop_row: int) -> Draft:
    """Moves a crop row's monthly uses to start with its stay. Any overrun goes in its end."""
    at, stay = monthly_row(draft, limit, crop_row), _known_stay(draft, crop_row)
    months = {} if at is None else draft.rows(MONTHLY_USE)[at]
    typed = [number_in(months, key) or 0.0 for key in MONTH_KEYS]
    used = [month for month, figure in enumerate(typed) if figure]
    if not used:
        return draft
    # The work starts after its longest rest.
    start = max(used, key=lambda month: (month - used[used.index(month) - 1] - 1) % 12)
    moved = [0.0] * len(MONTH_KEYS)
    for month in used:
        moved[stay.months[min((month - start) % 12, len(stay.months) - 1)]] += typed[month]
    cells: dict[str, Cell] = {key: n or None for key, n in zip(MONTH_KEYS, moved, strict=True)}
    return with_months_of(_with_label(draft, crop_row), limit, crop_row, cells)


def with_limit_by_month(draft: Draft, limit_row: int, bounds: Row) -> Draft:
    """Makes a limit hold by month. `bounds` has its At least and At most for one month."""
    limit = draft.rows(LIMITS)[limit_row]
    if limit.get("by_month") != YES:
        # Beside typed months, a figure for the year only repeated their sum, and would now add.
        rows = enumerate(draft.monthly_rows(text_in(limit, "name")))
        key = text_in(limit, USE_KEY)
        draft = with_cells(draft, CROPS, {(row, key): None for row, at in rows if at is not None})
    cells = {**bounds, "by_month": YES}
    return with_cells(draft, LIMITS, {(limit_row, key): cell for key, cell in cells.items()})


def with_limit_by_year(draft: Draft, limit_row: int) -> Draft:
    """Makes a monthly limit hold for the year, by adding up its months and each crop's."""
    limit, rows = draft.rows(LIMITS)[limit_row], draft.rows(MONTHLY_USE)
    name, least, most = text_in(limit, "name"), *(number_in(limit, key) for key in _BOUNDS)
    own = monthly_row(draft, name, None)
    year = total_of({} if own is None else rows[own], math.inf if most is None else most)
    bounds = (least and round(least * len(MONTH_KEYS), 9), year if math.isfinite(year) else None)
    uses: dict[tuple[int, str], Cell] = {
        (row, text_in(limit, USE_KEY)): total_of(months_of_use(draft, limit, row))
        for row, at in enumerate(draft.monthly_rows(name))
        if at is not None
    }
    cells = {(limit_row, key): bound for key, bound in zip(_BOUNDS, bounds, strict=True)}
    cells[limit_row, "by_month"] = None
    draft = with_cells(with_cells(draft, CROPS, uses), LIMITS, cells)
    return draft.with_rows(MONTHLY_USE, (r for r in rows if fold(text_in(r, "name")) != fold(name)))


def monthly_shares(limit: Row) -> dict[str, Cell]:
    """A twelfth of each bound that a limit for the year has."""
    bounds = {key: number_in(limit, key) for key in _BOUNDS}
    return {key: float(f"{b / 12:.4g}") for key, b in bounds.items() if b is not None}


def _without_months(draft: Draft, limit: str, crop_row: int) -> Draft:
    """Takes away one crop row's typed months, and leaves those of any row that shared them."""
    if monthly_row(draft, limit, crop_row) is None:
        return draft
    draft = with_months_of(draft, limit, crop_row, dict.fromkeys(MONTH_KEYS))
    own = monthly_row(draft, limit, crop_row)
    rest = draft.with_rows(
        MONTHLY_USE, (r for at, r in enumerate(draft.rows(MONTHLY_USE)) if at != own)
    )
    # If other rows share a wider line, the blank one must stay to hide it.
    return rest if monthly_row(rest, limit, crop_row) is None else draft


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
