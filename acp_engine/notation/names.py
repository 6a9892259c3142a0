"""Names as people type them: tidying, comparing and suggesting."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

_COLOUR_CODES = re.compile(r"\x1b\[[0-9;]*m")
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\u00ad\u200b\ufeff\ufffe\uffff\ud800-\udfff]")


@lru_cache(maxsize=16384)
def tidy(text: str) -> str:
    """The text on one line, with no stray spaces or invisible characters."""
    visible = _INVISIBLE.sub("", _COLOUR_CODES.sub("", text))
    return " ".join(unicodedata.normalize("NFC", visible).split())


@lru_cache(maxsize=16384)
def fold(name: str) -> str:
    """The form in which two spellings of one name are equal."""
    folded = unicodedata.normalize("NFKC", tidy(name)).casefold()
    return folded.rstrip(". ") or folded


def split_list(text: str) -> tuple[str, ...]:
    return tuple(name for part in re.split("[,;，]", text) if (name := tidy(part)))


def nearest(name: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    by_fold = {fold(choice): choice for choice in choices}
    close = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=likeness)
    return by_fold[close[0]] if close else None


def listed(names: Sequence[str], joiner: str = "and", most: int = 6) -> str:
    """Names as they stand in a sentence: "a, b and c"."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} {joiner} {names[-1]}"


def quoted(text: str) -> str:
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


def unused(wanted: str, taken: Iterable[str]) -> str:
    """The wanted name, with a number after it if it is taken."""
    folded = {fold(name) for name in taken}
    name, count = wanted, 1
    while fold(name) in folded:
        count += 1
        name = f"{wanted} {count}"
    return name


def per_unit(name: str, unit: str) -> str:
    """A title with its unit in brackets, if it has one."""
    return f"{name} ({unit})" if unit else name


def first_sentences(sentences: Sequence[str], most: int) -> list[str]:
    """The first few sentences, and then one that counts the rest."""
    if len(sentences) <= most:
        return list(sentences)
    return [*sentences[:most], f"And {len(sentences) - most} more."]
