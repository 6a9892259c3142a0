"""The sizes that titles and notes give, as in "Maize, ¼ acre" or "1 bag = 90 kg"."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from acp_engine.notation.unit_grammar import sized_words, with_plain_sizes
from acp_engine.notation.units import factor
from acp_engine.reading.formats.book import Sheet, once_for_a_sheet
from acp_engine.reading.questions import slug
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, is_local_area
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import singular

_TERM = r"(?:(\d+(?:\.\d+)?) ?)?([^\W\d]+2?)"
_EQUATION = re.compile(rf"{_TERM}(?: ?= ?{_TERM})+")
_SIDES = re.compile(r"(\d+(?:\.\d+)?) ?m? ?[x×] ?(\d+(?:\.\d+)?) ?m\b", re.IGNORECASE)
_ARES = re.compile(r"(?:(\bp[ae]r )|\b(\d\d?) )ares?\b")
# As in "each plot 10 m x 10 m", or "one lima (2500 m2)".
_SIZED = re.compile(r"\b([^\W\d]+) \(?(?=\d+ m2)")
# "Canal scheme, 500 ha" gives the size of the scheme, and not that of a plot.
WHAT_FOR = re.compile(r"(?:\b(?:per|for|on|each|one|par|pour|por|para)\b|/).*", re.IGNORECASE)
_GIVES_A_SIZE = re.compile(r"=| x |\(\d")
# As in "one timad (0.25 ha)".
_BRACKETED = re.compile(r"\b([^\W\d]+) ?\((\d+(?:\.\d+)? ?[^\W\d]+2?)\)")
_ROWS_TRIED = 300


def sizes_noted_on(sheets: list[Sheet]) -> dict[str, float]:
    """Each size, by the id of the question that it answers. Two sizes for one unit give none."""
    sizes: dict[str, set[float]] = {}
    for id_, size in (each for sheet in sheets for each in _sizes_on(sheet)):
        sizes.setdefault(id_, set()).add(size)
    return {id_: own.pop() for id_, own in sizes.items() if len(own) == 1}


def area_in(title: str) -> tuple[str, float] | None:
    """The unit and the count of the area that a title speaks of."""
    for count, word in sized_words(in_square_metres(YEAR_IN_TEXT.sub(" ", title))):
        if word == "m2" and count > 1:
            return f"{float(count):g} m2", 1.0
        if word.casefold() not in ("m2", "plot", "plots") and (
            is_area(word) or is_local_area(word)
        ):
            return word.casefold(), float(count) or 1.0
    return None


def plot_in(heading: str) -> tuple[str, float] | None:
    """The area that a table's heading says its figures are for."""
    found = WHAT_FOR.search(heading)
    # Only the words straight after it, and not an aside such as "(10 to the acre)".
    return area_in(re.sub(r"\(\D*\d+ \D+ \D+ \D+\)", "", found[0])) if found else None


def in_square_metres(text: str) -> str:
    """The text with "10 m x 10 m", or "1 are", as 100 m2."""
    text = _SIDES.sub(lambda sides: f"{float(sides[1]) * float(sides[2]):g} m2", text)
    return _ARES.sub(lambda ares: f"{ares[1] or ''}{100 * int(ares[2] or 1)} m2", text)


def without_equations(note: str) -> str:
    """A note less what it says of the sizes of units, which no plan can be wrong about."""
    return _EQUATION.sub(
        lambda found: "" if any(_sizes_in(found[0])) else found[0], _as_equations(note)
    )


def _as_equations(note: str) -> str:
    def as_equation(found: re.Match[str]) -> str:
        return f"{found[1]} = {found[2]}" if is_local_area(found[1]) else found[0]

    return _BRACKETED.sub(as_equation, with_plain_sizes(note))


@once_for_a_sheet
def _sizes_on(sheet: Sheet) -> list[tuple[str, float]]:
    cells = (cell for own in islice(sheet.rows.values(), _ROWS_TRIED) for cell in own.values())
    notes = (cell for cell in cells if isinstance(cell, str) and _GIVES_A_SIZE.search(cell))
    return [each for note in notes for each in _sizes_in(note)]


def _sizes_in(note: str) -> Iterator[tuple[str, float]]:
    note = _SIZED.sub(r"\1 = ", in_square_metres(_as_equations(note[:400])))
    # The point in "6.400 m2" groups thousands, or may.
    for equation in _EQUATION.finditer(re.sub(r"[1-9]\.\d{3} ?m2", "?", note.casefold())):
        terms = [(Fraction(count or 1), word) for count, word in re.findall(_TERM, equation[0])]
        for kind, base in (("size", "ha"), ("weight", "kg")):
            known = next((n * by for n, word in terms if (by := factor(word, base))), None)
            for count, word in terms if known else ():
                if count and known and not factor(word, base):
                    yield f"{kind}:{slug(singular(word))}", float(f"{float(known / count):.9g}")
