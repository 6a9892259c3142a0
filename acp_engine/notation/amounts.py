"""The one grammar of an amount, whether it is typed, pasted or found in a file.

    amount = [sign] [currency] figure [thousand, lakh…] [unit] [@ amount]
    figure = 1,234.5  |  1½  |  1 1/2  |  half  |  2 x 8  |  =80000/16.19

It reads the whole text or refuses it, so no part of a cell is ever dropped.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.figures import (
    DECIMAL_MARKS,
    FRACTION,
    Readings,
    in_plain_signs,
    read_digits,
    read_fraction,
    with_fraction_signs,
)
from acp_engine.notation.names import quoted
from acp_engine.notation.sums import worked_out
from acp_engine.notation.unit_grammar import NO_UNIT, Unit, read_unit
from acp_engine.notation.unit_words import is_same_unit

_LONGEST = 200
_START = re.compile(
    r"(?P<sign>[-+]?) ?(?P<currency>(?i:s/\.?)|[^\W\d¼-¾⅐-⅞]+\.|[^\W\d¼-¾⅐-⅞]*[^\w\s.,+(=-]?) ?"
    r"(?P<late_sign>[-+]?)(?=[\d¼-¾⅐-⅞(=]|[.,]\d)"
)
_DIGITS = re.compile(
    r"(?P<digits>[.,]\d+|\d(?:[\d.,' ]*\d)?(?:[.,](?![\d.,]))?)"
    r"(?P<exponent>[eE][-+]?\d{1,3}(?!\d))?"
)
_SUM = re.compile(r"=?(?:[-+*/×÷()\d¼-¾⅐-⅞.,' ]|[xX](?= ?[\d(¼-¾⅐-⅞]))*[\d)¼-¾⅐-⅞]")
# With no "=" in front, 25-30 is a range and 15/10 a date.
_SURE_SIGN = re.compile(r"[\d)¼-¾⅐-⅞] ?[+*×xX] ?[\d(.,¼-¾⅐-⅞]")
# "2 x 50kg" counts two packs, and what one of them costs is not the price of a kilogram.
_PACKS = re.compile(
    r"(?<=[\d¼-¾⅐-⅞]) ?[x×] ?(?P<size>[\d.]+) ?kgs?\b(?: (?!per\b)(?P<name>[^\W\d]+))?", re.I
)
_SIZES = {"thousand": 1e3, "lakh": 1e5, "million": 1e6, "crore": 1e7}
_SIZE_WORD = re.compile(rf"({'|'.join(_SIZES)})s?\b ?", re.IGNORECASE)
# As in 4,500/= and "12,-", which say that the sum has no cents.
_WHOLE_MONEY = re.compile(r" ?/[-=]|(?<=[.,])-$")
_AT = re.compile(r" ?@ ?| at (?=\D{0,5}\d)", re.IGNORECASE)
_RANGE = re.compile(r"\d\s*(?:[-–—~]|to)\s*\D{0,4}\d")


@dataclass(frozen=True)
class Amount:
    """A figure with its unit, as it was written."""

    readings: Readings
    unit: Unit = NO_UNIT
    is_money: bool = False
    currency: str = ""
    # As "2 bags @ 3,500" is, which is worth 7,000.
    is_product: bool = False

    def value(self, decimal_mark: str | None = None) -> float | None:
        """The figure. None if it could be read two ways, and no decimal mark says which."""
        values = set(self.readings.values())
        return values.pop() if len(values) == 1 else self.readings.get(decimal_mark or "")


@lru_cache(maxsize=65536)
def read_amount(text: str) -> Amount | None:
    """The amount that a text is, all of it. None if any of it is something else."""
    if len(text) > _LONGEST:
        return None
    quantity, *prices = _AT.split(in_plain_signs(text))
    if prices:
        return _product(read_amount(quantity), read_amount(prices[0])) if len(prices) == 1 else None
    figure, rest = _figure_and_rest(quantity)
    unit = read_unit(rest) if figure else None
    if figure is None or unit is None:
        return None
    is_money = figure.is_money or bool(unit.currency)
    return Amount(figure.readings, unit, is_money, figure.currency or unit.currency)


def quantity_and_price(text: str) -> list[str]:
    """The two halves of a text such as "2 bags @ 3,500". Empty for any other."""
    halves = _AT.split(text)
    return halves if len(halves) == 2 and all(map(read_amount, halves)) else []


def words_after_figure(text: str) -> str | None:
    """What follows the figure that a text starts with, readable or not. None if it has none."""
    figure, rest = _figure_and_rest(in_plain_signs(text[:_LONGEST]))
    return rest if figure else None


def why_unread(text: str) -> str:
    """The cure for a text that `read_amount` refuses."""
    if re.search(r"/ ?0(?![\d.,])", text):
        return f"{quoted(text)} divides by zero. Mend the sum."
    if text.startswith("=") or _SURE_SIGN.search(text):
        cure = "Type numbers, with +, -, * or / between them."
        return f"{quoted(text)} cannot be worked out. {cure}"
    if _RANGE.search(text):
        return f"{quoted(text)} is a range or a date. Type one number."
    if re.fullmatch(r"[\d.,]+ ?/ ?[\d.,]+", text):
        return f'{quoted(text)} cannot be read. To divide, start with "=".'
    return f"{quoted(text)} is not a number. Type a number."


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that some of the texts leave no doubt about."""
    amounts = filter(None, map(read_amount, texts))
    return {mark for amount in amounts if len(amount.readings) == 1 for mark in amount.readings}


