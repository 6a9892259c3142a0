"""The first or last day of a crop's stay, which may be a bare month or have a year."""

import re
from datetime import date

from acp_engine.notation import dates

_YEAR = re.compile(r"\b(?:19|20)\d\d\b")


def read_end(text: str, is_last: bool) -> str:
    """A first or last day written as "15 October", with its year if it has one.

    Raises DateError.
    """
    text = dates.with_a_day(text, is_last)
    year = found[0] if (found := _YEAR.search(text)) else ""
    rest = _YEAR.sub("", text)
    if re.search(r"\d", rest) or not rest.strip():
        return f"{dates.read_date(text)} {year}".strip()
    month = dates.read_month(rest)
    day = dates.DAYS_IN[dates.MONTHS.index(month)] if is_last else 1
    return f"{day} {month} {year}".strip()


def without_year(end: str) -> str:
    return _YEAR.sub("", end).strip()


def full_date(end: str) -> date | None:
    """The date in a text that `read_end` gave. None if it has no year."""
    found = re.fullmatch(r"(\d+) (\w+) (\d{4})", end)
    is_date = found and found[2] in dates.MONTHS
    try:
        return (
            date(int(found[3]), dates.MONTHS.index(found[2]) + 1, int(found[1]))
            if found and is_date
            else None
        )
    except ValueError:
        return None
