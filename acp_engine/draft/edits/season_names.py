"""Seasons as people name them, from resources/words/seasons.toml."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from acp_engine.draft.rows import Row, text_in
from acp_engine.model.scheme import ALL_YEAR
from acp_engine.notation.names import fold, split_list
from acp_engine.notation.units import unaccented
from acp_engine.places import resource

_IN_NAME = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")
# After a crop's name, or alone as a heading, these are as likely to mean something else.
_ONLY_AS_A_SEASON = ("First", "Second", "Third", "Main", "Minor", "Off")


@lru_cache(maxsize=4096)
def season_named(text: str) -> str:
    """The usual name of the season in a text such as "WINTER CROPS". Empty if it is not one."""
    return _names().get(_words(text)) or _names().get(_bare(text), "")


def season_key(season: str) -> str:
    """The form in which two names for one season are equal."""
    return fold(season_named(season) or season)


def season_in_heading(text: str) -> str:
    """As `season_named`, for a text that need not be about a season at all."""
    season = season_named(text)
    is_vague = season in _ONLY_AS_A_SEASON or len(_bare(text)) < 2
    return "" if is_vague and not re.search("season|rains", text.casefold()) else season


def in_turn(seasons: Sequence[str]) -> list[str]:
    """The largest set of these seasons that surely follow one another on the same land."""
    cycles = map(split_list, _data()["in_turn"])
    return max(([s for s in seasons if season_named(s) in cycle] for cycle in cycles), key=len)


def with_season_from_name(crop: Row) -> Row:
    """A crop row with a season in its name moved to Season, as in "Tomato (summer)"."""
    parts = _IN_NAME.fullmatch(text_in(crop, "name"))
    season = season_named(parts[2]) if parts else ""
    is_sure = season not in ("", *_ONLY_AS_A_SEASON) and (parts and _words(parts[2])) != "dry"
    return {**crop, "name": parts[1], "season": season} if parts and is_sure else crop


def _words(text: str) -> str:
    return re.sub(r"[\W_]+", " ", unaccented(text[:100])).strip()


def _bare(text: str) -> str:
    words = (word for word in _words(text).split() if word not in _fillers())
    return " ".join(word for word in words if not re.fullmatch(r"(?:19|20)\d\d", word))


@cache
def _fillers() -> frozenset[str]:
    return frozenset(split_list(_data()["fillers"]))


@cache
def _names() -> dict[str, str]:
    listed = _data()["names"].items()
    spellings = [(text, name) for name, others in listed for text in (name, *split_list(others))]
    return {_words(text): name for text, name in spellings} | {
        _bare(text): name for text, name in spellings if name != ALL_YEAR
    }


@cache
def _data() -> Any:
    return tomllib.loads(resource("words/seasons.toml").read_text(encoding="utf-8"))
