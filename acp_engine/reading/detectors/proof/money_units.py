"""The unit and the sign of the figures that are money, whatever else their labels say."""

import re
from collections.abc import Sequence

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.units import is_unit_word
from acp_engine.reading.arithmetic.figures import Side
from acp_engine.reading.detectors.proof.labels import hints_at, side_of, sure_sense
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.entries import Working
from acp_engine.reading.vocabulary.senses import COST_ITEM, PRICE, YIELD
from acp_engine.reading.vocabulary.stated_units import fits, states_unit

# MT is the metric ton, and also the metical of Mozambique.
_MT = re.compile(r"^mt\b")
# One alone may be a slip, or a subsidy.
_LEAST_NEGATIVE_COSTS = 2


def read_local_currency(part: Part) -> None:
    """Where a price or a sum of money is in MT, so is every figure but the yield."""
    marked = [field for field in part.fields if _MT.match(field.own_unit)]
    senses = [sure_sense(field.header) for field in marked]
    if not any(sense and sense.is_money for sense in senses):
        return
    for field in marked:
        if not hints_at(field.header, YIELD):
            field.sure_unit = _MT.sub("mzn", field.own_unit)


def read_unknown_currency(part: Part) -> None:
    """A word that both a price and a cost are in is the currency, whether it is known or not."""
    prices = [field for field in part.fields if sure_sense(field.header) is PRICE]
    word = _unknown_word_in(prices[0]) if prices else ""
    if not word:
        return
    marked = [field for field in part.fields if field.own_unit.startswith(f"{word} per ")]
    if any(side_of(field.header, field.section) is Side.COST for field in marked):
        for field in marked:
            field.sure_unit = field.own_unit.removeprefix(f"{word} ")


def read_proven_currency(price: Field) -> None:
    """For a price that makes the file's own income: the L of "L/qq" is then its currency."""
    if word := _unknown_word_in(price):
        price.sure_unit = price.own_unit.removeprefix(f"{word} ")


def _unknown_word_in(price: Field) -> str:
    """The word that stands where a price's currency should, if it is no known one and no unit."""
    word, per, _ = price.own_unit.partition(" per ")
    return word if per and word.isalpha() and not is_unit_word(word) else ""


def turn_negative_costs(part: Part) -> None:
    """Where every cost is written below zero, as in accounts, the minus only marks it as one."""
    sides = {field: side_of(field.header, field.section) for field in part.fields}
    costs = [field for field in part.fields if sides[field] is Side.COST]
    if any(figure > 0 for field in costs for figure in part.figures(field)):
        return
    if sum(any(part.figures(field)) for field in costs) < _LEAST_NEGATIVE_COSTS:
        return
    for field in part.fields:
        is_negative = all(figure <= 0 for figure in part.figures(field))
        if is_negative and sides[field] in (Side.COST, Side.UNKNOWN):
            for line in part.lines:
                entry = line.entries.get(field)
                if entry and entry.figure and not entry.working:
                    line.entries[field] = entry.worked_out(Working((entry.value, -1.0)))


def give_one_unit(part: Part, fields: Sequence[Field]) -> None:
    """Figures that add up are money, so the kg in "Seed (kg)" is not the unit of its amount."""
    for field in fields:
        if field.sure_unit is None:
            first = next(part.entries(field))
            field.sure_unit = _money_unit(field.own_unit, first.unit)


def _money_unit(*units: str) -> str:
    for unit in units:
        if states_unit(unit) and fits(unit, COST_ITEM):
            return unit
    currencies = [word for unit in units for word in unit.split() if is_currency(word)]
    # A single letter in brackets is more often the name of a line, as in "Total (E)".
    return next((word for word in currencies if len(word) > 1 or not word.isalpha()), "")
