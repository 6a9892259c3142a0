"""The sizes that a file's notes give its own units, as in "1 bag = 90 kg" or "8 kanal = 1 acre"."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from acp_engine.notation.unit_grammar import with_plain_sizes
from acp_engine.notation.units import factor
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import slug
from acp_engine.reading.words import singular

_TERM = r"(?:(\d+(?:\.\d+)?) ?)?([^\W\d]+2?)"
_EQUATION = re.compile(rf"{_TERM}(?: ?= ?{_TERM})+")
_ROWS_TRIED = 300


def sizes_noted_on(sheets: list[Sheet]) -> dict[str, float]:
    """Each size, by the id of the question that it answers. Two sizes for one unit give none."""
    sizes: dict[str, set[float]] = {}
    for sheet in sheets:
        cells = (c for own in islice(sheet.rows.values(), _ROWS_TRIED) for c in own.values())
        for note in (cell for cell in cells if isinstance(cell, str) and "=" in cell):
            for id_, size in _sizes_in(note):
                sizes.setdefault(id_, set()).add(size)
    return {id_: own.pop() for id_, own in sizes.items() if len(own) == 1}


def without_equations(note: str) -> str:
    """A note less what it says of the sizes of units, which no plan can be wrong about."""
    return _EQUATION.sub(
        lambda found: "" if any(_sizes_in(found[0])) else found[0], with_plain_sizes(note)
    )


def _sizes_in(note: str) -> Iterator[tuple[str, float]]:
    for equation in _EQUATION.finditer(with_plain_sizes(note[:400]).casefold()):
        terms = [(Fraction(count or 1), word) for count, word in re.findall(_TERM, equation[0])]
        for kind, base in (("size", "ha"), ("weight", "kg")):
            known = next((n * by for n, word in terms if (by := factor(word, base))), None)
            for count, word in terms if known else ():
                if count and known and not factor(word, base):
                    yield f"{kind}:{slug(singular(word))}", float(f"{float(known / count):.9g}")
