"""Numbers as they are shown to people."""

import math
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.unit_words import singular_of


@dataclass
class Marks:
    decimal: str = "."
    group: str = ","


# The window sets these from the system once, so that the engine's sentences match its tables.
MARKS = Marks()
_AS_EXCEL = Context(prec=400, rounding=ROUND_HALF_UP)


def figure(value: float, decimals: int = 0) -> str:
    """A number with digit groups and a fixed count of decimals, rounded as Excel rounds."""
    if not math.isfinite(value):
        return str(value)
    rounded = _AS_EXCEL.quantize(Decimal(f"{value:.15g}"), Decimal(1).scaleb(-decimals))
    return _marked(f"{rounded:z,f}")


def in_full(value: float, grouped: bool = True, digits: int = 15) -> str:
    """A number with the decimals it has and no others."""
    if not math.isfinite(value):
        return str(value)
    return _marked(format(Decimal(f"{value + 0.0:.{digits}g}"), ",f" if grouped else "f"))


def brief(value: float) -> str:
    """A number to about four digits, or to the unit if it is larger than that."""
    return figure(value) if abs(value) >= 1000 else in_full(round(value, 9), digits=4)


def brief_figure(value: float) -> tuple[float, int]:
    """A number as `brief` would round it, and the decimals that it then has."""
    rounded = Decimal(round(value) if abs(value) >= 1000 else f"{round(value, 9):.4g}").normalize()
    return float(rounded), max(0, -int(rounded.as_tuple().exponent))


def rounded_up(value: float) -> float:
    """The next number that `brief` shows in full, so that a cure as printed is enough."""
    if value <= 0:
        return 0.0
    scale: float = 10 ** max(0, 3 - math.floor(math.log10(value)))
    return math.ceil(round(value * scale, 6)) / scale


def amount(value: float, unit: str) -> str:
    """A number with its unit, as in "3 bags" or "KES 400"."""
    text = brief(value)
    if is_currency(unit.casefold()):
        return f"{unit} {text}"
    return f"{text} {singular_of(unit) if text == '1' else unit}".strip()


def money(value: float, currency: str) -> str:
    """A sum with its currency. Only a small one shows cents."""
    if not math.isfinite(value) or abs(value) >= 1000 or value == round(value):
        text = figure(value)
    else:
        text = figure(value, 2) if abs(value) >= 1 else brief(value)
    return f"{currency} {text}".strip()


def money_rounded(value: float, up: bool) -> float:
    """A sum rounded up or down to the last digit that `money` shows.

    A price as printed is then on the safe side.
    """
    if value < 0:
        return -money_rounded(-value, not up)
    if not 0 < value < math.inf:
        return value
    digits = 0 if value >= 1000 else 2 if value >= 1 else min(9, 3 - math.floor(math.log10(value)))
    count = round(value * 10**digits, 6)
    return float((math.ceil(count) if up else math.floor(count)) / 10**digits)


def percent(share: float, decimals: int = 0) -> str:
    return f"{figure(100 * share, decimals)}%"


def _marked(text: str) -> str:
    return text.translate({ord(","): MARKS.group, ord("."): MARKS.decimal})


def round_amount(value: float) -> float:
    """The nearest of 1, 2, 5, 10, 20 and so on."""
    power = 10.0 ** math.floor(math.log10(value))
    return min((each * power for each in (1, 2, 5, 10)), key=lambda at: abs(math.log(at / value)))
