"""Settles the sum that holds for a crop's costs, what is inside it, and what is taken out of it."""

from itertools import islice

from acp_engine.notation.currencies import is_currency
from acp_engine.notation.units import words_of
from acp_engine.reading.arithmetic.figures import Side, crops_agreeing
from acp_engine.reading.detectors.meaning.naming import A_VARIABLE_COST, is_per_harvest
from acp_engine.reading.detectors.meaning.unsure_fields import is_unknown
from acp_engine.reading.detectors.proof.labels import side_of, sure_sense
from acp_engine.reading.detectors.sketch import Field, Part, Section
from acp_engine.reading.questions import LEAVE_OUT, Remarks, missed_id
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.noted_sizes import plot_in
from acp_engine.reading.vocabulary.senses import (
    COST_ITEM,
    MARGIN,
    OTHER_COSTS,
    OVERHEAD,
    OVERHEAD_TOTAL,
    PLAIN_COST,
    TOTAL_COST,
    VARIABLE_TOTAL,
    WATER_COST,
)
from acp_engine.reading.vocabulary.stated_units import fits

ASK_ABOUT_EACH = "Ask about each"
_ADD, _INCLUDED = "Add", "Already included"
_ADD_COSTS = "add-costs"
# Variable costs go before total costs.
_TOTALS = (VARIABLE_TOTAL, PLAIN_COST, TOTAL_COST)
_CROPS_TRIED = 30


def settle_proven_costs(part: Part, pool: list[Field], remarks: Remarks) -> bool:
    """Takes the costs as the part's own sums show them. False if they do not show them all."""
    for each in part.fields:
        is_left_out = remarks.given(missed_id(each.at.place)) == LEAVE_OUT
        if each.is_missed and (is_left_out or remarks.given(_ADD_COSTS) == _INCLUDED):
            each.settle(None)
        each.is_missed = each.is_missed and each.column in (COST_ITEM, WATER_COST)
    total = part.proven_total
    if total is None and not (part.crops_closed and part.proven_costs):
        return False
    lines = part.proven_costs
    if total and not part.crops_closed:
        _ask_if_overheads(part, lines, total, remarks)
    # A total no longer holds once the officer has made one of its lines something else.
    are_costs = all(each.column in (COST_ITEM, WATER_COST, OVERHEAD, None) for each in lines)
    part.total = total if total and total.column in _TOTALS and are_costs else None
    part.inside = [each for each in lines if each.column in (COST_ITEM, WATER_COST)]
    part.taken_out = [each for each in lines if each.column is OVERHEAD]
    for each in part.fields_for(*_TOTALS):
        if each is not part.total and not each.is_said:
            each.settle(None, "it is left out, and the lines that add up are used")
            each.is_passed_over = each is not total
    rest = [each for each in pool if not each.is_settled and each.column is not OVERHEAD]
    _settle_rest(part, rest, remarks)
    return True


def settle_named_total(part: Part, pool: list[Field], remarks: Remarks) -> bool:
    """Takes the field that is called a total, though no run of lines makes it. False if none is."""
    totals = [f for column in _TOTALS for f in part.fields_for(column) if not part.is_empty(f)]
    if not totals or _is_our_own_table(part, pool, totals[0]):
        return False
    total = part.total = totals[0]
    for each in totals[1:]:
        each.settle(None, "it is left out, and the variable costs are used")
    lines = _adding_up_to(part, total, pool)
    if lines:
        _put_inside(part, total, lines)
    else:
        _ask_about_overheads(part, total, remarks)
        _put_inside(part, total, [each for each in pool if _is_likely_inside(part, each, total)])
    rest = [each for each in pool if not each.is_settled and each.column is not OVERHEAD]
    for each in rest:
        is_an_item = each.column is not None and not is_per_harvest(each)
        # With no unit, it may be a quantity of something that the total has the cost of.
        if is_an_item and not lines and total.column is not PLAIN_COST:
            each.pass_over()
    _settle_rest(part, [each for each in rest if not each.is_settled], remarks)
    return True


def ask_if_included(items: list[Field], whole: Field, remarks: Remarks) -> None:
    """Asks whether some costs come on top of one sum."""
    if not items:
        return
    wording = f'is this a cost to add to "{whole.name}", or is it included already?'
    choices = [_ADD, _INCLUDED]
    of_all = [*choices, ASK_ABOUT_EACH] if len(items) > 1 else choices
    about = [each.name for each in items]
    answer = remarks.ask(_ADD_COSTS, wording, of_all, items[0].at.place, about)
    for each in items:
        own = answer
        if answer == ASK_ABOUT_EACH:
            own = remarks.ask(f"add:{each.id}", wording, choices, each.at.place, [each.name])
        each.settle(each.column if own == _ADD else None)


