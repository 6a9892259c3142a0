"""Sets the words of a header that name a thing apart from those that give its unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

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
    outside = text
    if not _PLAIN_WORDS.fullmatch(text):
        text = _ASIDES.sub(" ", _CAMEL_CASE.sub(" ", tidy(text[:300])))
        text = _FOR_A_PLOT.sub("per ", text)
        text = _BARE_RATE.sub(r"(\1)", _WIND_HEIGHT.sub(r"\1 ", text))
        outside = _BRACKETS.sub(" ", text)
    found, fillers, counts = units.words_of(outside), listed_as("fillers"), listed_as("counts")
    found = [word for word in found if singular(word) not in fillers]
    words, unit, was_unit = list[str](), [""], False
    for word, following in zip(found, [*found[1:], ""], strict=False):
        was_unit = (
            (was_unit and (unit[-1] == "per" or is_container(word)))
            # The D of "Compound D" is not a day.
            or (units.is_unit_word(word) and (word not in ("d", "e") or following == "per"))
            or (following == "per" and (is_container(word) or singular(word) in counts))
            or (word[0].isdigit() and (word.endswith("kg") or following == "kg"))
        )
        # "Seed / Cleaning" has a stroke and no unit.
        if was_unit and word == "per" and words and len(unit) == 1 and " / " in text:
            was_unit = units.is_unit_word(following) or is_container(following)
        if was_unit and word == "per" and len(unit) == 1 and words:
            was_unit = not all(map(_is_an_item, (words[-1], following)))
        if was_unit:
            unit.append(word)
        elif word != "per":
            words.append(singular(word))
    # The ha of "seed_cost_ha" can only be what the cost is for.
    if "cost" in words and len(unit) == 2 and units.factor(unit[1], "ha"):
        unit.insert(1, "per")
    bracketed = list(filter(None, map(unit_in, _BRACKETS.findall(text))))
    # "Yield per acre (bags)" is in bags per acre, but "Price per bag (90 kg)" is for a bag.
    is_for_an_area = unit[1:2] == ["per"] and (
        units.factor(" ".join(unit[2:]), "ha") or is_local_area(unit[-1])
    )
    is_counted = is_for_an_area and not any("per" in each.split() for each in bracketed)
    is_counted = is_counted or (unit[1:2] == ["per"] and all(map(is_currency, bracketed)))
    unit = [*bracketed, *unit[1:]] if is_counted else [*unit, *bracketed]
    return Header(frozenset(words), _currency_first(" ".join(unit).strip()))


def _is_an_item(word: str) -> bool:
    """Between two of these, as in "Seed/plants", a stroke means "or"."""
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
