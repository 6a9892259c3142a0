"""Settles which sums of money are a crop's costs. None is dropped, or counted twice, unasked."""

import re
from itertools import islice

from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_work
from acp_engine.notation.names import fold, quoted
from acp_engine.reading.detectors.meaning.adding_up import summing_to
from acp_engine.reading.detectors.meaning.naming import could_be_money, is_per_harvest
from acp_engine.reading.detectors.meaning.unsure_fields import ask_meaning, is_unknown
from acp_engine.reading.detectors.sketch import Field, Part, Section
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank, likeness
from acp_engine.reading.vocabulary.senses import (
    AMOUNTS,
    BY_PRODUCT,
    COST_ITEM,
    COST_SENSES,
    MARGIN,
    OTHER_COSTS,
    OVERHEAD,
    OVERHEAD_TOTAL,
    PLAIN_COST,
    PRICE,
    TOTAL_COST,
    VARIABLE_TOTAL,
    WATER_COST,
    YIELD,
)
from acp_engine.reading.vocabulary.stated_units import fits
from acp_engine.reading.vocabulary.words import mentions

_ADD, _INCLUDED, _COSTS, _EACH = "Add", "Already included", "Costs", "Ask about each"
_A_VARIABLE_COST = "A variable cost"
_TAKE_OUT, _KEEP = "Take it out", "Keep it"
_CONCEPT = re.compile(
    r"\bcost[ -]*\W?(?:[A-C] ?[1-3]|[ABC](?= *$| *\()|"
    r"(?:in|ex)cl(?:uding|\.)? (?:family|imputed))\b",
    re.IGNORECASE,
)
_AN_OVERHEAD = "it is an overhead, which no plan changes, and is left out"


def settle_costs(part: Part, is_update: bool, remarks: Remarks) -> None:
    _settle_concepts(part, remarks)
    pool = [
        each
        for each in part.fields
        if each.column in (COST_ITEM, WATER_COST, OVERHEAD, OTHER_COSTS)
        or (is_unknown(each) and part.has_figures(each) and could_be_money(each))
    ]
    if not (pool or is_update or part.fields_for(*COST_SENSES, MARGIN)):
        # A unit that seems to measure may be a currency, as MT is in Mozambique.
        free = (each for each in part.fields if is_unknown(each) and part.has_figures(each))
        pool = [f for f in free if "per" not in f.unit or f.unit.startswith("mt per")]
    pool = [each for each in pool if not part.is_empty(each)]
    part.total = _total_of(part, pool, remarks)
    pool = [each for each in pool if each is not part.total]
    if fixed := part.field_for(OVERHEAD_TOTAL.key):
        for each in summing_to(part, fixed, [f for f in pool if f.section is not Section.COSTS]):
            each.column = each.column if each.is_settled else OVERHEAD
    if part.total:
        _settle_total(part, part.total, pool, remarks)
    else:
        _settle_items(part, pool, remarks)
    _ask_about_unknown(part, [each for each in pool if is_unknown(each)], is_update, remarks)
    _settle_water_costs(part, remarks)
    for each in part.fields_for(OVERHEAD, OVERHEAD_TOTAL):
        each.note = _AN_OVERHEAD
    for each in (f for f in part.fields_for(COST_ITEM) if mentions(f.header, "unpaid")):
        if (
            is_work(each.header)
            and any(part.figures(each))
            and not (each.is_said or "paid and" in fold(each.header))
        ):
            cure = "If no one is paid for it, set its price to 0."
            text = f"{quoted(each.name)} is counted as a cost. {cure}"
            part.doubts.append((each.name, text))


def _settle_concepts(part: Part, remarks: Remarks) -> None:
    """India's Cost A1, B2 and C2 each hold the one before, and so are never added."""
    concepts = [f for f in part.fields if _CONCEPT.search(f.header) and not f.is_said]
    if len(concepts) < 2 and not (concepts and len(part.fields_for(COST_ITEM)) > 1):
        return
    by_name = {each.name: each for each in concepts}
    chosen = concepts[0]
    if len(concepts) > 1:
        wording = "these are other ways of counting the same costs. Which is the plan to use?"
        chosen = by_name[remarks.ask("cost-concept", wording, by_name, chosen.at.place, by_name)]
    for each in concepts:
        each.settle(VARIABLE_TOTAL if each is chosen else None)


