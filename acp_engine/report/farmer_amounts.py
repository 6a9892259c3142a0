"""Amounts as a farmer would say them: in quarters and halves, and in what a shop sells."""

import math

from acp_engine.notation.measures import MeasureError, sale_measure
from acp_engine.notation.number_format import figure, in_full
from acp_engine.notation.unit_words import is_same_unit, plural_of, singular_of

_QUARTERS = ("", "¼", "½", "¾")
_SMALLER_UNITS = {"t": "kg", "kg": "g", "litre": "ml"}
_SOLD_BY_HALVES = ("bag", "kg", "litre", "t", "quintal")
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


def to_buy(count: float, unit: str) -> tuple[float, str] | None:
    """A quantity rounded up to what a shop sells, with its unit. None for a lump sum."""
    if not count or any(is_same_unit(unit, each) for each in _LUMPS):
        return None
    smaller = next((to for of, to in _SMALLER_UNITS.items() if is_same_unit(unit, of)), None)
    if smaller and count < 0.25:
        return to_buy(1000 * count, smaller)
    if count < 0.25 and (kilograms := _kilograms_in(unit)):
        return to_buy(kilograms * count, "kg")
    is_halved = count < 5 and any(is_same_unit(unit.split(" of ")[0], u) for u in _SOLD_BY_HALVES)
    step = 0.25 if count < 1 else 0.5 if is_halved else 10.0 ** max(0, int(math.log10(count)) - 2)
    return math.ceil(count / step - 1e-6) * step, unit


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
        return 1000 * float(sale_measure(unit).size or 0) if " of " in unit else 0.0
    except MeasureError:
        return 0.0