def is_surely_money(part: Part, field: Field) -> bool:
    header = header_of(field.header)
    if header.currency or fits(field.unit, COST_ITEM) or "cost" in header.words:
        return True
    if any(map(_says_money_for_an_area, part.titles)):
        return True
    first = next(part.entries(field), None)
    return field.section is Section.COSTS or bool(first and first.quantity)


def _says_money_for_an_area(title: str) -> bool:
    """As "Leones per acre" does. "Per acre, prices in leones" leaves the rest open."""
    words = words_of(title)
    has_a_currency = any(is_currency(word, leading=False) for word in words)
    return has_a_currency and plot_in(title) is not None and not {"price", "prices"} & set(words)


def _settle_rest(part: Part, rest: list[Field], remarks: Remarks) -> None:
    """The figures outside the total. Beside a margin, they are doubted and not asked."""
    has_a_margin = any(any(part.figures(each)) for each in part.fields_for(MARGIN))
    if has_a_margin and not remarks.given(_ADD_COSTS):
        for each in rest:
            if remarks.given(f"is:{each.id}") == COST_ITEM.name:
                each.settle(COST_ITEM)
            else:
                each.pass_over()
    elif part.total:
        ask_if_included([each for each in rest if each.column], part.total, remarks)


def _ask_if_overheads(part: Part, lines: list[Field], total: Field, remarks: Remarks) -> None:
    """With no bottom line to go by, an unknown part of all the costs may be an overhead."""
    if sure_sense(total.header) is not TOTAL_COST:
        return
    wording = f'this is part of "{total.name}". Is it paid whatever is planted?'
    choices = [A_VARIABLE_COST, OVERHEAD.name]
    for each in lines:
        is_named = side_of(each.header, each.section) is Side.COST or "%" in each.header
        is_answered = each.is_said or remarks.given(f"is:{each.id}")
        if each.column is COST_ITEM and not (is_named or is_answered or part.is_priced(each)):
            answer = remarks.ask(f"is:{each.id}", wording, choices, each.at.place, [each.name])
            each.settle(OVERHEAD if answer == OVERHEAD.name else COST_ITEM)


def _is_our_own_table(part: Part, pool: list[Field], total: Field) -> bool:
    """The window's own table, copied with the Variable cost that it works out."""
    other = part.field_for(OTHER_COSTS.key)
    is_alone = other is not None and other.rank is Rank.EXACT and len(pool) == 1
    return is_alone and total.column is VARIABLE_TOTAL


def _adding_up_to(part: Part, total: Field, pool: list[Field]) -> list[Field]:
    """The costs, with or without the unknown figures and the overheads, if they make the total."""
    pool = [each for each in pool if not is_per_harvest(each)]
    named = [each for each in pool if each.column not in (None, OVERHEAD)]
    unknown = [each for each in pool if is_unknown(each)]
    overheads = [each for each in pool if each.column is OVERHEAD]
    crops = list(islice(part.lines, _CROPS_TRIED))
    stated = [crop.figure(total) or 0.0 for crop in crops]
    for lines in (named, named + unknown, named + overheads, named + unknown + overheads):
        sums = [sum(crop.figure(each) or 0.0 for each in lines) for crop in crops]
        if lines and crops_agreeing(stated, sums, len(lines)):
            return lines
    return []


def _is_likely_inside(part: Part, field: Field, total: Field) -> bool:
    """A total of all the costs has the named ones in it, even if they do not make it up."""
    if field.column is WATER_COST:
        return True
    if field.column in (None, OVERHEAD) or is_per_harvest(field) or total.column is PLAIN_COST:
        return False
    return field.is_settled or is_surely_money(part, field)


def _put_inside(part: Part, total: Field, lines: list[Field]) -> None:
    for each in lines:
        is_fixed = each.is_said or total.column is not VARIABLE_TOTAL
        if each.column is OVERHEAD and is_fixed:
            part.taken_out.append(each)
        else:
            part.inside.append(each)
            each.settle(WATER_COST if each.column is WATER_COST else COST_ITEM)


def _ask_about_overheads(part: Part, total: Field, remarks: Remarks) -> None:
    """A total of all the costs surely has the total of the overheads in it."""
    if total.column is not TOTAL_COST:
        return
    if fixed := part.fields_for(OVERHEAD_TOTAL):
        part.taken_out += fixed
    elif overheads := part.fields_for(OVERHEAD):
        wording = f'are these overheads counted in "{total.name}"? If so, they are taken out.'
        about = [each.name for each in overheads]
        if remarks.ask("overheads", wording, ["Yes", "No"], overheads[0].at.place, about) == "Yes":
            part.taken_out += overheads
