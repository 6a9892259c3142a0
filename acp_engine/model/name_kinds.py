"""What a crop or an item is, as far as its name tells. The words are in `crop_kinds.toml`."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any

from acp_engine.notation.names import split_list
from acp_engine.notation.unit_words import unit_key
from acp_engine.notation.units import unaccented
from acp_engine.places import resource


def is_slow_to_bear(crop: str) -> bool:
    return _has_kind(crop, "slow_to_bear") and not _has_kind(crop, "annual")


@lru_cache(maxsize=16384)
def is_crop(name: str) -> bool:
    """Whether a name speaks of any crop that is known."""
    return any(phrase in _plain(name) for phrase in _crop_phrases())


@lru_cache(maxsize=16384)
def family_of(crop: str) -> tuple[str, float] | None:
    """The family of a crop that needs a rest, and once in how many years it is usually grown."""
    found = [
        (name, float(family["once_in"]))
        for name, family in _data()["families"].items()
        if "once_in" in family
        and _has_any(crop, family["crops"])
        and not _has_any(crop, family.get("but_not", ""))
    ]
    return max(found, key=lambda each: each[1], default=None)


def is_planting_material(item: str) -> bool:
    return _has_kind(item, "planting_material")


def is_work(*names: str) -> bool:
    """Whether any of these, such as a line's item and its unit, speaks of labour."""
    return any(_has_kind(name, "work") for name in names)


def is_food(name: str) -> bool:
    return _has_kind(name, "food")


def is_in_hours(unit: str) -> bool:
    return _has_kind(unit, "hours")


def are_the_same_work(unit: str, other: str) -> bool:
    """As a day and a man-day are."""
    return is_work(unit) and is_work(other) and is_in_hours(unit) == is_in_hours(other)


def has_phrase(name: str, phrase: str) -> bool:
    """Whether a name has a phrase in whole words, in the singular or the plural."""
    return _plain(phrase) in _plain(name)


@lru_cache(maxsize=16384)
def _has_kind(name: str, kind: str) -> bool:
    return _has_any(name, _data()["words"][kind])


def _has_any(name: str, phrases: str) -> bool:
    return any(phrase in _plain(name) for phrase in _plain_phrases(phrases))


@cache
def _plain_phrases(phrases: str) -> list[str]:
    return [_plain(phrase) for phrase in split_list(phrases)]


@lru_cache(maxsize=16384)
def _plain(name: str) -> str:
    words = re.findall(r"[^\W\d]+", unaccented(name[:200]))
    return f" {' '.join(map(_stem, words))} "


def _stem(word: str) -> str:
    """A short word keeps its last vowel, or hay would be "ha", and cane the fertiliser CAN."""
    stem = unit_key(word)
    return stem if len(stem) > 3 else re.sub(r"(?<=ss)es$", "", word).rstrip("s") or word


@cache
def _crop_phrases() -> list[str]:
    lists = [family["crops"] for family in _data()["families"].values()]
    lists += [_data()["words"][kind] for kind in ("slow_to_bear", "other_crops")]
    return [phrase for each in lists for phrase in _plain_phrases(each)]


@cache
def _data() -> Any:
    return tomllib.loads(resource("crop_kinds.toml").read_text(encoding="utf-8"))