@lru_cache(maxsize=65536)
def _figure_and_rest(text: str) -> tuple[Amount | None, str]:
    """The figure that a text starts with, with its sign and currency, and the words after it."""
    in_signs = with_fraction_signs(text)
    # "Half long carrots" is a name, and a bare "Quarter" heads a column.
    if len(in_signs.split()) <= 2 and text.casefold() != "quarter":
        text = in_signs
    is_bracketed = text.startswith("(") and text.endswith(")") and text.count("(") == 1
    text = text[1:-1].strip() if is_bracketed else text
    start = _START.match(text)
    if start is None or (start["currency"] and not is_currency(start["currency"])):
        return None, text
    signs = start["sign"] + start["late_sign"] + ("-" if is_bracketed else "")
    body, whole_money_marks = _WHOLE_MONEY.subn("", text[start.end() :])
    readings, rest = _readings_and_rest(body)
    # A minus after the digits is a sign in some accounts, and "-2+5" is not −(2+5).
    if not readings or len(signs) > 1 or rest == "-" or (signs and _SURE_SIGN.search(body)):
        return None, text
    if whole_money_marks and len(readings) > 1:
        # With no cents, the mark in 6,000/= can only part the thousands.
        readings = dict([max(readings.items(), key=lambda each: each[1])])
    size = -1.0 if signs == "-" else 1.0
    if size_word := _SIZE_WORD.match(rest):
        size, rest = size * _SIZES[size_word[1].casefold()], rest[size_word.end() :]
    currency = start["currency"].casefold()
    scaled = {mark: _times(value, size) for mark, value in readings.items()}
    return Amount(scaled, is_money=bool(currency or whole_money_marks), currency=currency), rest


def _readings_and_rest(text: str) -> tuple[Readings, str]:
    if packs := _PACKS.search(text):
        readings, between = _readings_and_rest(text[: packs.start()])
        pack = f"{packs['name'] or 'pack'} of {packs['size']} kg"
        return ({}, text) if between else (readings, pack + text[packs.end() :])
    if (found := _SUM.match(text)) and (text[0] == "=" or _SURE_SIGN.search(found[0])):
        readings = worked_out(found[0])
    elif found := re.match(FRACTION, text):
        readings = dict.fromkeys(DECIMAL_MARKS, float(read_fraction(found[0])))
    elif found := _DIGITS.match(text):
        readings = read_digits(found["digits"], found["exponent"] or "")
    else:
        return {}, text
    return readings, text[found.end() :].strip()


def _product(quantity: Amount | None, price: Amount | None) -> Amount | None:
    """What a quantity comes to at a price for one of its units."""
    if not (quantity and price) or quantity.is_money or price.unit.counted:
        return None
    if not all(is_same_unit(each, quantity.unit.counted) for each in price.unit.per):
        return None
    marks = quantity.readings.keys() & price.readings.keys()
    readings = {mark: _times(quantity.readings[mark], price.readings[mark]) for mark in marks}
    for_an_area = replace(quantity.unit, counted="")
    return Amount(readings, for_an_area, True, price.currency, is_product=True) if marks else None


def _times(value: float, by: float) -> float:
    """A product with no noise in its last digits, so that 2.6 lakh is 260,000."""
    return (value * by if abs(by) == 1 else float(f"{value * by:.15g}")) + 0.0
