"""The checks on land that is planned by date, and on limits that hold by month."""

import math
from datetime import date

from acp_engine.draft.checks.faults import Inspection, subject
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.rows import Row, number_in, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.named_limits import in_month
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold, listed, nearest, quoted
from acp_engine.notation.number_format import in_full
from acp_engine.notation.stay_dates import full_date


def check_dates(inspection: Inspection) -> None:
    for at, crop in enumerate(inspection.draft.rows(CROPS)):
        missing = [key for key in ("from_date", "to_date") if key not in crop]
        if (
            missing
            and inspection.draft.is_by_date(crop)
            and inspection.draft.calendar_rows[at] is None
        ):
            names = listed([CROPS[key].name for key in missing])
            message = (
                f"{subject(CROPS, crop)} is on land that is planned by date, and needs its first "
                f"and last day there. Fill in {names}, or give it a Crop calendar row."
            )
            inspection.report(CROPS, at, missing[0], message)
        first, last = (full_date(text_in(crop, key)) for key in ("from_date", "to_date"))
        if first and last and not first <= last < _a_year_after(first):
            what = "is before its From" if last < first else "is more than a year after its From"
            message = (
                f"{subject(CROPS, crop)}: To {what}. A plan is for one year, so give a crop that "
                "stays longer the whole of it: 1 January to 31 December."
            )
            inspection.report(CROPS, at, "to_date", message)


def _a_year_after(day: date) -> date:
    return day.replace(year=day.year + 1)


def check_monthly_uses(inspection: Inspection) -> None:
    draft = inspection.draft
    limits = {fold(text_in(limit, "name")): limit for limit in draft.rows(LIMITS)}
    inspection.check_crops_named(MONTHLY_USE)
    inspection.check_unique(MONTHLY_USE, _identity, "Keep one row for each crop and season.")
    for at, row in enumerate(draft.rows(MONTHLY_USE)):
        name = text_in(row, "name")
        if name and fold(name) not in limits:
            close = nearest(name, [text_in(limit, "name") for limit in limits.values()])
            cure = (
                f"Did you mean {quoted(close)}?"
                if close
                else "Add it under Limits, or delete this row."
            )
            inspection.report(MONTHLY_USE, at, "name", f"{quoted(name)} is not a limit. {cure}")
        elif "crop" not in row and row.keys() & {"season", "plot_type"}:
            message = (
                "A row with no crop gives each month's At most. Name the crop, or clear Season "
                "and Plot type."
            )
            inspection.report(MONTHLY_USE, at, "crop", message)
        elif name and "crop" not in row:
            _check_caps(inspection, at, row, limits[fold(name)])
    for name in draft.monthly_limits & limits.keys():
        _check_yearly_uses(inspection, limits[name])
    taken = {fold(in_month(name, month)) for name in draft.monthly_limits for month in MONTHS}
    for at, limit in enumerate(draft.rows(LIMITS)):
        if fold(name := text_in(limit, "name")) in taken:
            message = f"{quoted(name)} is one month of another limit. Give this one another name."
            inspection.report(LIMITS, at, "name", message)


def _identity(row: Row) -> tuple[str, CropRef]:
    return fold(text_in(row, "name")), ref_in(MONTHLY_USE, row)


def _check_caps(inspection: Inspection, at: int, row: Row, limit: Row) -> None:
    least = number_in(limit, "at_least")
    for key, month in zip(MONTH_KEYS, MONTHS, strict=True):
        most = number_in(row, key)
        if least is not None and most is not None and most < least:
            message = (
                f"{in_month(text_in(row, 'name'), month)}: {in_full(most)} is below the limit's "
                f"At least ({in_full(least)}). Lower the one or raise the other."
            )
            inspection.report(MONTHLY_USE, at, key, message)


def _check_yearly_uses(inspection: Inspection, limit: Row) -> None:
    """Reports a crop's figure for the year in a limit that holds by month.

    A figure for the year would hold nothing back, unless it is just the sum of the months.
    """
    draft, name, key = inspection.draft, text_in(limit, "name"), text_in(limit, USE_KEY)
    for at, own in enumerate(draft.monthly_rows(name)):
        crop, months = draft.rows(CROPS)[at], {} if own is None else draft.rows(MONTHLY_USE)[own]
        yearly, total = number_in(crop, key), sum(number_in(months, m) or 0.0 for m in MONTH_KEYS)
        if yearly and not math.isclose(yearly, total, rel_tol=1e-3):
            message = (
                f"{subject(CROPS, crop)}: {name} holds month by month, so this figure for the "
                "year would not count. Give its months under Monthly use, and clear this cell."
            )
            inspection.report(CROPS, at, key, message)
