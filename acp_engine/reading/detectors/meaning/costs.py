"""Settles which sums of money are a crop's costs. None is dropped, or counted twice, unasked."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_work
from acp_engine.notation.names import fold, quoted
from acp_engine.reading.detectors.meaning.naming import could_be_money
from acp_engine.reading.detectors.meaning.total_costs import (
    ASK_ABOUT_EACH,
    ask_if_included,
    is_surely_money,
    settle_named_total,
    settle_proven_costs,
)
from acp_engine.reading.detectors.meaning.unsure_fields import ask_meaning, is_unknown
from acp_engine.reading.detectors.meaning.whole_areas import holds_areas
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.vocabulary.cost_concepts import is_cost_concept
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank, likeness
from acp_engine.reading.vocabulary.senses import (
    AMOUNTS,
    BY_PRODUCT,
    COST_ITEM,
    OTHER_COSTS,
    OVERHEAD,
    OVERHEAD_TOTAL,
    PRICE,
    VARIABLE_TOTAL,
    WATER_COST,
    YIELD,
)
from acp_engine.reading.vocabulary.words import mentions

_COSTS = "Costs"
_TAKE_OUT, _KEEP = "Take it out", "Keep it"


def settle_costs(part: Part, is_update: bool, remarks: Remarks) -> None:
    """By the part's own sums where they show its costs, and otherwise by words and questions."""
    _settle_concepts(part, remarks)
    _ask_about_unsure_sums(part, remarks)
    pool = [each for each in part.fields if _may_be_a_cost(part, each)]
    if not (settle_proven_costs(part, pool, remarks) or settle_named_total(part, pool, remarks)):
        _settle_items(part, pool, remarks)
    _ask_about_unknown(part, [each for each in pool if is_unknown(each)], is_update, remarks)
    _settle_water_costs(part, remarks)
    for each in part.fields_for(OVERHEAD, OVERHEAD_TOTAL):
        each.note = "it is an overhead, which no plan changes, and is left out"
    _doubt_unpaid_work(part)


def _may_be_a_cost(part: Part, field: Field) -> bool:
    if part.is_empty(field):
        return False
    if field.column in (COST_ITEM, WATER_COST, OVERHEAD, OTHER_COSTS):
        return True
    if not (is_unknown(field) and part.has_figures(field)):
        return False
    return could_be_money(field) and not holds_areas(part, field)


def _settle_concepts(part: Part, remarks: Remarks) -> None:
    """India's Cost A1, B2 and C2 each hold the one before, and so are never added."""
    concepts = [f for f in part.fields if is_cost_concept(f.header) and not f.is_settled]
    if not concepts or (len(concepts) == 1 and len(part.fields_for(COST_ITEM)) < 2):
        return
    chosen = concepts[0]
    if len(concepts) > 1:
        by_name = {each.name: each for each in concepts}
        wording = "these are other ways of counting the same costs. Which is the plan to use?"
        chosen = by_name[remarks.ask("cost-concept", wording, by_name, chosen.at.place, by_name)]
    for each in concepts:
        each.settle(VARIABLE_TOTAL if each is chosen else None)


def _ask_about_unsure_sums(part: Part, remarks: Remarks) -> None:
    for field in part.fields:
        if field.may_be_a_total and not field.is_settled:
            wording = "this equals other costs added up. Is it a cost of its own, or their total?"
            ask_meaning(field, [COST_ITEM, VARIABLE_TOTAL, None], remarks, wording)
            if field.column is VARIABLE_TOTAL:
                field.settle(None, "it only adds up other lines")


def _settle_items(part: Part, pool: list[Field], remarks: Remarks) -> None:
    """For a part with no total of its costs."""
    items = [each for each in pool if each.column is COST_ITEM and not each.is_settled]
    if not items:
        return
    other = next((each for each in pool if each.column is OTHER_COSTS), None)
    # After a list of items, "Other costs" are plainly the rest.
    if other and pool.index(other) < pool.index(items[-1]):
        ask_if_included(items, other, remarks)
    elif len(pool) == 1 and part.fields_for(YIELD) and not (part.is_budget or part.crops_closed):
        wording = "this may be one of several costs. Is it all that a crop costs?"
        if remarks.ask("costs", wording, ["Yes", "No"], items[0].at.place, [items[0].name]) == "No":
            items[0].settle(None)
    else:
        _ask_if_money([each for each in items if not is_surely_money(part, each)], remarks)


