"""The unit of the figures that are known to be money, whatever else their labels say."""

import re
from collections.abc import Sequence

from acp_engine.notation.currencies import is_currency
from acp_engine.reading.detectors.proof.labels import hints_at, sure_sense
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.vocabulary.senses import COST_ITEM, YIELD
from acp_engine.reading.vocabulary.stated_units import fits, states_unit

# MT is the metric ton, and also the metical of Mozambique.
_MT = re.compile(r"^mt\b")


def read_local_currency(part: Part) -> None:
    """Where a price or a sum of money is in MT, so is every figure but the yield."""
    marked = [field for field in part.fields if _MT.match(field.own_unit)]
    senses = [sure_sense(field.header) for field in marked]
    if not any(sense and sense.is_money for sense in senses):
        return
    for field in marked:
        if not hints_at(field.header, YIELD):
            field.sure_unit = _MT.sub("mzn", field.own_unit)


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
