"""Finds the amounts in running text, such as a title, a header or a note.

`amounts` reads a cell that is all amount. Both take their digits, marks and fractions from
`figures`, through `with_plain_sizes` here.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from acp_engine.notation.figures import read_digits
from acp_engine.notation.unit_grammar import with_plain_sizes

_LONGEST = 600
_SIDES = re.compile(r"(\d+(?:\.\d+)?) ?m? ?[x×] ?(\d+(?:\.\d+)?) ?m\b", re.IGNORECASE)
_ARES = re.compile(r"(?:(\bp[ae]r )|\b(\d\d?) )ares?\b")
_M2_IN_AN_ARE = 100
_WORD = r"%|[^\W\d_]+(?:(?<=m)[23])?"
_TERM = re.compile(
    rf"(?<![\d.,])(?P<digits>\d(?:[\d.,]*\d)?)(?: ?-?(?P<unit>{_WORD}))?|(?P<word>{_WORD})"
)


class Term(NamedTuple):
    """A word of a text with the figure in front of it, or a figure or a word alone."""

    # As they stand in the plain text. Empty for a word alone.
    digits: str
    # 1 for a word alone, and None for digits that could be read in two ways.
    size: float | None
    word: str
    start: int
    end: int


class Scan(NamedTuple):
    """A text with its figures written plainly, and its terms in order."""

    text: str
    terms: tuple[Term, ...]

    def between(self, first: Term, second: Term) -> str:
        return self.text[first.end : second.start].strip()


@lru_cache(maxsize=16384)
def scan(text: str) -> Scan:
    """Reads "1 500 m²", "¼ acre" and "10 m x 10 m" each as one term."""
    plain = _in_square_metres(with_plain_sizes(text[:_LONGEST].replace("²", "2")))
    terms = []
    for found in _TERM.finditer(plain):
        digits = found["digits"] or ""
        word = found["unit"] or found["word"] or ""
        terms.append(Term(digits, _size_of(digits), word, found.start(), found.end()))
    return Scan(plain, tuple(terms))


def _size_of(digits: str) -> float | None:
    if not digits:
        return 1.0
    readings = read_digits(digits)
    # A point before three digits is the decimal mark, as `with_plain_sizes` has left it.
    if len(set(readings.values())) > 1:
        return None if "," in digits else readings["."]
    return next(iter(readings.values()), None)


def _in_square_metres(text: str) -> str:
    def of_sides(sides: re.Match[str]) -> str:
        return f"{float(sides[1]) * float(sides[2]):g} m2"

    def of_ares(ares: re.Match[str]) -> str:
        return f"{ares[1] or ''}{_M2_IN_AN_ARE * int(ares[2] or 1)} m2"

    return _ARES.sub(of_ares, _SIDES.sub(of_sides, text))
