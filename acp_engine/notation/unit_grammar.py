"""The grammar of a unit, as it follows a figure or stands in a header.

    unit = [currency] [what is counted] {per thing}

So "KES per 10 kg", "bags of 90 kg/acre", "per ¼ acre" and "per kg (KES)" are units. Which words
measure what is left to `units` and `measures`.
"""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.figures import FRACTION, read_digits, read_fraction, with_fraction_signs

_SIZE = r"\d+(?:\.\d+)?"
_AREAS = r"(?:ha|hect[aá]rea?s?|acres?|ac|feddans?)\b"
_REWRITES = (
    (r"\b(?:sq\.? ?m(?:t?rs?|et(?:re|er)s?)?\b\.?|square met(?:re|er)s?\b)", "m2"),
    (r"(?<![\d.,])(\d),(\d\d?)(?= ?[^\W\d])", r"\1.\2"),
    # The Peruvian sol, whose mark has a stroke in it.
    (r"(?<![\w/'’])(?<!/ )s/\.?(?= ?(?:/|p[eo]r\b|\)|$))", "soles "),
)
_GROUPED = re.compile(
    r"(?<![\d.,])(?P<digits>[1-9]\d{0,2}(?:[,. \u00a0\u202f]\d{3})+)(?= ?(?P<unit>m[2²]|[^\W\d]))"
)
_PER = re.compile(r"/|(?:^|\s)(?:per|an?|par|por|for|each)(?:\s|$)", re.IGNORECASE)
_WORDS = r"(?:[^\W\d]|[%°¢.'’()\- ]|(?<=m)\^?[23]|\^?-[13]\b)+"
_TERM = re.compile(rf"(?:{_SIZE} ?)?{_WORDS}(?:[,=]? ?{_SIZE} ?{_WORDS})?", re.IGNORECASE)
# These join two amounts, so no unit has them.
_JOINERS = re.compile(r"\b(?:and|plus|or|to|x)\b", re.IGNORECASE)
_SIZED_WORD = re.compile(rf"(?P<size>{_SIZE}) ?(?P<word>[^\W\d]+[23]?)")


@dataclass(frozen=True)
class Unit:
    """A unit taken apart: "bags per acre" counts bags, and "KES/kg" counts only money."""

    counted: str = ""
    per: tuple[str, ...] = ()
    currency: str = ""

    def __bool__(self) -> bool:
        """Whether it says anything but a currency."""
        return bool(self.counted or self.per)

    def __str__(self) -> str:
        return " per ".join([self.counted, *self.per]).strip()


NO_UNIT = Unit()


@lru_cache(maxsize=8192)
def read_unit(text: str) -> Unit | None:
    """The unit that a text is, all of it. None if any of it is something else."""
    if not text:
        return NO_UNIT
    if text[0].isnumeric():
        return None
    counted, *per = (piece.strip() for piece in _PER.split(with_plain_sizes(text)))
    currency, marks = "", counted.strip("()").split()
    if marks and all(is_currency(word, leading=bool(per)) for word in marks):
        currency, counted = marks[-1], ""
    elif per:
        term, _, last = per[-1].rpartition(" ")
        if term and is_currency(last.strip("()"), leading=last.endswith(")")):
            per[-1], currency = term.removesuffix(" in"), last.strip("()")
    if per[-1:] == [""] and text.casefold().endswith("each"):
        per.pop()
    if (counted and not _is_term(counted)) or not all(map(_is_term, per)):
        return None
    return Unit(counted, tuple(per), currency.casefold())


def with_plain_sizes(text: str) -> str:
    """The text with plain sizes: "¼ acre" as 0.25 acre, and "1,000 sq.m." as 1000 m2."""
    if re.search(rf"(?:half|quarters?|thirds?)\b.{{1,7}}{_AREAS}", text, re.IGNORECASE):
        text = with_fraction_signs(text)
    text = re.sub(
        rf"(?<![\d.,])(?:{FRACTION})(?: of)?(?: an?\b)?[ -]?(?=[^\W\d])",
        lambda found: f"{float(read_fraction(found[0])):.15g} ",
        text,
    )
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    return _GROUPED.sub(_ungrouped, text)


def _ungrouped(found: re.Match[str]) -> str:
    """Digits with no marks between their thousands, where the unit shows that they are such."""
    digits, unit = found["digits"], found["unit"].casefold()
    readings = read_digits(digits.replace("\u00a0", " ").replace("\u202f", " "))
    # No plot is 1.5 m2, and no figure is written as 1.000 to mean 1.
    if readings and (unit in ("m2", "m²") or digits.endswith("000")):
        return f"{max(readings.values()):.15g}"
    return digits


def size_and_word(term: str) -> tuple[Fraction, str]:
    """As from "10 kg" to 10 and kg. Any other term, such as "50 kg bag", is one of itself."""
    found = _SIZED_WORD.fullmatch(term)
    is_sized = found and float(found["size"])
    return (Fraction(found["size"]), found["word"]) if found and is_sized else (Fraction(1), term)


def _is_term(text: str) -> bool:
    is_whole = _TERM.fullmatch(text) and re.search(r"[^\W\d]|[%¢]", text)
    return bool(is_whole) and not _JOINERS.search(text)