def _total_of(part: Part, pool: list[Field], remarks: Remarks) -> Field | None:
    """Variable costs go before total costs. A sum of other columns is a total whatever its name."""
    totals = [f for c in (VARIABLE_TOTAL, PLAIN_COST, TOTAL_COST) for f in part.fields_for(c)]
    totals = [each for each in totals if not part.is_empty(each)]
    is_pair = [each.column for each in totals] == [PLAIN_COST, TOTAL_COST]
    summed = summing_to(part, totals[1], [*pool, totals[0]]) if is_pair else []
    if summed and totals[0] in summed and not part.fields_for(OVERHEAD, OVERHEAD_TOTAL):
        # "Input costs" and "Labour" make "Total cost".
        totals[0].column = COST_ITEM
        pool.append(totals.pop(0))
    other = part.field_for(OTHER_COSTS.key)
    is_our_own = other and other.rank is Rank.EXACT and len(pool) == 1
    if is_our_own and totals and totals[0].column is VARIABLE_TOTAL:
        # The window's own table, copied with the column that it works out.
        return None
    for each in totals[1:]:
        each.settle(None, "it is left out, and the variable costs are used")
    if totals:
        return totals[0]
    for each in (each for each in reversed(pool) if is_unknown(each)):
        if (
            not part.is_priced(each)
            and len(summing_to(part, each, [f for f in pool if f is not each])) > 1
        ):
            _settle_a_sum_of_others(part, each, remarks)
            return each if each.column is PLAIN_COST else None
    return None


def _settle_a_sum_of_others(part: Part, field: Field, remarks: Remarks) -> None:
    """One crop's figures may add up by chance. Several crops' hardly can."""
    if len(set(part.figures(field))) > 1:
        field.settle(PLAIN_COST)
    else:
        wording = "this equals other costs added up. Is it a cost of its own, or their total?"
        ask_meaning(field, [COST_ITEM, VARIABLE_TOTAL, None], remarks, wording)
        field.column = PLAIN_COST if field.column is VARIABLE_TOTAL else field.column


def _settle_total(part: Part, total: Field, pool: list[Field], remarks: Remarks) -> None:
    is_variable = total.column is VARIABLE_TOTAL
    fixed = part.fields_for(OVERHEAD_TOTAL)
    summed = summing_to(part, total, pool) or summing_to(part, total, [*pool, *fixed])
    if total.column is TOTAL_COST and total.section is Section.NONE:
        unknown = [each for each in summed if is_unknown(each) and not part.is_priced(each)]
        _ask_if_overheads(unknown, total, remarks)
    for each in summed:
        if each.column in (OVERHEAD, OVERHEAD_TOTAL) and not is_variable:
            part.taken_out.append(each)
        else:
            part.inside.append(each)
            each.settle(WATER_COST if each.column is WATER_COST else COST_ITEM)
    overheads = fixed or part.fields_for(OVERHEAD)
    if not summed and overheads and total.column is TOTAL_COST:
        wording = f'are these overheads counted in "{total.name}"? If so, they are taken out.'
        about, place = [each.name for each in overheads], overheads[0].at.place
        if fixed or remarks.ask("overheads", wording, ["Yes", "No"], place, about) == "Yes":
            part.taken_out += overheads
    rest = [f for f in pool if f not in summed and f.column is not OVERHEAD]
    # A margin of the file's own will show it if a cost is missing.
    is_checked = any(any(part.figures(each)) for each in part.fields_for(MARGIN))
    is_whole = total.column is not PLAIN_COST and not summed
    for each in rest:
        is_item = each.column is not None and not is_per_harvest(each)
        if each.column is WATER_COST and not summed:
            part.inside.append(each)
        elif each.is_settled and summed:
            continue
        elif is_item and is_whole and (each.is_settled or _is_surely_money(part, each)):
            part.inside.append(each)
            each.settle(COST_ITEM)
        elif is_checked or (is_item and is_whole) or (summed and mentions(each.header, "totals")):
            each.settle(None, f'it is left out, and "{total.name}" is used')
            each.is_passed_over = not mentions(each.header, "totals")
    unsure = [f for f in rest if f.column and not f.is_settled and f not in part.inside]
    _ask_if_included(part, unsure, total, remarks)


def _ask_if_overheads(fields: list[Field], total: Field, remarks: Remarks) -> None:
    wording = f'this is part of "{total.name}". Is it paid whatever is planted?'
    for each in fields:
        choices = [_A_VARIABLE_COST, OVERHEAD.name]
        answer = remarks.ask(f"is:{each.id}", wording, choices, each.at.place, [each.name])
        each.settle(OVERHEAD if answer == OVERHEAD.name else COST_ITEM)


