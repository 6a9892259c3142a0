"""What a header or a setting's label means, judged by its words alone."""

import difflib
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import lru_cache

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import TABLES
from acp_engine.notation.names import fold
from acp_engine.reading.vocabulary.header_words import Header, header_of
from acp_engine.reading.vocabulary.senses import BAG_WEIGHT, senses_of
from acp_engine.reading.vocabulary.stated_units import fits
from acp_engine.reading.vocabulary.words import names_for, plain

_LONGEST = 150


class Rank(IntEnum):
    """How sure a match is, the surest first."""

    EXACT = auto()
    OWN_NAME = auto()
    OTHER_NAME = auto()
    LOOSE_NAME = auto()
    CLUE = auto()


@dataclass(frozen=True)
class Meaning:
    column: Column
    rank: Rank
    # As it was written, or empty.
    unit: str


@lru_cache(maxsize=16384)
def known_meaning(text: str, columns: tuple[Column, ...], sheet: str = "") -> Meaning | None:
    """The column that goes by this name. With no sheet, the names from any sheet count."""
    if len(text) > _LONGEST:
        return None
    header = header_of(text)
    if column := _by_header(columns).get(fold(text)):
        return Meaning(column, Rank.EXACT, header.unit if column.unit else "")
    ranked = [
        Meaning(column, rank, _unit_for(header, column, sheet))
        for column, rank in _by_words(columns, sheet).get(header.words, ())
    ]
    if not header.words and "per" in header.unit:
        # "t/ha", "R/kg" or "kg/bag" alone.
        by_unit = (c for c in columns if (c.needs and c.harvest_power) or c is BAG_WEIGHT)
        fitting = [column for column in by_unit if fits(header.unit, column)]
        ranked = [Meaning(column, Rank.LOOSE_NAME, header.unit) for column in fitting]
    elif not header.words and header.unit and sheet == FARMERS.sheet:
        # "Acres" alone, in a register.
        land = (c for c in columns if c.key == "area" and fits(header.unit, c))
        ranked = [Meaning(column, Rank.OTHER_NAME, header.unit) for column in land]
    # With no unit to tell, "Irrigation" is more likely an amount than a share.
    ranked.sort(key=lambda each: each.column.unit == "fraction")
    return min(ranked, key=lambda each: (not fits(each.unit, each.column), each.rank), default=None)


def hinted_at(text: str, columns: tuple[Column, ...], sheet: str) -> list[Column]:
    """The columns of which a header has a telling word, those that its unit fits first."""
    header = header_of(text)
    hinted = [column for column in columns if header.words & _clues(sheet, column.key)]
    return sorted(hinted, key=lambda column: not fits(header.unit, column))


def likeness(text: str, column: Column, sheet: str) -> float:
    """Only for putting the choices of a question in order."""
    header = header_of(text)
    theirs = " ".join(sorted(header.words))
    spelling = max(
        (
            difflib.SequenceMatcher(None, theirs, " ".join(sorted(words))).ratio()
            for words in _names_of(column, sheet)
        ),
        default=0.0,
    )
    return spelling + fits(header.unit, column) + bool(header.words & _clues(sheet, column.key))


def _unit_for(header: Header, column: Column, sheet: str) -> str:
    """Without an abbreviation in brackets, as in "Crop water requirement (CWR)"."""
    names = _names_of(column, sheet)
    words = (word for word in header.unit.split() if frozenset([word]) not in names)
    return " ".join(words) if column.is_number else ""


@lru_cache(maxsize=1024)
def _clues(sheet: str, key: str) -> frozenset[str]:
    return frozenset(map(plain, names_for("clues", sheet, key)))


@lru_cache(maxsize=256)
def _by_header(columns: tuple[Column, ...]) -> dict[str, Column]:
    return {fold(column.header): column for column in reversed(columns)}


@lru_cache(maxsize=256)
def _by_words(
    columns: tuple[Column, ...], sheet: str
) -> dict[frozenset[str], list[tuple[Column, Rank]]]:
    by_words: dict[frozenset[str], list[tuple[Column, Rank]]] = {}
    for column in columns:
        for words, rank in _names_of(column, sheet).items():
            by_words.setdefault(words, []).append((column, rank))
    return by_words


@lru_cache(maxsize=2048)
def _names_of(column: Column, sheet: str) -> dict[frozenset[str], Rank]:
    tables = (t for t in TABLES if any(hash(each) == hash(column) for each in senses_of(t)))
    sheets = [sheet] if sheet else [table.sheet for table in tables]
    names: dict[frozenset[str], Rank] = {}
    for rank, kind in ((Rank.LOOSE_NAME, "loose"), (Rank.OTHER_NAME, "names")):
        listed = (name for each in sheets for name in names_for(kind, each, column.key))
        names |= {header_of(name).words: rank for name in listed}
    names[header_of(column.name).words] = Rank.OWN_NAME
    return {words: rank for words, rank in names.items() if words}
