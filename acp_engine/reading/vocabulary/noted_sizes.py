"""The sizes that titles and notes give, as in "Maize, ¼ acre" or "1 bag = 90 kg"."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, pairwise

from acp_engine.notation.scanner import Scan, Term, scan
from acp_engine.notation.units import factor
from acp_engine.reading.formats.book import Sheet, once_for_a_sheet
from acp_engine.reading.questions import slug
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, is_local_area
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import is_one_of, singular, spellings_of

# "Canal scheme, 500 ha" gives the size of the scheme, and not that of a plot.
WHAT_FOR = re.compile(r"(?:\b(?:per|for|on|each|one|par|pour|por|para)\b|/).*", re.IGNORECASE)
_MAY_GIVE_A_SIZE = re.compile(r"=| x |\(\d|m[2²]")
# As "(10 to the acre)" is.
_AN_ASIDE = re.compile(r"\(\D*\d+ \D+ \D+ \D+\)")
_CLAUSES = re.compile(r"[.,;] |[()]| [-–] ")
_FROM_A_FIGURE = re.compile(r"[\d¼-¾:=].*")
_ROWS_TRIED = 300
# Each kind of size, with the unit that it is kept in.
_BASES = {"size": "ha", "weight": "kg"}
# "1 acre = 0.4 ha" is near enough.
_ROUNDING = 0.02


def sizes_noted_on(sheets: list[Sheet]) -> dict[str, float]:
    """Each size, by the id of the question that it answers. Two sizes for one unit give none."""
    sizes: dict[str, set[float]] = {}
    for sheet in sheets:
        for id_, size in _sizes_on(sheet):
            sizes.setdefault(id_, set()).add(size)
    return {id_: own.pop() for id_, own in sizes.items() if len(own) == 1}


@lru_cache(maxsize=4096)
def area_in(title: str) -> tuple[str, float] | None:
    """The unit and the count of the area that a title speaks of."""
    for term in scan(YEAR_IN_TEXT.sub(" ", title)).terms:
        word = term.word.casefold()
        if word == "m2" and term.size and term.size > 1:
            return f"{term.size:g} m2", 1.0
        is_a_unit = is_area(word) or is_local_area(word)
        if is_a_unit and term.size is not None and word not in ("m2", "plot", "plots"):
            return word, term.size or 1.0
    return None


def plot_in(heading: str) -> tuple[str, float] | None:
    """The area that a table's heading says its figures are for."""
    found = WHAT_FOR.search(heading)
    return area_in(_AN_ASIDE.sub("", found[0])) if found else None


def labelled_plot_in(title: str) -> tuple[str, float] | None:
    """The area of a clause such as "Plot area 0.25 ha". An average plot is no one budget's."""
    for clause in _CLAUSES.split(title):
        label = _FROM_A_FIGURE.sub("", clause)
        if is_one_of(label, "plot_labels"):
            return area_in(clause)
    return None


def outside_equations(note: Scan) -> list[Term]:
    """A note's terms less what it says of the sizes of units, which no plan can be wrong about."""
    inside: set[Term] = set()
    for equation in _equations_in(note):
        if any(_sizes_in(equation)) or _is_true(equation):
            inside.update(equation)
    return [term for term in note.terms if term not in inside]


@once_for_a_sheet
def _sizes_on(sheet: Sheet) -> list[tuple[str, float]]:
    sizes: list[tuple[str, float]] = []
    for cells in islice(sheet.rows.values(), _ROWS_TRIED):
        for cell in cells.values():
            if isinstance(cell, str) and _MAY_GIVE_A_SIZE.search(cell):
                for equation in _equations_in(scan(cell)):
                    sizes += _sizes_in(equation)
    return sizes


def _equations_in(note: Scan) -> Iterator[list[Term]]:
    """The runs of terms that are said to be equal: "1 lima = 0.25 ha", "one timad (0.25 ha)"."""
    equation: list[Term] = []
    for first, second in pairwise(note.terms):
        if _are_equal(note, first, second):
            equation = [*(equation or [first]), second]
        elif equation:
            yield equation
            equation = []
    if equation:
        yield equation


def _are_equal(note: Scan, first: Term, second: Term) -> bool:
    between = note.between(first, second)
    if not (first.word and second.word and first.size and second.size):
        return False
    if between == "=":
        return True
    is_a_unit = is_local_area(first.word) or any(factor(first.word, b) for b in _BASES.values())
    # After "1", any word that is given a size is a unit.
    is_a_unit = is_a_unit or (first.digits == "1" and second.word == "m2")
    is_bracketed = between == "(" and note.text[second.end :].lstrip().startswith(")")
    is_its_size = is_bracketed or (not between and second.word == "m2")
    return is_a_unit and is_its_size and bool(second.digits)


def _sizes_in(equation: list[Term]) -> Iterator[tuple[str, float]]:
    """The size of each unit that is not known, by the id of its question."""
    for kind, base in _BASES.items():
        known = _known_sizes(equation, base)
        for term in equation:
            if known and term.size and not factor(term.word, base):
                size = float(f"{known[0] / term.size:.9g}")
                for word in spellings_of(singular(term.word.casefold())):
                    yield f"{kind}:{slug(word)}", size


def _is_true(equation: list[Term]) -> bool:
    """Whether it only says what the planner knows, as "1 quintal = 100 kg" does."""
    for base in _BASES.values():
        known = _known_sizes(equation, base)
        if len(known) == len(equation):
            return math.isclose(min(known), max(known), rel_tol=_ROUNDING)
    return False


def _known_sizes(equation: list[Term], base: str) -> list[float]:
    factors = [(term.size or 0.0, factor(term.word, base)) for term in equation]
    return [size * float(by) for size, by in factors if by]
