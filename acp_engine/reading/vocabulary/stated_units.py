"""A unit as a file states it, taken apart into its area, its harvest and the rest."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from acp_engine.draft.columns.kinds import Column, Kind
from acp_engine.notation import units
from acp_engine.notation.currencies import is_currency
from acp_engine.notation.measures import MeasureError, area_measure, sale_measure
from acp_engine.reading.vocabulary.header_words import is_container, is_local_area
from acp_engine.reading.vocabulary.words import mentions, singular

_PER_MONTH = re.compile(r"\s*(?:per |/)(?:month|mth|mo|m|mois|mes)\b")
_HEMISPHERES = {"": 1, "n": 1, "north": 1, "s": -1, "south": -1}
_ONE = Fraction(1)
# In m/s.
_SPEEDS = {
    "m(?:/| per )(?:s|sec)": _ONE,
    "km(?:/| per )(?:d|day)": Fraction(1000, 86_400),
    "km(?:/| per )(?:h|hr|hour)|kmh|kph": Fraction(1000, 3600),
    "mph": Fraction("0.44704"),
    "knots?|kts?": Fraction(1852, 3600),
}


@dataclass(frozen=True)
class Stated:
    # To the column's own unit, if the area were the hectare and the harvest the tonne.
    scale: Fraction = _ONE
    # Each is empty if the unit does not say, and may be a word that is not known.
    area: str = ""
    harvest: str = ""


@lru_cache(maxsize=8192)
def stated(unit: str, column: Column) -> Stated | None:
    """None unless the unit is one that this column could be given in."""
    if not column.is_number:
        return Stated()
    if not states_unit(unit) and column.kind is not Kind.LATITUDE:
        # A currency alone will do for money, and for nothing else.
        return Stated() if column.is_money or not unit else None
    if not (column.area_power or column.harvest_power):
        scale = _plain_factor(unit, column)
        return Stated(scale) if scale else None
    top, *pers = (piece.strip() for piece in f" {unit} ".split(" per "))
    if column.area_power > 0:
        return Stated(area=top) if not pers and _may_be_area(top) else None
    if column.area_power < 0:
        return _for_an_area(unit, top, pers, column)
    return _counted(top, pers, "", column)


def _for_an_area(unit: str, top: str, pers: list[str], column: Column) -> Stated | None:
    """`top` is what the unit counts, and `pers` what follows each "per" in it."""
    if pers and _may_be_area(pers[-1]):
        return _counted(top, pers[:-1], pers[-1], column)
    # As in yield_kg_ha.
    rest, _, last = top.rpartition(" ")
    if not pers and is_area(last):
        return _counted(rest, pers, last, column)
    if column.counts is None and not column.harvest_power:
        # Millimetres are m³ a hectare.
        scale = units.factor(unit, column.engine_unit, column.is_money)
        if scale:
            return Stated(scale, "ha")
        if not column.is_money:
            return None
    return _counted(top, pers, "", column)


def _counted(top: str, pers: list[str], area: str, column: Column) -> Stated | None:
    """A unit whose area, if it has one, has been taken off."""
    if column.harvest_power < 0:
        return _as_a_price(top, pers)
    if pers:
        return None
    if column.harvest_power:
        return Stated(_ONE, area, top) if not top or _may_be_harvest(top) else None
    scale = _top_factor(top, column)
    return Stated(scale, area) if scale else None


def _as_a_price(top: str, pers: list[str]) -> Stated | None:
    if not pers:
        # As in price_usd_kg.
        words = top.split()
        top = " ".join(filter(_money_scale, words))
        pers = [_not_money(words)]
    scale = _money_scale(top)
    if scale and len(pers) == 1 and _may_be_harvest(pers[0]):
        return Stated(scale, harvest=pers[0])
    return None


@lru_cache(maxsize=8192)
def fits(unit: str, column: Column) -> bool:
    """Whether it is a unit that we know, and one of this column's kind."""
    found = stated(unit, column) if states_unit(unit) and column.unit else None
    return bool(
        found
        and (not found.area or is_area(found.area) or is_local_area(found.area))
        and (not found.harvest or is_harvest(found.harvest))
        and (found.area or column.area_power >= 0 or column.is_money)
    )


