"""Amounts as a farmer would say them: in quarters and halves, and in what a shop sells."""

import re

from acp_engine.notation.measures import MeasureError, sale_measure
from acp_engine.notation.number_format import figure, in_full
from acp_engine.notation.unit_words import is_same_unit, plural_of, singular_of

_QUARTERS = ("", "¼", "½", "¾")
_SMALLER_UNITS = {"t": "kg", "kg": "g", "litre": "ml"}
_PACKS = (
    "bag",
    "sack",
    "packet",
    "pack",
    "bottle",
    "tin",
    "can",
    "carton",
    "box",
    "sachet",
    "roll",
)
_A_SIZE = re.compile(r"(\d+(?:[.,]\d+)?) ?(kg|g|ml|litres?|l)\b", re.IGNORECASE)
# The share by which an amount on the page may differ from the one that its cost is for.
_NEAR_ENOUGH = 0.04
_MOST_IN_QUARTERS = 20
# These count nothing that could be asked for in a shop.
_LUMPS = ("lot", "lump sum", "sum", "unit")


def in_quarters(count: float) -> str:
    """A number as "1½", if it is a whole count of quarters. Otherwise it keeps its decimals."""
    if abs(4 * count - round(4 * count)) > 1e-6:
        return in_full(round(count, 9))
    whole, quarters = divmod(round(4 * count), 4)
    return (figure(whole) if whole or not quarters else "") + _QUARTERS[quarters]


def unit_for(count: float, unit: str) -> str:
    return singular_of(unit) if count <= 1 else plural_of(unit)


def is_a_pack(unit: str) -> bool:
    """Whether a shop sells only whole ones of a unit, as it does bags."""
    words = re.findall(r"[^\W\d]+", unit)
    return any(is_same_unit(word, pack) for word in words for pack in _PACKS)


def pack_size(unit: str) -> str:
    """The "50 kg" of "bag of 50 kg" or "50kg bags". Empty for a unit that states no size."""
    found = _A_SIZE.search(unit)
    return f"{found[1]} {found[2]}" if found else ""


def to_buy(count: float, unit: str) -> tuple[float, str] | None:
    """What is needed, in the roundest measure that is near enough. None for a lump sum."""
    if not count or any(is_same_unit(unit, each) for each in _LUMPS):
        return None
    smaller = next((to for of, to in _SMALLER_UNITS.items() if is_same_unit(unit, of)), None)
    if smaller and count < 1:
        return to_buy(1000 * count, smaller)
    for step in (1.0, 0.5, 0.25):
        nearest = round(count / step) * step
        if count < _MOST_IN_QUARTERS and abs(nearest - count) <= _NEAR_ENOUGH * count:
            return nearest, unit
    if count < _MOST_IN_QUARTERS and (kilograms := _kilograms_in(unit)):
        return to_buy(kilograms * count, "kg")
    return float(round(count) if count >= _MOST_IN_QUARTERS else f"{count:.2g}"), unit


def to_count(count: float) -> float:
    """A harvest, to the nearest that a farmer would count or weigh."""
    if count >= 10:
        return round(count) if count >= 100 else round(2 * count) / 2
    nearest = round(4 * count) / 4
    return (
        nearest
        if abs(nearest - count) <= max(0.03 * count, min(0.06, 0.15 * count))
        else float(f"{count:.2g}")
    )


def _kilograms_in(unit: str) -> float:
    try:
        return 1000 * float(sale_measure(unit).size or 0) if pack_size(unit) else 0.0
    except MeasureError:
        return 0.0
