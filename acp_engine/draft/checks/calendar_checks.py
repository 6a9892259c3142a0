"""The checks on land that is planned by date, and on limits that hold by month."""

import math
from collections.abc import Iterable
from datetime import date

from acp_engine.draft.checks.faults import Inspection, subject
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import YES
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, SEASONS
from acp_engine.draft.crop_dates import DATE_KEYS, stay_in
from acp_engine.draft.rows import Draft, Row, number_in, ref_in, season_label, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.named_limits import in_month
from acp_engine.model.scheme import ALL_YEAR, is_all_year
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.notation.number_format import in_full
from acp_engine.notation.stay_dates import full_date


def check_dates(inspection: Inspection) -> None:
    draft = inspection.draft
    _check_seasons(inspection)
    for at, crop in enumerate(draft.rows(CROPS)):
        if draft.is_by_date(crop) and (missing := _dates_lacking(draft, at)):
            names = listed([CROPS[key].name for key in missing])
            message = (
                f"{subject(CROPS, crop)} is on land that is planned by date, and needs its first "
                f"and last day there. Fill in {names}, or give it the Season {ALL_YEAR}."
            )
            inspection.report(CROPS, at, missing[0], message)
        first, last = (full_date(text_in(crop, key)) for key in ("from_date", "to_date"))
        if first and last and not first <= last < _a_year_after(first):
            what = "is before its From" if last < first else "is more than a year after its From"
            message = (
                f"{subject(CROPS, crop)}: To {what}. A plan is for one year, so give a crop that "
                f"stays longer no dates, and the Season {ALL_YEAR}."
            )
            inspection.report(CROPS, at, "to_date", message)


def _dates_lacking(draft: Draft, crop_row: int) -> list[str]:
    """The blank ones of a row's From and To that nothing stands in for."""
    crop = draft.rows(CROPS)[crop_row]
    blank = [key for key in DATE_KEYS if key not in crop]
    is_standing = is_all_year(text_in(crop, "season")) and len(blank) == len(DATE_KEYS)
    seasons = {fold(text_in(season, "name")) for season in draft.rows(SEASONS)}
    has_default = draft.calendar_rows[crop_row] is not None or fold(season_label(crop)) in seasons
    return [] if is_standing or has_default else blank


def _check_seasons(inspection: Inspection) -> None:
    draft = inspection.draft
    inspection.check_unique(SEASONS, lambda r: fold(text_in(r, "name")), "Keep one row for each.")
    for at, season in enumerate(draft.rows(SEASONS)):
        name = text_in(season, "name")
        if is_all_year(name):
            inspection.overrule(SEASONS, at, "name", f"{ALL_YEAR} needs no dates. Delete this row.")


def check_months_known(inspection: Inspection, because: str, rows: Iterable[int]) -> None:
    """Reports each of these crop rows that has no dates, where something goes by its months."""
    draft = inspection.draft
    for row in rows:
        if stay_in(draft, row) is None and (missing := _dates_lacking(draft, row)):
            season = draft.index.identities[row].season
            message = (
                f"{because} month by month, and nothing says when {draft.index.labels[row]} is "
                f"on the land. Give the months of {season} under Seasons, or fill in From and To."
            )
            inspection.report(CROPS, row, missing[0], message)


def rows_spreading(draft: Draft, limit: Row) -> list[int]:
    """The crop rows with a use of this monthly limit that does not say in which months it is."""
    name, key, lines = fold(text_in(limit, "name")), text_in(limit, USE_KEY), draft.rows(COSTS)
    undated = {
        at
        for at, line in enumerate(lines)
        if "when" not in line and fold(text_in(line, "uses")) == name
    }
    return [
        row
        for row, (crop, own) in enumerate(zip(draft.rows(CROPS), draft.budget_rows, strict=True))
        if (limit.get("by_month") == YES and crop.get(key)) or not undated.isdisjoint(own)
    ]


def _a_year_after(day: date) -> date:
    return day.replace(year=day.year + 1)


def check_monthly_uses(inspection: Inspection) -> None:
    draft = inspection.draft
    limits = {fold(text_in(limit, "name")): limit for limit in draft.rows(LIMITS)}
    inspection.check_unique(MONTHLY_USE, _identity, "Keep one row for each crop and season.")
    for at, row in enumerate(draft.rows(MONTHLY_USE)):
        name = text_in(row, "name")
        if "crop" not in row and row.keys() & {"season", "plot_type"}:
            message = (
                "A row with no crop gives each month's At most. Name the crop, or clear Season "
                "and Plot type."
            )
            inspection.report(MONTHLY_USE, at, "crop", message)
        elif fold(name) in limits and "crop" not in row:
            _check_caps(inspection, at, row, limits[fold(name)])
    for name in draft.monthly_limits & limits.keys():
        because = f"{text_in(limits[name], 'name')} holds"
        check_months_known(inspection, because, rows_spreading(draft, limits[name]))
        if limits[name].get("by_month") != YES:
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
                "year would not count. Set the limit's By month to Yes, which spreads it over the "
                "crop's months, or clear this cell."
            )
            inspection.report(CROPS, at, key, message)
