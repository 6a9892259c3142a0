"""Takes a crop's name out of a title."""

import re
from functools import cache, lru_cache

from acp_engine.draft.edits.season_names import season_in_heading
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import tidy
from acp_engine.notation.scanner import scan
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, header_of, is_local_area
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import is_one_of, phrases

_CLAUSES = re.compile(r"(?=,| [-–] )")
# It stands where words were taken out, so that what was on its two sides stays apart.
_GAP = "|"
_EDGES = " :,-–/"


@lru_cache(maxsize=4096)
def crop_in(title: str) -> str:
    """As from "Gross margin for one hectare of maize (rain-fed)" to "Maize (rain-fed)"."""
    text = _title_words().sub(_GAP, _without_areas(YEAR_IN_TEXT.sub(" ", title)))
    text, bracket, aside = _without_seasons(text).partition("(")
    pieces = [_trimmed(piece) for piece in text.split(_GAP)]
    crops = [piece for piece in pieces if is_crop(piece)]
    name = crops[0] if crops else _trimmed(" ".join(pieces))
    is_a_sentence = sum(any(map(str.isalpha, piece)) for piece in text.split(_GAP)) > 1
    if crops and name.isupper() and is_a_sentence:
        # The capitals are those of a whole sentence, and not the name's own.
        name = name.lower()
    aside = aside.replace(_GAP, " ")
    if name and not header_of(aside).unit and _trimmed(aside.strip(")")):
        name = tidy(f"{name} {bracket}{aside}")
    if name.count("(") != name.count(")"):
        name = re.sub(r"[()]", "", name)
    return name[:1].upper() + name[1:]


@cache
def _title_words() -> re.Pattern[str]:
    longest_first = sorted(phrases("title_words"), key=len, reverse=True)
    return re.compile(rf"\b(?:{'|'.join(map(re.escape, longest_first))})s?\d*\b", re.IGNORECASE)


def _without_areas(title: str) -> str:
    text, terms = scan(title)
    for term in reversed(terms):
        if is_area(term.word) or is_local_area(term.word) or term.word == "m2":
            text = text[: term.start] + _GAP + text[term.end :]
    return text


def _without_seasons(text: str) -> str:
    """The text less a clause such as ", long rains"."""
    first, *clauses = _CLAUSES.split(text)
    kept = [first]
    for clause in clauses:
        bare = clause.partition("(")[0].replace(_GAP, " ").strip(_EDGES)
        if re.search(r"\w", clause) and not season_in_heading(bare):
            kept.append(clause)
    return "".join(kept)


def _trimmed(piece: str) -> str:
    """A piece of a title less its figures, its units, and the "for" or "of" at its ends."""
    words = [word for word in tidy(piece).split() if re.search(r"[^\W\d]|[+&]", word)]
    words = [word for word in words if is_crop(word) or not header_of(word).unit]
    for end in (0, -1):
        while words and is_one_of(words[end], "title_joins"):
            words.pop(end)
    return " ".join(words).strip(_EDGES)