def _settle_items(part: Part, pool: list[Field], remarks: Remarks) -> None:
    items = [each for each in pool if each.column is COST_ITEM and not each.is_settled]
    other = next((each for each in pool if each.column is OTHER_COSTS), None)
    # After a list of items, "Other costs" are plainly the rest.
    if other and items and pool.index(other) < pool.index(items[-1]):
        _ask_if_included(part, items, other, remarks)
    elif len(items) == 1 and len(pool) == 1 and part.fields_for(YIELD) and not part.is_budget:
        wording = "this may be one of several costs. Is it all that a crop costs?"
        if remarks.ask("costs", wording, ["Yes", "No"], items[0].at.place, [items[0].name]) == "No":
            items[0].settle(None)
    elif bare := [each for each in items if not _is_surely_money(part, each)]:
        wording = "no unit is given. Are these sums of money that the crop costs?"
        about, place = [each.name for each in bare], bare[0].at.place
        answer = remarks.ask(
            "costs", wording, [_COSTS, LEAVE_OUT, *[_EACH][: len(bare) - 1]], place, about
        )
        for each in bare:
            is_answered = remarks.given("unknown") and not remarks.given(f"is:{each.id}")
            if answer == _EACH and is_answered:
                each.column = None
            elif answer == _EACH:
                ask_meaning(each, [COST_ITEM, None], remarks)
            else:
                each.settle(COST_ITEM if answer == _COSTS else None)


def _ask_if_included(part: Part, items: list[Field], whole: Field, remarks: Remarks) -> None:
    if not items:
        return
    wording = f'is this a cost to add to "{whole.name}", or is it included already?'
    choices = [_ADD, _INCLUDED, *[_EACH][: len(items) - 1]]
    about, place = [each.name for each in items], items[0].at.place
    answer = remarks.ask("add-costs", wording, choices, place, about)
    for each in items:
        own = answer
        if answer == _EACH:
            own = remarks.ask(f"add:{each.id}", wording, choices[:2], each.at.place, [each.name])
        each.settle(each.column if own == _ADD else None)


def _ask_about_unknown(part: Part, fields: list[Field], is_update: bool, remarks: Remarks) -> None:
    answer = _EACH
    if (len(fields) > 1 or remarks.given("unknown")) and fields and part.fields_for(YIELD, PRICE):
        wording = "these are not known, and could be money. Are they costs to add?"
        choices = [_COSTS, LEAVE_OUT, _EACH]
        about = [each.name for each in fields]
        answer = remarks.ask("unknown", wording, choices, fields[0].at.place, about)
    for each in fields:
        if answer != _EACH:
            each.settle(COST_ITEM if answer == _COSTS else None)
            continue
        lacking = [c for c in (PRICE, YIELD) if is_update and not part.fields_for(c)]
        lacking += AMOUNTS * (not part.fields_for(*AMOUNTS) and not header_of(each.header).currency)
        lacking.sort(key=lambda column: -likeness(each.header, column, CROPS.sheet))
        ask_meaning(each, [COST_ITEM, None, BY_PRODUCT, *lacking], remarks)


def _settle_water_costs(part: Part, remarks: Remarks) -> None:
    """The planner charges for the water that a crop takes, so its budget must not as well."""
    other = part.field_for(OTHER_COSTS.key)
    for each in part.fields_for(WATER_COST):
        if not (part.fields_for(*AMOUNTS) and any(part.figures(each))):
            each.column = COST_ITEM
            continue
        answer = _TAKE_OUT
        if part.total or not (other and other.rank is Rank.EXACT):
            within = f' from "{part.total.name}"' if part.total and each in part.inside else ""
            wording = (
                "the planner charges for water at the scheme's Water price, so this may count "
                f"twice. Take it out{within}?"
            )
            answer = remarks.ask(
                "water-cost", wording, [_KEEP, _TAKE_OUT], each.at.place, [each.name]
            )
        if answer == _KEEP:
            each.column = COST_ITEM
        elif each in part.inside:
            part.inside.remove(each)
            part.taken_out.append(each)
            each.note = "it is taken out of the costs"


def _is_surely_money(part: Part, field: Field) -> bool:
    is_stated = bool(header_of(field.header).currency) or fits(field.unit, COST_ITEM)
    is_named = field.section is Section.COSTS or header_of(field.header).words & {"cost"}
    return bool(is_stated or is_named) or any(e.quantity for e in islice(part.entries(field), 1))
