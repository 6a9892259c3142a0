"""Units of measure as they are written in headers, and the factors between them."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.unit_grammar import with_plain_sizes


class _Size(NamedTuple):
    """A size in metres, kilograms and days, with the power of each."""

    size: Fraction
    length: int = 0
    mass: int = 0
    days: int = 0


_SPELLINGS = {
    "ha hectare hectares hectarea hectareas": _Size(Fraction(10_000), length=2),
    "ac acre acres": _Size(Fraction("4046.8564224"), length=2),
    "feddan feddans": _Size(Fraction(4200), length=2),
    "mu": _Size(Fraction(10_000, 15), length=2),
    "rai": _Size(Fraction(1600), length=2),
    "m2": _Size(Fraction(1), length=2),
    "lb lbs pound pounds": _Size(Fraction("0.45359237"), mass=1),
    "gram grams": _Size(Fraction(1, 1000), mass=1),
    "t mt ton tons tonne tonnes tonelada toneladas": _Size(Fraction(1000), mass=1),
    "q qt qtl qtls quintal quintals quintaux qx": _Size(Fraction(100), mass=1),
    "kg kgs kilo kilos kilogram kilograms kilogramo kilogramos": _Size(Fraction(1), mass=1),
    "mm millimetre millimetres millimeter millimeters": _Size(Fraction(1, 1000), length=1),
    "cm": _Size(Fraction(1, 100), length=1),
    "inch inches": _Size(Fraction("0.0254"), length=1),
    "ft foot feet": _Size(Fraction("0.3048"), length=1),
    "m3 kl kilolitre kilolitres": _Size(Fraction(1), length=3),
    "ml megalitre megalitres megaliter megaliters": _Size(Fraction(1000), length=3),
    "d day days": _Size(Fraction(1), days=1),
    "% percent percentage pct": _Size(Fraction(1, 100)),
    "fraction": _Size(Fraction(1)),
    # It has no length, mass or time, so any power that no other unit has will do.
    "celsius": _Size(Fraction(1), days=9),
    "thousand thousands 000": _Size(Fraction(1000)),
    "lakh lakhs": _Size(Fraction(100_000)),
    "million millions": _Size(Fraction(1_000_000)),
}
_UNITS = {word: unit for words, unit in _SPELLINGS.items() for word in words.split()}
_CENTS = ("c", "cent", "cents", "¢")
_REWRITES = (
    (r"\bcubic met(?:re|er)s?\b|\bcu\.? ?m\b|\bm\^3", "m3"),
    (r"\bmetric ton", "ton"),
    (r"(?:°|\bdeg(?:rees?)?\.?) ?c(?:elsius)?\b|\boc\b", " celsius"),
    (r"\b0 ?(?:-|–|to) ?1\b", "fraction"),
    (r"\bm-3\b", "/m3"),
    (r"\b([a-z]+)\^?-1\b", r"/\1"),
    (r"\bper ?cent\b", "%"),
    (r"% *of (?:the )?(?:area|land|acres|hectares)", "%"),
    (r"\b[dl]['’](?=\w)", " "),
    (r"/|\bp[ao]r\b", " per "),
    (r"\bper +fed\b", "per feddan"),
    # Every figure is for one year's crop already.
    (r"\bper +(?:year|yr|annum|a|an|ano|season|saison|crop)\b|\bp\.a\b", ""),
    # "G.M." is GM.
    (r"(?<=\b[a-z])\.(?=[a-z]\b)", ""),
)
_NEEDS_REWRITING = re.compile(r"[^a-z ]|\b(?:p[aeo]r|cu|sq|metric|deg|oc\b|half|quarter)")
_PUNCTUATION = re.compile(r"[-–,:;'’\"*&()\[\]{}]|(?<!\d)\.|\.(?!\d)")
_WORD = re.compile(r"\d+\.\d+|[^\W_]{0,3}[^\w\s]|[^\W_]+")
_HARVESTS = ("t", "kg", "quintals", "50 kg bags", "90 kg bags")
_BAG = re.compile(r"\b([1-9]\d{0,2}) ?kg (?:bag|sack|crate)s?\b")
_PER_AREA = ("per ha", "per acre")
# What the import dialog offers in place of each of our own units.
OTHER_UNITS = {
    "ha": ("ha", "acres"),
    "mm": ("mm", "cm", "inches", "m³/ha", "ML/ha", "m³/acre"),
    "m³/ha": ("m³/ha", "mm", "ML/ha", "m³/acre"),
    "t/ha": tuple(f"{mass}/{area}" for area in ("ha", "acre") for mass in _HARVESTS),
    "per t": ("per t", "per kg", "per quintal", "per 50 kg bag", "per 90 kg bag", "cents per kg"),
    "per ha": (*_PER_AREA, *(f"thousands {unit}" for unit in _PER_AREA)),
    "per m³": ("per m³", "cents per m³", "per ML"),
    "t": ("t", "kg", "quintals"),
    "kg": ("kg", "lb"),
    "mm/day": ("mm/day", "mm/month"),
    "m³": ("m³", "ML", "million m³"),
    "fraction": ("fraction", "%"),
    "%": ("%", "fraction"),
}


def words_of(text: str) -> list[str]:
    """The words of a header or unit, with each unit in one spelling and "/" as "per"."""
    if not _NEEDS_REWRITING.search(text.lower()):
        text = text.lower()
    else:
        text = unaccented(with_plain_sizes(text)).replace("−", "-")
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
    return _WORD.findall(_PUNCTUATION.sub(" ", text))


def unaccented(text: str) -> str:
    """The text in lower case, and without the accents of Latin letters."""
    if text.isascii():
        return text.lower()
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", letters).casefold()


def is_unit_word(word: str) -> bool:
    return word == "per" or word in _UNITS or word in _CENTS or is_currency(word)


def is_known(unit: str) -> bool:
    """Whether a text is a unit of length, weight or time that we know."""
    measure = _measure(unit, is_money=True)
    return measure is not None and any(measure[1:])


@lru_cache(maxsize=1024)
def factor(written: str, ours: str, is_money: bool = False) -> Fraction | None:
    """What turns a figure in the written unit into one in ours. None if that is not known."""
    given, wanted = _measure(written, is_money), _measure(ours, is_money)
    if given is None or wanted is None or given[1:] != wanted[1:]:
        return None
    return given.size / wanted.size


def convert(value: float, by: Fraction | int) -> float:
    """A figure times an exact factor."""
    # Through the decimal digits, so that 4.332 a kg is 4332 a tonne and not 4331.999999999999.
    return value if by == 1 or not math.isfinite(value) else float(Fraction(repr(value)) * by)


def convert_neatly(value: float, by: Fraction) -> float:
    """`convert`, without noise in the last digits, so that 15 acres come back as 15."""
    if by == 1:
        return value
    exact = convert(value, by)
    neat = float(f"{exact:.12g}")
    return neat if math.isclose(neat, exact, rel_tol=2e-14) else exact


def _measure(text: str, is_money: bool) -> _Size | None:
    total, power = _Size(Fraction(1)), 1
    for word in _BAG.sub(r"bag-\1", " ".join(words_of(text))).split():
        if word == "per":
            power = -1
            continue
        if is_money and power == 1 and is_currency(word):
            continue
        is_cents = is_money and power == 1 and word in _CENTS
        unit = _Size(Fraction(1, 100)) if is_cents else _UNITS.get(word)
        if word.startswith("bag-"):
            unit = _Size(Fraction(word.removeprefix("bag-")), mass=1)
        if (
            unit is None
            and power == -1
            and re.fullmatch(r"[0-9.]+", word)
            and 0 < float(word) < 1e7
        ):
            unit = _Size(Fraction(word))  # as in "per 50 kg"
        if unit is None:
            return None
        powers = (had + power * more for had, more in zip(total[1:], unit[1:], strict=True))
        total = _Size(total.size * unit.size**power, *powers)
    return total
