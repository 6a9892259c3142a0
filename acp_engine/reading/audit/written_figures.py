"""The figures that stand inside a text, such as a title, a header or a note."""

import re
from functools import lru_cache

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.dates import has_month
from acp_engine.notation.scanner import scan
from acp_engine.notation.units import is_unit_word, unaccented
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, is_container, is_local_area
from acp_engine.reading.vocabulary.noted_sizes import outside_equations
from acp_engine.reading.vocabulary.words import mentions, singular

# A currency or a sign that stands straight before a figure.
_BEFORE = re.compile(r"([^\W\d]+\.?|[^\w\s.,]) ?$")
_DATE = re.compile(r"\b\d{1,4}([-/.])\d\d?\1\d{2,4}\b")
_SCALE = re.compile(r"\b(?:thousand|lakh|million|crore|millier)s?\b|(?<![\d,. ])? ?['’]000\b")
# As in "10 squares to the acre", whose unit is not known.
_TO_AN_AREA = re.compile(r" (?:to|in|per|make) (?:the|an?|one) (?:acre|hectare)")
_A_WEIGHT_OF = re.compile(r"(?P<before>\w+) (?:is|are|of|weighs?) \d+ ?kg|\d ?kg (?P<after>\w+)")
_TIMES = re.compile(r"(?<!\w)[x×] ?\d+\b(?! ?[a-z])|\b\d+ ?[x×](?!\w| ?\d)|\btwice\b|\bthrice\b")


@lru_cache(maxsize=16384)
def measures_in(text: str) -> tuple[tuple[str, str], ...]:
    """Each number that measures something, with its word: 50 kg, KES 400, 8%, or "'000".

    A year, a date, and the number of a table or a variety measure nothing.
    """
    note = scan(YEAR_IN_TEXT.sub(" ", _DATE.sub(" ", text)))
    found = [("", scale.strip()) for scale in _SCALE.findall(text.casefold())]
    for term in outside_equations(note):
        if not term.digits or term.size == 0:
            continue
        after = unaccented(term.word)
        mark = _BEFORE.search(note.text[: term.start])
        before = unaccented(mark[1]) if mark else ""
        if after and (_measures(after) or _TO_AN_AREA.match(note.text, term.end)):
            found.append((term.digits, after))
        elif before in (":", "=", "@") or is_currency(before, leading=False):
            found.append((term.digits, before))
    return tuple(found)


def container_weighed_in(text: str) -> str:
    """The bag of "Sold in 50 kg bags" or "Bags are 50 kg", if that is the text's only figure."""
    found = _A_WEIGHT_OF.search(text.casefold())
    if found is None or len(measures_in(text)) != 1:
        return ""
    return singular(found["after"] or found["before"])


def says_how_often(label: str) -> bool:
    """Whether a budget's label repeats its work, as "Weeding (x2)" and "Spraying, 3 times" do."""
    has_count = any(mentions(word, "times_column") for _, word in measures_in(label))
    return has_count or bool(_TIMES.search(label.casefold()))


def tells_a_crops_months(text: str) -> bool:
    """Whether a note has months for sowing or harvest, and not just the date of its prices."""
    is_of_a_crop = mentions(text, "sowing") or mentions(text, "harvesting")
    return is_of_a_crop and has_month(text) and not YEAR_IN_TEXT.search(text)


def _measures(word: str) -> bool:
    return (
        is_unit_word(word) or is_container(word) or is_local_area(word) or mentions(word, "counts")
    )
