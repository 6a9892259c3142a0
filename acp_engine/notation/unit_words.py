"""One and many of a unit. A word that is not listed here is always shown as it was typed."""

import re

from acp_engine.notation.names import fold

_REGULAR = """
    acre application bag bale barrel basin basket bottle bucket bundle bushel can carton cart crate
    cutting day dose dozen drum feddan gallon gram hectare hour item kilo kilogram litre liter load
    lot manday maund metre meter month net operation pack packet person piece plant pound quintal
    roll round sachet sack seedling spray stem sucker tin ton tonne tray tree trip tub unit week
    workday worker year
"""
_PLURALS = {word: f"{word}s" for word in _REGULAR.split()}
_PLURALS |= {"box": "boxes", "bunch": "bunches", "inch": "inches", "pass": "passes"}
# Plurals that are read, and never written.
_SINGULARS = {many: one for one, many in _PLURALS.items()}
_SINGULARS |= {"heads": "head", "kgs": "kg", "lbs": "lb"}
_LAST_WORD = re.compile(r"[A-Za-z]+$")


def plural_of(unit: str) -> str:
    return _with_last_word(unit, _PLURALS)


def singular_of(unit: str) -> str:
    return _with_last_word(unit, _SINGULARS)


def unit_key(unit: str) -> str:
    """The form in which one and many of any unit are equal. It is never shown."""
    stems = (re.sub(r"(?<=\w{2})(?:ies|[iy]s?|e?s|e)$", "", word) for word in fold(unit).split())
    return " ".join(stem.rstrip("s") or stem for stem in stems)


def is_same_unit(one: str, other: str) -> bool:
    return unit_key(one) == unit_key(other)


def _with_last_word(unit: str, forms: dict[str, str]) -> str:
    def in_form(found: re.Match[str]) -> str:
        form = forms.get(found[0].lower())
        return found[0][0] + form[1:] if form else found[0]

    return _LAST_WORD.sub(in_form, unit)
