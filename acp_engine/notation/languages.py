"""The words of the farmer's page, in the languages that ship and in the officer's own."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import Any

from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import MARKS
from acp_engine.notation.unit_words import singular_of
from acp_engine.places import resource

LANGUAGES = ("English", "French", "Spanish", "Portuguese", "Swahili")
_OWN_NAMES = {
    "français": "French",
    "español": "Spanish",
    "português": "Portuguese",
    "kiswahili": "Swahili",
}
_WITH_A_DECIMAL_COMMA = ("French", "Spanish", "Portuguese")
_WITH_THE_UNIT_FIRST = ("Swahili",)
_A_MONTH = re.compile("|".join(MONTHS))


class Wording:
    """Puts a phrase or a name into one language. The officer's own words go first."""

    def __init__(self, language: str, own: Mapping[str, str]) -> None:
        built_in = shipped_words(language)
        self._words = {fold(name): text for name, text in (*built_in.items(), *own.items()) if text}
        self.is_model_translated = bool(built_in)
        self._has_decimal_comma = shipped_name(language) in _WITH_A_DECIMAL_COMMA
        self._has_unit_first = shipped_name(language) in _WITH_THE_UNIT_FIRST

    def __call__(self, english: str) -> str:
        # Without a plural of its own, "Tomatoes" is said as "Tomato".
        forms = (english, english.removesuffix("s"), english.removesuffix("es"))
        text = next(filter(None, (self._words.get(fold(form)) for form in forms)), english)
        parts = english.split(" and ")
        if text == english and len(parts) > 1 and all(self(part) != part for part in parts):
            text = " + ".join(map(self, parts))
        crop, _, last = english.rpartition(" ")
        if text == english and last == "seed" and self("Seed") != "Seed":
            plural = self(f"{crop}s")
            text = f"{self('Seed')} ({self(crop) if plural == f'{crop}s' else plural})"
        is_a_name = english[:1].isupper() and english not in MONTHS
        return text[:1].upper() + text[1:] if is_a_name else text

    def numbers(self, text: str) -> str:
        """A text's figures with this language's marks. In French, 3,600 would be under four."""
        marks = {MARKS.group: "\u00a0", MARKS.decimal: ","} if self._has_decimal_comma else {}
        return re.sub(r"(?<=\d)\D(?=\d)", lambda mark: marks.get(mark[0], mark[0]), text)

    def unit(self, name: str) -> str:
        """A unit. A language that has only the singular uses that for many too."""
        return self._words.get(fold(name)) or self._words.get(fold(singular_of(name)), name)

    def counted(self, number: str, unit: str) -> str:
        """A number and its unit, in this language's words and order."""
        parts = [self.numbers(number), self.unit(unit)]
        return " ".join(reversed(parts) if self._has_unit_first else parts).strip()

    def time(self, english: str) -> str:
        """A date, a run of months or a season."""
        if fold(english) in self._words or not _A_MONTH.search(english):
            return self(english)
        return _A_MONTH.sub(lambda month: self(month[0]), english.replace(" to ", " – "))

    @property
    def is_right_to_left(self) -> bool:
        ways = (unicodedata.bidirectional(letter) for letter in self("What to plant"))
        return next((way for way in ways if way in ("L", "R", "AL")), "L") != "L"


def page_phrases() -> list[str]:
    return list(_data()["phrases"])


def shipped_name(language: str) -> str:
    """A language that ships, typed in English or in itself. Empty for any other."""
    names = {name: name for name in LANGUAGES} | _OWN_NAMES
    return next((name for typed, name in names.items() if fold(typed) == fold(language)), "")


def shipped_words(language: str) -> dict[str, str]:
    """Each phrase and word in a language that ships. Empty for English, and for any other."""
    if (name := shipped_name(language)) not in _data()["languages"]:
        return {}
    at = _data()["languages"].index(name)
    return {english: each[at] for english, each in (_data()["words"] | _data()["phrases"]).items()}


@cache
def _data() -> Any:
    return tomllib.loads(resource("phrases.toml").read_text(encoding="utf-8"))
