"""Pairs the names of one table with those of another, asking where they are only alike."""

import difflib
from collections.abc import Iterable

from acp_engine.notation.names import fold
from acp_engine.reading.questions import NONE, Remarks, slug
from acp_engine.reading.vocabulary.words import plain

_ALIKE = 0.72
_MOST_COMPARED = 40_000


def paired(
    theirs: Iterable[str], ours: Iterable[str], what: str, remarks: Remarks, place: str = ""
) -> dict[str, str]:
    """Our name for each folded one of theirs that the officer says is the same `what`."""
    their_names, our_names = ({fold(n): n for n in names if n} for names in (theirs, ours))
    strangers = [name for key, name in their_names.items() if key not in our_names]
    free = [name for key, name in our_names.items() if key not in their_names]
    is_quick = len(strangers) * len(free) > _MOST_COMPARED
    by_words = {plain(name): name for name in free}
    pairs: dict[str, str] = {}
    for name in strangers:
        others = [by_words[plain(name)]] if plain(name) in by_words else []
        scores = {other: _likeness(name, other) for other in (others if is_quick else free)}
        close = sorted((o for o in scores if scores[o] >= _ALIKE), key=lambda o: -scores[o])
        if close:
            wording = f"no {what} has just this name. Which is it?"
            # An item may have other namesakes in each crop's budget.
            id_ = f"pair:{slug(name if what == 'crop' else ' '.join([name, *close]))}"
            answer = remarks.ask(id_, wording, [*close[:4], NONE], place, [name])
            pairs |= {fold(name): answer} if answer != NONE else {}
    return pairs


def is_alike(name: str, other: str) -> bool:
    return _likeness(name, other) >= _ALIKE


def _likeness(name: str, other: str) -> float:
    one, two = plain(name), plain(other)
    words, other_words = set(one.split()), set(two.split())
    is_within = words and other_words and (words <= other_words or other_words <= words)
    return max(difflib.SequenceMatcher(None, one, two).ratio(), 0.8 * bool(is_within))
