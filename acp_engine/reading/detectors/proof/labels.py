"""What a label alone suggests of its figure. The arithmetic may yet show otherwise."""

import re
from functools import lru_cache

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_planting_material
from acp_engine.reading.arithmetic.figures import Side
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.detectors.tables.totals import is_total_name
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank, hinted_at
from acp_engine.reading.vocabulary.words import mentions

_LESS = re.compile(r"^\W*(?:less|minus|moins|menos)\b\W*", re.IGNORECASE)
_TOTAL = re.compile(r"\btotal\b", re.IGNORECASE)
_SIDES = {Section.INCOME: Side.INCOME, Section.COSTS: Side.COST, Section.OVERHEADS: Side.COST}
_COST_SUMS = (senses.VARIABLE_TOTAL, senses.TOTAL_COST, senses.OVERHEAD_TOTAL)


@lru_cache(maxsize=16384)
def sure_sense(label: str) -> Column | None:
    """The sense that a label surely has, with or without a "Less" or a "Total" in it."""
    bare = _LESS.sub("", label)
    for text in (bare, _TOTAL.sub(" ", bare).strip()):
        meaning = meaning_in(CROPS, text) if header_of(text).words else None
        if meaning and meaning.rank < Rank.LOOSE_NAME:
            return meaning.column
    return None


@lru_cache(maxsize=16384)
def side_of(label: str, section: Section) -> Side:
    """Where a label, or else the heading above it, puts an amount."""
    sense = sure_sense(label)
    if sense is senses.REVENUE:
        return Side.INCOME
    if sense in _COST_SUMS or sense is senses.PLAIN_COST:
        return Side.COST
    if sense is senses.MARGIN or mentions(label, "bottom_lines"):
        return Side.RESULT
    by_words = _side_by_words(label)
    if by_words is Side.INCOME and mentions(label, "net_words") and sense is not senses.YIELD:
        return Side.RESULT
    by_heading = _SIDES.get(section, Side.UNKNOWN)
    if by_heading is Side.UNKNOWN:
        return by_words
    # Seed may be what a crop is grown for, and an income's heading may never have been closed.
    if by_heading is Side.INCOME and by_words is Side.COST:
        return Side.UNKNOWN
    # Nor may a heading of costs, and "Sales commission" is one of them.
    if by_heading is Side.COST and by_words is Side.INCOME and mentions(label, "income_section"):
        return Side.UNKNOWN
    return by_heading


def _side_by_words(label: str) -> Side:
    if mentions(label, "costs"):
        return Side.COST
    if mentions(label, "income_section") or sure_sense(label) is senses.YIELD:
        return Side.INCOME
    if is_a_cost_item(label) or mentions(label, "overheads") or mentions(label, "contingencies"):
        return Side.COST
    if mentions(label, "by_products") or mentions(label, "premiums"):
        return Side.INCOME
    return Side.UNKNOWN


def is_a_cost_item(label: str) -> bool:
    return mentions(label, "cost_items") or is_planting_material(label)


@lru_cache(maxsize=16384)
def is_called_a_total(label: str) -> bool:
    sense = sure_sense(label)
    return is_total_name(label) or sense is senses.REVENUE or sense in _COST_SUMS


def is_called_gross_margin(label: str) -> bool:
    """Whether a bottom line's name says that it counts the variable costs only."""
    if sure_sense(label) is senses.MARGIN:
        return True
    return mentions(label, "variable_words") and not mentions(label, "fixed_section")


def is_called_an_overhead(label: str) -> bool:
    if sure_sense(label) is senses.OVERHEAD_TOTAL:
        return True
    if sure_sense(label) or mentions(label, "variable_costs"):
        return False
    return mentions(label, "overheads") or mentions(label, "land_costs")


@lru_cache(maxsize=16384)
def hints_at(label: str, column: Column) -> bool:
    """Whether a label is the name of a yield or a price, or has its word in it."""
    return sure_sense(label) is column or bool(hinted_at(label, (column,), CROPS.sheet))