@lru_cache(maxsize=4096)
def states_unit(unit: str) -> bool:
    """A currency alone says nothing of what a price is for."""
    return not all(map(is_currency, unit.split()))


@lru_cache(maxsize=4096)
def measures_something(unit: str) -> bool:
    """Whether a figure in this unit is surely not money."""
    top = f" {unit} ".partition(" per ")[0].split()
    if any(
        is_currency(word) and (len(word) > 1 or len(top) == 1 or not word.isalpha()) for word in top
    ):
        return False
    return any(
        units.is_known(word) or word == "%" or is_container(word) or mentions(word, "counts")
        for word in top
    )


def is_month_total(unit: str, column: Column) -> bool:
    """Whether a figure that we keep for a day is given for the whole month."""
    is_daily = column.monthly and column.unit == "mm/day"
    return is_daily and units.factor(_PER_MONTH.sub("", unit), "mm") is not None


@lru_cache(maxsize=4096)
def is_area(text: str) -> bool:
    try:
        return bool(text and area_measure(text))
    except MeasureError:
        return False


def is_same_area(one: str, other: str) -> bool:
    if is_area(one) and is_area(other):
        return area_measure(one).scale == area_measure(other).scale
    return singular(one) == singular(other)


def is_harvest(text: str) -> bool:
    try:
        return bool(text) and (is_container(text) or sale_measure(text).size is not None)
    except MeasureError:
        return False


def _may_be_area(text: str) -> bool:
    return is_area(text) or is_local_area(text) or (_is_strange(text) and not is_container(text))


def _may_be_harvest(text: str) -> bool:
    if is_harvest(text) or _is_strange(text):
        return True
    # A maxi bag is a unit of its own, and is not taken for a bag.
    kind, _, container = text.partition(" ")
    return _is_strange(kind) and is_container(container)


def _is_strange(text: str) -> bool:
    return text.isalpha() and len(text) > 2 and not units.is_unit_word(text)


def _not_money(words: list[str]) -> str:
    return " ".join(word for word in words if not _money_scale(word))


def _money_scale(text: str) -> Fraction | None:
    return None if "%" in text else units.factor(text, "", is_money=True)


def _top_factor(top: str, column: Column) -> Fraction | None:
    if column.is_money:
        return _money_scale(top)
    ours = column.engine_unit.removesuffix("/ha").removesuffix("per ha")
    ours = ours if column.counts is None else column.counts
    is_same = singular(top) in ("", singular(" ".join(units.words_of(ours))))
    return _ONE if is_same else units.factor(top, ours)


def _plain_factor(unit: str, column: Column) -> Fraction | None:
    if column.kind is Kind.LATITUDE:
        side = _HEMISPHERES.get(re.sub(r"[°º\s]|deg(?:rees?)?|decimal", "", unit))
        return Fraction(side) if side else None
    if column.key == "wind":
        return next((size for names, size in _SPEEDS.items() if re.fullmatch(names, unit)), None)
    if column.key == "sunshine" and re.fullmatch(r"(?:h|hrs?|hours?)(?: per (?:d|day))?", unit):
        return _ONE
    if column.monthly:
        unit = _PER_MONTH.sub("", unit)
        if is_month_total(unit, column):
            return units.factor(unit, "mm")
    if not column.unit:
        return _ONE if mentions(unit, "counts") else None
    if units.words_of(unit) == units.words_of(column.unit):
        return _ONE
    words = unit.split()
    if column.key == "bag_weight":
        return units.factor(unit.partition(" per ")[0], column.unit)
    # As in water_m3_ha.
    implied = " ".join([*words[:-1], "per", *words[-1:]]) if "per" not in words else unit
    found = units.factor(unit, column.unit, column.is_money)
    if not found and column.unit == "mm":
        # A depth is the same on any area, and "acre-inches" an acre are inches.
        found = units.factor(re.sub(r"^acre | per (?:ha|acre|ac)$", "", unit), "mm")
    return found or (units.factor(implied, column.unit, column.is_money) if words[1:] else None)
