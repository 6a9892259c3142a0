"""The officer's own measures: a scheme's unit of area, and what a crop is sold as."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from acp_engine.notation import units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.names import fold, quoted, tidy
from acp_engine.notation.number_format import amount
from acp_engine.notation.unit_grammar import size_and_word, with_plain_sizes
from acp_engine.notation.unit_words import is_same_unit, plural_of, singular_of, unit_key

_SIZE = r"(?P<size>-?[\d.,]*\d) ?(?P<unit>[^\W\d_]+[2²]?)"
_NAME = r"(?P<name>[^\d()=/]+?)"
_SIZED = (
    re.compile(rf"{_NAME} ?(?:\b(?:of|de)\b|=|\(|,)? ?{_SIZE}\)?", re.IGNORECASE),
    re.compile(rf"{_SIZE}(?:[ -]{_NAME})?", re.IGNORECASE),
)
_LONGEST = 40
_IN_FULL = {"ha": "hectare", "t": "tonne", "m²": "square metre"}
_SQUARE_METRE = ("m2", "m²")
_SHORT = {"bu": "bushel", "boisseau": "bushel", "boisseaux": "bushel"}


class MeasureError(ValueError):
    """A text that is no unit of area or of sale. The message gives the cure."""


@dataclass(frozen=True)
class Measure:
    """A unit of area, or one that a harvest is sold by, with its size if that is known."""

    # As it is stated in a scheme, such as "bag of 90 kg".
    text: str = field(compare=False)
    name: str = field(compare=False)
    # In hectares or tonnes. None for a harvest that has no weight.
    size: Fraction | None
    # So that "debe" and "debes" are one measure.
    _key: str = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_key", unit_key(self.name))

    @property
    def noun(self) -> str:
        """Its name in full, as in "one more hectare"."""
        return _IN_FULL.get(self.name, self.name)

    @property
    def one(self) -> str:
        """Its name with an article, as in "3,500 a bag"."""
        is_vowel = self.noun[0].lower() in "aeiou" and self.noun != "unit"
        return f"{'an' if is_vowel else 'a'} {self.noun}"

    @property
    def plural(self) -> str:
        return plural_of(self.name)

    @property
    def scale(self) -> Fraction:
        """The engine's units in one of these. A harvest with no weight is counted as it is sold."""
        return self.size or Fraction(1)

    def count(self, engine_units: float) -> float:
        """Hectares or tonnes, in this measure."""
        return engine_units / float(self.scale)

    def neat_count(self, engine_units: float) -> float:
        """`count`, for a figure that was typed in this measure and should come back just so."""
        return units.convert_neatly(engine_units, 1 / self.scale)

    def rate(self, for_an_engine_unit: float) -> float:
        """Turns a figure for one hectare or tonne into the figure for one of these."""
        return for_an_engine_unit * float(self.scale)

    def amount(self, engine_units: float) -> str:
        return amount(self.count(engine_units), self.plural)


HECTARE = Measure("ha", "ha", Fraction(1))
TONNE = Measure("t", "t", Fraction(1))
SQUARE_METRE = Measure("m²", "m²", Fraction(1, 10_000))
AREA_UNITS = ("ha", "acre", "feddan", "mu", "rai", "m²")
_WEIGHTS = ("t", "kg", "quintal", "lb")
SALE_UNITS = (*_WEIGHTS, "bag of 50 kg", "bag of 90 kg", "bunch", "bale", "bushel")


@lru_cache(maxsize=256)
def area_measure(text: str) -> Measure:
    """The unit of area that a text names, or the hectare for a blank. Raises MeasureError."""
    measure = _measure(text, "ha", AREA_UNITS, "bigha of 0.25 ha")
    if measure.size is None:
        raise MeasureError(
            f"The size of {quoted(text)} is not known. Choose {', '.join(AREA_UNITS)}, or give "
            f'its size, as in "{measure.name} of 0.25 ha".'
        )
    return measure


@lru_cache(maxsize=4096)
def sale_measure(text: str) -> Measure:
    """The unit of sale that a text names, or the tonne for a blank. Raises MeasureError."""
    return _measure(text, "t", _WEIGHTS, "bag of 90 kg")


def in_plural(measure: Measure) -> str:
    """A measure's plural with its size, as in "bags of 90 kg"."""
    return measure.plural + measure.text.removeprefix(measure.name)


def how_many(unit: str, in_unit: str) -> Fraction | None:
    """How many of the second unit one of the first holds: 50 from "50 kg bag" to kg.

    None if they measure different things, or if either has no known size.
    """
    (size, word), (own_size, own_word) = size_and_word(unit), size_and_word(in_unit)
    if is_same_unit(word, own_word):
        return size / own_size
    if not (units.words_of(word) and units.words_of(own_word)):
        return None
    if by_words := units.factor(word, own_word):
        return by_words * size / own_size
    try:
        weight, own_weight = sale_measure(unit).size, sale_measure(in_unit).size
    except MeasureError:
        return None
    return weight / own_weight if weight and own_weight else None


def _measure(text: str, base: str, known: tuple[str, ...], example: str) -> Measure:
    text = with_plain_sizes(tidy(text)) or base
    if text.casefold() in _SQUARE_METRE and base == "ha":
        return SQUARE_METRE
    # Folded, since a name is kept so and must read back as itself: "²" is then a digit.
    is_word = re.fullmatch(r"[^\d()=/]+", fold(text)) and any(map(str.isalpha, text))
    if is_word and len(text) <= _LONGEST:
        size = _size_of(text, base)
        name = next((each for each in known if units.factor(each, base) == size), _name_of(text))
        return Measure(name, name, size)
    found = next(filter(None, (form.fullmatch(text[: 2 * _LONGEST]) for form in _SIZED)), None)
    written = read_amount(found["size"]) if found else None
    count, unit = written and written.value(), found and _size_of(found["unit"], base)
    if not (found and unit) or count is None or len(text) > _LONGEST:
        raise MeasureError(f'{quoted(text)} is not a unit. Type a word and a size: "{example}".')
    size = Fraction(repr(count)) * unit
    if not 1e-6 <= size <= 1e3:
        what = "no size" if size <= 0 else "a size that cannot be right"
        raise MeasureError(f'{quoted(text)} has {what}. Give its real one, as in "{example}".')
    name = _name_of(found["name"] or "unit")
    return Measure(f"{name} of {found['size']} {found['unit']}", name, size)


def _size_of(word: str, base: str) -> Fraction | None:
    return units.factor(word, base) if units.words_of(word) else None


def _name_of(word: str) -> str:
    name = fold(word).strip(" ,-")
    return _SHORT.get(name) or singular_of(name) or "unit"
