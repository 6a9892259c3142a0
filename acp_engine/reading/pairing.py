"""Pairs the names of one table with those of another, asking where they are only alike."""

import difflib
import re
from collections.abc import Iterable
from functools import lru_cache

from acp_engine.notation.names import fold
from acp_engine.reading.questions import NONE, Remarks, slug
from acp_engine.reading.vocabulary.words import other_names, plain

_ALIKE = 0.72
# The likeness of "Maize" and "White maize".
_WITHIN = 0.8
_MOST_COMPARED = 40_000
_MOST_OFFERED = 4
# The question about an update that matches nothing, and its choices.
UNMATCHED = "unmatched"
BY_HAND = "Match its names by hand"
_GO_ON = "Go on without this file"


def paired(
    theirs: Iterable[str], ours: Iterable[str], what: str, remarks: Remarks, place: str = ""
) -> dict[str, str]:
    """Our name for each folded one of theirs that the officer says is the same `what`."""
    their_names = {fold(name): name for name in theirs if name}
    our_names = {fold(name): name for name in ours if name}
    strangers = [name for key, name in their_names.items() if key not in our_names]
    free = [name for key, name in our_names.items() if key not in their_names]
    is_too_long = len(strangers) * len(free) > _MOST_COMPARED
    by_words = {plain(name): [name] for name in free}
    pairs = {}
    for name in strangers:
        compared = by_words.get(plain(name), []) if is_too_long else free
        id_ = pair_id(name, what, compared)
        offered = candidates(name, compared)
        answer = ask_which(id_, name, what, offered, our_names.values(), remarks, place)
        if answer != NONE:
            pairs[fold(name)] = answer
    return pairs


def ask_which(
    id_: str,
    name: str,
    what: str,
    offered: list[str],
    ours: Iterable[str],
    remarks: Remarks,
    place: str = "",
) -> str:
    """Which of our names this one stands for, or NONE. The officer may give one not offered."""
    said = fold(remarks.given(id_))
    if not (offered or said):
        return NONE
    choices = list(offered)
    if said:
        choices += [each for each in ours if fold(each) == said]
    wording = f"no {what} has just this name. Which is it?"
    return remarks.ask(id_, wording, [*choices, NONE], place, [name])


def ask_about_no_match(remarks: Remarks, offers_pairing: bool = False) -> str:
    """An update that matches nothing must not pass for one that was made."""
    wording = (
        "Nothing in this file has a figure for a crop or an item of the scheme, so it would change "
        "nothing. Check that it is the right file, and what its columns were read as."
    )
    choices = [BY_HAND, _GO_ON] if offers_pairing else [_GO_ON]
    return remarks.ask(UNMATCHED, wording, choices, decides=True)


def pair_id(name: str, what: str, ours: Iterable[str]) -> str:
    """An item may have other namesakes in each crop's budget, so its id names those too."""
    if what == "crop":
        return f"pair:{slug(name)}"
    return f"pair:{slug(' '.join([name, *_spelled_alike(name, ours)]))}"


def candidates(name: str, ours: Iterable[str]) -> list[str]:
    """Those of our names that a name may stand for: by its spelling, or as Paddy does for Rice."""
    names = list(ours)
    same_kind = [other for other in names if is_another_name(name, other)]
    found = list(dict.fromkeys(_spelled_alike(name, names) + same_kind))
    # "Class 1" is spelled much like "Class 2", and is the last thing that it could mean.
    found.sort(key=lambda other: not _numbers_in(other) <= _numbers_in(name))
    return found[:_MOST_OFFERED]


def is_another_name(name: str, other: str) -> bool:
    return bool(_kinds_of(name) & _kinds_of(other))


def is_alike(name: str, other: str) -> bool:
    return bool(candidates(name, [other]))


def _spelled_alike(name: str, ours: Iterable[str]) -> list[str]:
    scores = {other: _likeness(name, other) for other in ours}
    close = [other for other, score in scores.items() if score >= _ALIKE]
    return sorted(close, key=lambda other: -scores[other])


def _numbers_in(name: str) -> set[str]:
    return set(re.findall(r"\d+", name))


def _likeness(name: str, other: str) -> float:
    one, two = plain(name), plain(other)
    likeness = 0.0
    matcher = difflib.SequenceMatcher(None, one, two)
    if matcher.quick_ratio() >= _ALIKE:
        likeness = matcher.ratio()
    words, other_words = set(one.split()), set(two.split())
    if words and other_words and (words <= other_words or other_words <= words):
        return max(likeness, _WITHIN)
    return likeness


@lru_cache(maxsize=16384)
def _kinds_of(name: str) -> frozenset[int]:
    """The places of the sets of other names that a name is in. A sweet potato is no potato."""
    padded = f" {plain(name)} "
    found = [
        (phrase, place)
        for place, names in enumerate(other_names())
        for phrase in names
        if f" {phrase} " in padded
    ]
    kinds = set()
    for phrase, place in found:
        if not any(f" {phrase} " in f" {other} " and phrase != other for other, _ in found):
            kinds.add(place)
    return frozenset(kinds)
