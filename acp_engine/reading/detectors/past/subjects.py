"""Says from the words around a figure whether it is a yield or a price, and of which crop."""

import re
from dataclasses import dataclass
from functools import lru_cache

from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.past.layouts import Labels
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.pairing import is_alike
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, header_of
from acp_engine.reading.vocabulary.headers import Rank, hinted_at
from acp_engine.reading.vocabulary.senses import NAME, PRICE, YIELD
from acp_engine.reading.vocabulary.stated_units import fits, measures_something
from acp_engine.reading.vocabulary.words import is_one_of, mentions

# Some other figure, such as an area, a cost or a percentage.
OTHER = "other"
_FIGURES = (YIELD, PRICE)
# "Year" in the corner of a table stands for the row of years, whatever is below it.
_FREE_KEYS = ("", "unit", "year")
_PIECE = re.compile(r"\([^()]*\)|[^\s_()]+")


@dataclass(frozen=True)
class Subject:
    crop: str
    # The key of Yield or Price, or OTHER. Empty if nothing says.
    figure: str
    is_like_ours: bool
    # It is laid out as a crop table is, from which one year could be taken.
    is_in_crop_table: bool


def subject_of(labels: Labels, sheet_name: str, crops: tuple[str, ...]) -> Subject:
    """`crops` are the scheme's own names."""
    named = [text for header, text in labels.beside if _key_of(header) == NAME.key]
    others = [text for header, text in labels.beside if _key_of(header) in _FREE_KEYS]
    titles = [*labels.titles, sheet_name]
    # Beside "Yield", a heading such as "Crops and livestock products" says nothing more.
    others.sort(key=lambda text: figure_in(text, crops) not in (YIELD.key, PRICE.key))
    said = (figure_in(text, crops) for text in (*labels.above, *others, *named, *titles))
    figure = next(filter(None, said), "")
    names = [_name_in(text, crops) for text in (*named, *labels.above, *others, *titles)]
    # A row for Sorghum is not Maize's because the title speaks of maize.
    own = next(filter(None, names[: len(named) + len(labels.above)]), "")
    ours = next((name for name in ([own] if own else names) if _is_like(name, crops)), "")
    is_in_crop_table = bool(figure and named and names[0])
    return Subject(
        ours or own or next(filter(None, names), ""), figure, bool(ours), is_in_crop_table
    )


@lru_cache(maxsize=4096)
def figure_in(text: str, crops: tuple[str, ...] = ()) -> str:
    for crop in sorted(crops, key=len, reverse=True):
        text = re.sub(rf"(?<!\w){re.escape(crop)}(?!\w)", " ", text, flags=re.IGNORECASE)
    unit, meaning = header_of(text).unit, meaning_in(CROPS, text)
    if "%" in unit or is_one_of(text, "totals"):
        return OTHER
    if meaning and meaning.column.is_number and meaning.rank < Rank.LOOSE_NAME:
        return meaning.column.key if meaning.column in _FIGURES else OTHER
    if hinted := hinted_at(text, _FIGURES, CROPS.sheet):
        if len(hinted) > 1:
            return ""
        return OTHER if mentions(text, "other_things") else hinted[0].key
    fitting = [each.key for each in _FIGURES if "per" in unit and fits(unit, each)]
    if len(fitting) == 1 and not mentions(text, "costs"):
        return fitting[0]
    is_other = any(mentions(text, words) for words in ("areas", "costs", "not_past_figures"))
    return OTHER if is_other or "per" in unit or measures_something(unit) else ""


def _key_of(header: str) -> str:
    meaning = meaning_in(CROPS, header)
    return meaning.column.key if meaning and not meaning.column.is_number else ""


@lru_cache(maxsize=4096)
def _name_in(text: str, crops: tuple[str, ...]) -> str:
    """What is left of "Price of maize (R/t), 2019"."""
    if fold(text) in map(fold, crops):
        return text
    meaning = meaning_in(CROPS, text)
    if meaning or not header_of(text).words:
        return ""
    pieces = _PIECE.findall(YEAR_IN_TEXT.sub("", text))
    return " ".join(filter(_is_of_a_name, pieces)).strip(" ,:-")


def _is_of_a_name(piece: str) -> bool:
    """A word, or words in brackets: "(green)" is part of a name, and "(t/ha)" is not."""
    header = header_of(piece.strip("()"))
    is_aside = hinted_at(piece, _FIGURES, CROPS.sheet) or is_one_of(piece, "past_words")
    return bool(header.words) and not (header.unit or is_aside)


@lru_cache(maxsize=4096)
def _is_like(name: str, crops: tuple[str, ...]) -> bool:
    return bool(name) and (fold(name) in map(fold, crops) or any(is_alike(name, c) for c in crops))
