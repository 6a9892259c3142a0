"""Dates with a year in them, as downloads write them and as Excel saves them again."""

import re
from functools import lru_cache

from acp_engine.notation import dates

# A year, a month and a day. The day is 0 if none is given.
Day = tuple[int, int, int]

_YEAR = r"(?:19|20)\d\d"
_TIME = r"(?:[T ]\d\d?:\d\d.*)?"
_YEAR_FIRST = re.compile(rf"({_YEAR})[-/.](\d\d?)[-/.](\d\d?){_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.]({_YEAR}|\d\d){_TIME}")
_MONTH_AND_YEAR = re.compile(rf"(\d\d?)[-/]({_YEAR})")
_YEAR_AND_MONTH = re.compile(rf"({_YEAR})[-/M](\d\d)")
_NAMED_MONTH = re.compile(
    rf"(?:(?P<day>\d\d?)(?:st|nd|rd|th)?[-/ ](?:de )?)?(?P<month>[^\W\d_]{{3,}})\.?[-/ ](?:de )?"
    rf"(?:(?P<late_day>\d\d?),? )?(?P<year>{_YEAR}|\d\d)"
)
_MONTHS = len(dates.MONTHS)
_LONGEST_MONTH = 31
# Excel takes a year of two digits from this one on to be in the 1900s.
_CENTURY_TURNS = 50


@lru_cache(maxsize=16384)
def full_date(text: str, order: str | None = None) -> Day | None:
    """The date that a text is. `order` settles 03/04/2025, whose year is sure without it."""
    if found := _YEAR_FIRST.fullmatch(text):
        return _checked(found[1], int(found[2]), int(found[3]))
    if found := _YEAR_LAST.fullmatch(text):
        day, month = int(found[1]), int(found[2])
        if month > _MONTHS or (order == dates.MONTH_FIRST and day <= _MONTHS):
            day, month = month, day
        return _checked(found[3], month, day)
    if found := _MONTH_AND_YEAR.fullmatch(text):
        return _checked(found[2], int(found[1]), 0)
    if found := _YEAR_AND_MONTH.fullmatch(text):
        return _checked(found[1], int(found[2]), 0)
    found = _NAMED_MONTH.fullmatch(text)
    if found and dates.has_month(found["month"]):
        day = int(found["day"] or found["late_day"] or 0)
        return _checked(found["year"], month_number(found["month"]), day)
    return None


def month_number(text: str) -> int:
    """From 1 for January. 0 if the text is no month."""
    try:
        return dates.MONTHS.index(dates.read_month(text)) + 1
    except dates.DateError:
        return 0


def _checked(year: str, month: int, day: int) -> Day | None:
    if not 1 <= month <= _MONTHS or day > _LONGEST_MONTH:
        return None
    if len(year) > 2:
        return int(year), month, day
    century = 1900 if int(year) >= _CENTURY_TURNS else 2000
    return century + int(year), month, day
