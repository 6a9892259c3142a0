"""Chooses the gross margin among a budget's bottom lines, and sets its overheads apart.

This is all that words decide in a budget that adds up.
"""

from collections.abc import Sequence

from acp_engine.reading.arithmetic.bottom_lines import BottomLine
from acp_engine.reading.arithmetic.figures import Term
from acp_engine.reading.detectors.proof.labels import (
    is_a_cost_item,
    is_called_an_overhead,
    is_called_gross_margin,
    sure_sense,
)
from acp_engine.reading.detectors.sketch import Field, Section
from acp_engine.reading.vocabulary.senses import VARIABLE_TOTAL
from acp_engine.reading.vocabulary.words import mentions


def gross_margin_among(lines: Sequence[BottomLine], fields: Sequence[Field]) -> BottomLine:
    """The one that is called so. Otherwise the last that takes off known variable costs only."""
    named = [line for line in lines if is_called_gross_margin(fields[line.figure.at].header)]
    most_income = max(sum(line.income.values) for line in named or lines)
    in_turn = [line for line in named or lines if sum(line.income.values) == most_income]
    in_turn.sort(key=lambda line: (sum(line.costs.values), -len(line.places)))
    chosen = in_turn[0]
    for wider in in_turn[1:]:
        further = [each for each in wider.costs.lines if each.at not in chosen.places]
        if further and all(_is_surely_variable(fields[each.at]) for each in further):
            chosen = wider
    return chosen


def overheads_in(costs: Term, fields: Sequence[Field]) -> list[Term]:
    """The lines among some costs that are paid whatever is planted, or are never paid."""
    has_a_variable_part = any(_is_variable_sum(each, fields) for each in costs.walk())
    return _overheads_under(costs, fields, is_set_apart=has_a_variable_part, is_fixed=False)


def _overheads_under(
    term: Term, fields: Sequence[Field], is_set_apart: bool, is_fixed: bool
) -> list[Term]:
    """`is_set_apart` from a total of variable costs, and `is_fixed` under one of overheads."""
    if _is_variable_sum(term, fields):
        return []
    field = fields[term.at]
    if term.parts:
        is_fixed = is_fixed or (term.figure is not None and is_called_an_overhead(field.header))
        found = [_overheads_under(part, fields, is_set_apart, is_fixed) for part in term.parts]
        return [line for lines in found for line in lines]
    if is_called_an_overhead(field.header):
        return [term]
    if _is_a_percentage(field) and not mentions(field.header, "fixed_capital"):
        # A share of the other costs grows with the area that is planted.
        return []
    if is_fixed or field.section is Section.OVERHEADS:
        return [term]
    return [term] if is_set_apart and not _is_surely_variable(field) else []


def _is_variable_sum(term: Term, fields: Sequence[Field]) -> bool:
    return term.figure is not None and sure_sense(fields[term.at].header) is VARIABLE_TOTAL


def _is_surely_variable(field: Field) -> bool:
    label = field.header
    if field.section is Section.OVERHEADS or is_called_an_overhead(label):
        return False
    return (is_a_cost_item(label) or _is_a_percentage(field)) and not mentions(label, "unpaid")


def _is_a_percentage(field: Field) -> bool:
    return "%" in field.header or mentions(field.header, "contingencies")
