"""Sets the words of a header that name a thing apart from those that give its unit."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from acp_engine.model.name_kinds import is_planting_material
from acp_engine.notation import units
from acp_engine.notation.currencies import is_currency
from acp_engine.notation.names import tidy
from acp_engine.notation.unit_grammar import read_unit
from acp_engine.reading.vocabulary.words import listed_as, mentions, singular

YEAR_IN_TEXT = re.compile(r"(?<!\d)(?:19|20)\d\d(?:[/-]\d{2,4})?(?!\d)")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_MARK = r"(?:[\dA-D]|I{1,3}|IV)"
_ASIDES = re.compile(
    rf"{YEAR_IN_TEXT.pattern}|[(\[]\s*{_MARK}(?:\s*[-−+x×*]\s*{_MARK})*\s*[)\]]|[*†#?]"
    r"|\b(?:excl\.?|excluding|without|except) (?:water|irrigation)\b|^(?:[A-H]|\d\d?)[.)] ",
    re.IGNORECASE,
)
_PLAIN_WORDS = re.compile(r"(?!.*\b(?:exc|without))[a-z ]{1,60}")
# Units whose words are no units by themselves.
_BARE_RATE = re.compile(r"(?<= )(k?m/(?:s|h|d|day)|hrs/day)$")
_WIND_HEIGHT = re.compile(r"(wind(?: speed)?) \(?(?:at )?2 ?m\b\)?", re.IGNORECASE)
_FOR_A_PLOT = re.compile(r"\bfor (?=[\d¼-¾][\d/.,]* ?(?:acres?|ha|hectares?)\b)", re.IGNORECASE)
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")


@dataclass(frozen=True)
class Header:
    words: frozenset[str]
    unit: str

    @property
    def currency(self) -> str:
        return next(filter(is_currency, self.unit.split()), "")


@lru_cache(maxsize=16384)
def header_of(text: str) -> Header:
    """As from "Seed cost per acre (KES)" to the words seed and cost, in "kes per acre"."""
    outside = text
    if not _PLAIN_WORDS.fullmatch(text):
        text = _without_asides(text)
        outside = _BRACKETS.sub(" ", text)
    words, unit = _words_and_unit(outside, has_a_spaced_stroke=" / " in text)
    # The ha of "seed_cost_ha" can only be what the cost is for.
    if "cost" in words and len(unit) == 1 and units.factor(unit[0], "ha"):
        unit.insert(0, "per")
    bracketed = list(filter(None, map(unit_in, _BRACKETS.findall(text))))
    whole = [*bracketed, *unit] if _is_counted_in(bracketed, unit) else [*unit, *bracketed]
    return Header(frozenset(words), _currency_first(" ".join(whole).strip()))


def _without_asides(text: str) -> str:
    text = _CAMEL_CASE.sub(" ", tidy(text[:300]))
    text = _ASIDES.sub(" ", text)
    text = _FOR_A_PLOT.sub("per ", text)
    text = _WIND_HEIGHT.sub(r"\1 ", text)
    return _BARE_RATE.sub(r"(\1)", text)


def _words_and_unit(text: str, has_a_spaced_stroke: bool) -> tuple[list[str], list[str]]:
    """The words that name the thing, and those of its unit. A stroke is read as "per"."""
    fillers = listed_as("fillers")
    found = [word for word in units.words_of(text) if singular(word) not in fillers]
    words: list[str] = []
    unit: list[str] = []
    is_in_unit = False
    for word, following in pairwise([*found, ""]):
        goes_on = is_in_unit and (unit[-1] == "per" or is_container(word))
        is_in_unit = goes_on or _begins_a_unit(word, following)
        if is_in_unit and word == "per" and words and not unit:
            is_in_unit = not _means_or(words[-1], following, has_a_spaced_stroke)
        if is_in_unit:
            unit.append(word)
        elif word != "per":
            words.append(singular(word))
    return words, unit


def _begins_a_unit(word: str, following: str) -> bool:
    if following == "per" and (is_container(word) or singular(word) in listed_as("counts")):
        return True
    if word[0].isdigit() and (word.endswith("kg") or following == "kg"):
        return True
    # The D of "Compound D" is not a day.
    return units.is_unit_word(word) and (word not in ("d", "e") or following == "per")


def _means_or(before: str, after: str, is_spaced: bool) -> bool:
    """As the strokes of "Seed / Cleaning" and "Seed/plants" do."""
    if is_spaced and not (units.is_unit_word(after) or is_container(after)):
        return True
    return _is_an_item(before) and _is_an_item(after)


def _is_counted_in(bracketed: list[str], unit: list[str]) -> bool:
    """As "Yield per acre (bags)" is in bags. "Price per bag (90 kg)" is not in kg."""
    if unit[:1] != ["per"]:
        return False
    if all(map(is_currency, bracketed)):
        return True
    is_for_an_area = bool(units.factor(" ".join(unit[1:]), "ha")) or is_local_area(unit[-1])
    return is_for_an_area and not any("per" in each.split() for each in bracketed)


def _is_an_item(word: str) -> bool:
    return (
        mentions(word, "cost_items") or mentions(word, "by_products") or is_planting_material(word)
    )


def _currency_first(text: str) -> str:
    """As from "per kg kes", the unit of "Price per kg (KES)", to "kes per kg"."""
    unit = read_unit(text)
    return f"{unit.currency} {unit}" if unit and unit.currency and text.startswith("per ") else text


@lru_cache(maxsize=4096)
def unit_in(text: str) -> str:
    """A text that is all unit, such as "dollars per bushel at harvest", in its plainest words."""
    found = units.words_of(text[:100])
    found = found[: found.index("at")] if "at" in found else found
    kept = (word for word in found if singular(word) not in listed_as("fillers"))
    return "inches" if found == ["in"] else " ".join(kept)


def is_container(word: str) -> bool:
    return singular(word) in listed_as("containers")


def is_local_area(word: str) -> bool:
    return singular(word.casefold()) in listed_as("local_areas")


@lru_cache(maxsize=4096)
def without_unit(header: str) -> str:
    """A header as it is written, to name an item or a limit."""
    bare = _BRACKETS.sub(lambda found: "" if _has_unit(found[1]) else found[0], header)
    words = bare.replace("_", " ").split()
    while len(words) > 1 and not header_of(words[-1]).words:
        words.pop()
    return " ".join(words).strip(" ,:-")


def _has_unit(text: str) -> bool:
    return any(map(units.is_unit_word, units.words_of(text)))
