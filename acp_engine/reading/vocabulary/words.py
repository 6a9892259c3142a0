"""The headers and labels that are known, from resources/words."""

import math
import re
import tomllib
from functools import cache, lru_cache
from typing import Any

from acp_engine.notation.units import words_of
from acp_engine.places import resource

_LANGUAGES = ("en", "fr", "es", "pt")
_LONGEST = 300
_PER = re.compile(r"/|\bp[aeo]r\b")


def names_for(kind: str, sheet: str, key: str) -> list[str]:
    """`kind` is names, loose or clues."""
    return _gathered(kind, sheet, key)


def phrases(name: str) -> list[str]:
    """A list's phrases in every language, from the language's own file and from lists.toml."""
    found = _gathered("lists", name)
    for language in _LANGUAGES:
        found += _split(_file("lists")[language].get(name, ""))
    return found


@cache
def other_names() -> list[frozenset[str]]:
    """The sets of names that may stand for one crop or input, each in its plain form."""
    return [frozenset(map(plain, _split(names))) for names in _file("lists")["other_names"]]


def spellings_of(area: str) -> list[str]:
    """The ways to write a local unit of area, itself among them."""
    groups = map(_split, _file("lists")["same_areas"])
    return next((group for group in groups if area in group), [area])


def telling_keys(sheet: str) -> set[str]:
    return set(_file("tables")["telling"].get(sheet, ()))


def usual_range(sheet: str, key: str) -> tuple[float, float]:
    low, high = _file("tables")["usual"].get(sheet, {}).get(key, (-math.inf, math.inf))
    return low, high


def singular(word: str) -> str:
    return word[:-1] if len(word) > 3 and word[-1] == "s" != word[-2] else word


@lru_cache(maxsize=16384)
def plain(text: str) -> str:
    """The form in which a text is compared with the lists."""
    # Without the stroke, so that "per season" is not dropped as it is from a unit.
    words = words_of(_PER.sub(" ", text[:_LONGEST].casefold().replace(" p.a", " annum ")))
    return " ".join(map(singular, words))


@cache
def listed_as(name: str) -> frozenset[str]:
    return frozenset(map(plain, phrases(name)))


def is_one_of(text: str, name: str) -> bool:
    return plain(text) in listed_as(name)


@lru_cache(maxsize=16384)
def mentions(text: str, name: str) -> bool:
    """Whether the text has one of a list's phrases, in whole words."""
    padded = f" {plain(text)} "
    return any(f" {phrase} " in padded for phrase in listed_as(name))


def _gathered(*path: str) -> list[str]:
    found = []
    for language in _LANGUAGES:
        entry = _file(language)
        for step in path:
            entry = entry.get(step, {})
        found += _split(entry or "")
    return found


def _split(names: str) -> list[str]:
    if not names:
        return []
    return [" ".join(name.split()) for name in names.split(",")]


@cache
def _file(name: str) -> Any:
    return tomllib.loads(resource(f"words/{name}.toml").read_text(encoding="utf-8"))
