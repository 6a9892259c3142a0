"""The figure of an amount: digits with their marks, or a fraction. `amounts` reads the rest."""

import math
import re
import unicodedata
from fractions import Fraction

# What a figure is worth under each decimal mark that it could have: "1,234" has two readings.
Readings = dict[str, float]
DECIMAL_MARKS = ".,"

# Halves to eighths only, with no zero in front, since 15/10 and 03/04 are dates.
_SIMPLE = "1/2|[12]/3|[13]/4|[1-4]/5|[1357]/8"
FRACTION = rf"(?:\d+(?: and | |-)?)?[¼-¾⅐-⅞]|(?:\d+(?: and | |-))?(?:{_SIMPLE})(?![\d/.,])"
_FRACTION_WORDS = {
    "half": "½",
    "quarter": "¼",
    "three quarters": "¾",
    "two thirds": "⅔",
    "one third": "⅓",
    "a third": "⅓",
}
_IN_WORDS = re.compile(
    r"\b(?:(one|\d+) and )?(?:(?:an?|one)[ -](?=half|quarter))?"
    rf"({'|'.join(_FRACTION_WORDS).replace(' ', '[ -]')})\b(?: of)?(?: an?\b)?-?",
    re.IGNORECASE,
)
_LOOKALIKES = str.maketrans("−–—－，．％’‘`٫٬⁄", "----,.%'''.'/")
# Threes (1,234,567), or the Indian twos before the last three (12,34,567).
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:_\d{3})+|[1-9]\d?(?:_\d{2})+_\d{3}")


def in_plain_signs(text: str) -> str:
    """The text with Western digits, keyboard signs and single spaces."""
    if not text.isascii():
        text = "".join(str(unicodedata.decimal(char, char)) for char in text)
    return " ".join(text.translate(_LOOKALIKES).split())


def with_fraction_signs(text: str) -> str:
    """The text with "half a" as ½, and "one and a half" as 1½."""

    def as_sign(found: re.Match[str]) -> str:
        whole = (found[1] or "").casefold().replace("one", "1")
        return whole + _FRACTION_WORDS[found[2].casefold().replace("-", " ")]

    return _IN_WORDS.sub(as_sign, text)


def read_fraction(text: str) -> Fraction:
    """The value of a text that matches FRACTION."""
    *whole, top, bottom = map(int, re.findall(r"\d+", _spelt_out(text)))
    return sum(whole) + Fraction(top, bottom)


def read_digits(digits: str, exponent: str = "") -> Readings:
    """The readings of digits with group and decimal marks. Empty if the marks make no sense."""
    readings = {}
    for mark in DECIMAL_MARKS:
        bare = _without_groups(digits, mark)
        if bare is not None and math.isfinite(value := float(bare + exponent)):
            readings[mark] = value
    return readings


def _spelt_out(fraction: str) -> str:
    """As from 1½ to "1 1⁄2"."""
    return unicodedata.normalize("NFKD", re.sub("(?=[¼-¾⅐-⅞])", " ", fraction))


def _without_groups(digits: str, decimal_mark: str) -> str | None:
    whole, _, decimals = digits.partition(decimal_mark)
    if decimals and not decimals.isdigit():
        return None
    separators = set(whole) - set("0123456789")
    if separators:
        marked = whole.replace(separators.pop(), "_")
        if separators or not _GROUPED.fullmatch(marked):
            return None
        whole = marked.replace("_", "")
    return f"{whole or 0}.{decimals or 0}"
