"""Months and planting dates as people write them, in a year of 365 days."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from itertools import accumulate

from acp_engine.notation.names import quoted
from acp_engine.notation.units import unaccented

DAYS_IN = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
YEAR = sum(DAYS_IN)
FIRST_DAYS = (0, *accumulate(DAYS_IN[:-1]))
MONTH_OF_DAY = tuple(month for month, days in enumerate(DAYS_IN) for _ in range(days))
DAY_FIRST, MONTH_FIRST = "day first", "month first"
# English, then French, Spanish, Portuguese and Afrikaans. Three letters of any are enough.
_NAMES = (
    "january janvier enero janeiro januarie",
    "february fevrier febrero fevereiro februarie",
    "march mars marzo marco maart mrt",
    "april avril abril",
    "may mai mayo maio mei",
    "june juin junio junho junie",
    "july juillet julio julho julie",
    "august aout agosto augustus",
    "september septembre septiembre setembro",
    "october octobre octubre outubro oktober",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro desember",
)
MONTHS = tuple(names.split()[0].title() for names in _NAMES)
_SPELLINGS = {"sept", *(month[:3].lower() for month in MONTHS), *" ".join(_NAMES).split()}
_SMALL_WORDS = ("st", "nd", "rd", "th", "of", "the", "de", "er")
# Excel's day numbers from 1954 to 2118.
_SERIALS = range(20_000, 80_000)
_SPAN_OF_DAYS = re.compile(r"\b\d\d?\s*[-–/]\s*\d\d?\b")
_UNTIL = re.compile(r"[-–—/→]|\s(?:to|until|till|[aà]|au|al|até|hasta)\s", re.IGNORECASE)


class DateError(ValueError):
    """A text that is no date or month. The message gives the cure."""


def read_month(text: str) -> str:
    words, figures = _parts(text)
    if len(words) == 1 and (month := _month_named(words[0])) is not None:
        return MONTHS[month]
    if not words and len(figures) == 1 and 1 <= int(figures[0]) <= 12:
        return MONTHS[int(figures[0]) - 1]
    if not words and len(figures) > 1 and len(figures[0]) == 4 and 1 <= int(figures[1]) <= 12:
        return MONTHS[int(figures[1]) - 1]
    raise DateError(f"{quoted(text)} is not a month. Type its name, such as January.")


def read_date(text: str, order: str | None = None) -> str:
    """A date in any usual form, written as "15 October". `order` settles a date such as 03/04."""
    readings = _readings(text)
    if not readings:
        raise DateError(f"{quoted(text)} is not a date. Type a day and a month, as in 15 October.")
    if order in readings:
        return readings[order]
    found = list(dict.fromkeys(readings.values()))
    if len(found) > 1:
        raise DateError(f"{quoted(text)} could be {found[0]} or {found[1]}. Type the month's name.")
    return found[0]


def is_date(text: str) -> bool:
    return bool(_readings(text)) or span_in(text) is not None


def has_month(text: str) -> bool:
    """Whether any word of a text is a month's name, in full or as its first three letters."""
    words = re.findall(r"[^\W\d_]{3,}", unaccented(text[:600]))
    return any(word in _SPELLINGS for word in words)


def in_doubt(texts: Iterable[str]) -> str | None:
    """The first date that can be read two ways."""
    return next((text for text in texts if len(set(_readings(text).values())) > 1), None)


def orders_in(texts: Iterable[str]) -> set[str]:
    """The orders that dates such as 15/10 prove to be in use."""
    return {order for text in texts if len(r := _readings(text)) == 1 for order in r if order}


def day_of(planting_date: str) -> int:
    """The day of the year, from 0, of a date that `read_date` gave."""
    day, month = planting_date.split()
    return FIRST_DAYS[MONTHS.index(month)] + int(day) - 1


def date_on(day: int) -> str:
    month = MONTH_OF_DAY[day % YEAR]
    return f"{day % YEAR - FIRST_DAYS[month] + 1} {MONTHS[month]}"


def spans_of(start: int, days: int) -> list[tuple[int, int]]:
    """A first day and a length, as one piece or as two on either side of New Year."""
    over = start + days - YEAR
    return [(start, days - over), (0, over)] if over > 0 else [(start, days)]