def _ask_if_money(fields: list[Field], remarks: Remarks) -> None:
    if not fields:
        return
    wording = "no unit is given. Are these sums of money that the crop costs?"
    choices = [_COSTS, LEAVE_OUT]
    if len(fields) > 1:
        choices.append(ASK_ABOUT_EACH)
    about = [each.name for each in fields]
    answer = remarks.ask("costs", wording, choices, fields[0].at.place, about)
    for each in fields:
        if answer != ASK_ABOUT_EACH:
            each.settle(COST_ITEM if answer == _COSTS else None)
        elif remarks.given("unknown") and not remarks.given(f"is:{each.id}"):
            # The answer about unknown columns takes this one in.
            each.column = None
        else:
            ask_meaning(each, [COST_ITEM, None], remarks)


def _ask_about_unknown(part: Part, fields: list[Field], is_update: bool, remarks: Remarks) -> None:
    if not fields:
        return
    answer = ASK_ABOUT_EACH
    if (len(fields) > 1 or remarks.given("unknown")) and part.fields_for(YIELD, PRICE):
        wording = "these are not known, and could be money. Are they costs to add?"
        choices = [_COSTS, LEAVE_OUT, ASK_ABOUT_EACH]
        about = [each.name for each in fields]
        answer = remarks.ask("unknown", wording, choices, fields[0].at.place, about)
    for each in fields:
        if answer == ASK_ABOUT_EACH:
            _ask_what_it_is(part, each, is_update, remarks)
        else:
            each.settle(COST_ITEM if answer == _COSTS else None)


def _ask_what_it_is(part: Part, field: Field, is_update: bool, remarks: Remarks) -> None:
    """Offers the figures that the part still lacks, besides a cost and an income."""
    lacking = [c for c in (PRICE, YIELD) if is_update and not part.fields_for(c)]
    if not (part.fields_for(*AMOUNTS) or header_of(field.header).currency):
        lacking += AMOUNTS
    lacking.sort(key=lambda column: -likeness(field.header, column, CROPS.sheet))
    ask_meaning(field, [COST_ITEM, None, BY_PRODUCT, *lacking], remarks)


def _settle_water_costs(part: Part, remarks: Remarks) -> None:
    """The planner charges for the water that a crop takes, so its budget must not as well."""
    for each in part.fields_for(WATER_COST):
        is_charged_twice = part.fields_for(*AMOUNTS) and any(part.figures(each))
        if not (is_charged_twice and _is_to_be_taken_out(part, each, remarks)):
            each.column = COST_ITEM
        elif each in part.inside:
            part.inside.remove(each)
            part.taken_out.append(each)
            each.note = "it is taken out of the costs"


def _is_to_be_taken_out(part: Part, field: Field, remarks: Remarks) -> bool:
    other = part.field_for(OTHER_COSTS.key)
    if not part.total and other and other.rank is Rank.EXACT:
        # Our own Other costs are without water.
        return True
    within = f' from "{part.total.name}"' if part.total and field in part.inside else ""
    wording = (
        "the planner charges for water at the scheme's Water price, so this may count "
        f"twice. Take it out{within}?"
    )
    answer = remarks.ask("water-cost", wording, [_KEEP, _TAKE_OUT], field.at.place, [field.name])
    return answer == _TAKE_OUT


def _doubt_unpaid_work(part: Part) -> None:
    for each in part.fields_for(COST_ITEM):
        is_unpaid = mentions(each.header, "unpaid") and "paid and" not in fold(each.header)
        if is_unpaid and is_work(each.header) and any(part.figures(each)) and not each.is_said:
            cure = "If no one is paid for it, set its price to 0."
            part.doubts.append((each.name, f"{quoted(each.name)} is counted as a cost. {cure}"))