def _readings(text: str) -> dict[str, str]:
    """The dates that a text could be, by the order of day and month that each assumes."""
    words, figures = _parts(text)
    numbers = [int(figure) for figure in figures]
    pairs: dict[str, tuple[int, int]] = {}
    if len(words) == 1 and (month := _month_named(words[0])) is not None:
        days = [int(figure) for figure in figures if len(figure) < 3]
        is_one_day = days and len(figures) < 3 and not _SPAN_OF_DAYS.search(text)
        pairs = {"": (days[0], month + 1)} if is_one_day else {}
    elif words:
        return {}
    elif len(numbers) == 1 and numbers[0] in _SERIALS:
        day = date(1899, 12, 30) + timedelta(numbers[0])
        pairs = {"": (day.day, day.month)}
    elif len(numbers) == 3 and len(figures[0]) == 4:
        pairs = {"": (numbers[2], numbers[1])}
    elif len(numbers) in (2, 3):
        pairs = {DAY_FIRST: (numbers[0], numbers[1]), MONTH_FIRST: (numbers[1], numbers[0])}
    # The planner's year has no 29 February, so the day before stands for it.
    return {
        order: f"{min(day, DAYS_IN[month - 1])} {MONTHS[month - 1]}"
        for order, (day, month) in pairs.items()
        if 1 <= month <= 12 and (1 <= day <= DAYS_IN[month - 1] or (day, month) == (29, 2))
    }


def _parts(text: str) -> tuple[list[str], list[str]]:
    """The words and the figures of a date, without accents or a time of day."""
    plain = re.sub(r"[t ]\d\d?:\d\d.*", "", unaccented(text[:80]))
    words = [word for word in re.findall(r"[^\W\d_]+", plain) if word not in _SMALL_WORDS]
    return words, re.findall(r"[0-9]+", plain)


def _month_named(word: str) -> int | None:
    months = [
        month
        for month, names in enumerate(_NAMES)
        if len(word) > 2 and any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(months) == 1 else None


def span_in(text: str) -> tuple[str, str] | None:
    """The first and last day of a season such as "Oct-Mar" or "Rabi (15 Oct to 3 March)"."""
    inside = re.search(r"\(([^()]*)\)", text[:120])
    for each in (text[:120], *(inside.groups() if inside else ())):
        for cut in _UNTIL.finditer(each):
            first, last = _end_of(each[: cut.start()], False), _end_of(each[cut.end() :], True)
            if first and last:
                return first, last
    return None


def with_a_day(text: str, is_last: bool) -> str:
    """As from "mid July" to "15 July". "Early" and "late" are a month's first and last ten days."""
    found = re.match(r"\s*(early|mid|late|end)\b[- ]*(?:of )?", text, re.IGNORECASE)
    if not found:
        return text
    days = {"early": ("1", "10"), "mid": ("15", "15")}.get(found[1].casefold(), ("21", ""))
    return f"{days[is_last]} {text[found.end() :]}"


def _end_of(text: str, is_last: bool) -> str | None:
    """One end of a span of dates, if the text is one.

    A bare month is its first day at the start of a span, and its last at the end.
    """
    text = with_a_day(text, is_last)
    words, figures = _parts(re.sub(r"\b(?:from|(?:19|20)\d\d(?![-/]\d))\b", "", text.casefold()))
    if len(words) == 1 and not figures and (month := _month_named(words[0])) is not None:
        return f"{DAYS_IN[month] if is_last else 1} {MONTHS[month]}"
    readings = set(_readings(text).values()) if words or len(figures) > 1 else set()
    return readings.pop() if len(readings) == 1 else None


def read_months(text: str) -> str:
    """A month or a run of months in any usual form, written as "April" or "April to May"."""
    if span := span_in(text):
        first, last = (end.split()[1] for end in span)
        return first if first == last else f"{first} to {last}"
    try:
        return read_month(text)
    except DateError:
        cure = 'Type one, such as April, or a run of them, as in "April to May".'
        raise DateError(f"{quoted(text)} is not a month. {cure}") from None


def months_in(when: str) -> list[int]:
    """The months, from 0, of a text that `read_months` gave. They may wrap round New Year."""
    names = when.split(" to ")
    first, last = MONTHS.index(names[0]), MONTHS.index(names[-1])
    return [(first + step) % 12 for step in range((last - first) % 12 + 1)]


def months_text(months: Sequence[int]) -> str:
    """A run of months, as "April" or "April to May"."""
    return " to ".join(MONTHS[month % 12] for month in dict.fromkeys((months[0], months[-1])))
