"""Losses and commissions that are given in percent of the sales."""

from acp_engine.notation.number_format import brief
from acp_engine.reading.detectors.meaning.unsure_fields import is_unknown
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.entries import Entry, Working
from acp_engine.reading.formats.book import Percent
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.vocabulary.senses import COST_ITEM, PRICE
from acp_engine.reading.vocabulary.words import mentions

_TAKE_OFF = "Take it off"


def set_shares_apart(part: Part, fields: list[Field]) -> None:
    """So that they are not taken for sums of money before `settle_shares` comes to them."""
    for each in fields:
        if _is_share_of_sales(each) and any(map(is_percent, part.entries(each))):
            each.column, each.unit = None, "%"


def settle_shares(part: Part, remarks: Remarks) -> None:
    """A loss or a commission in percent becomes a share of what the harvest is worth."""
    price = part.field_for(PRICE.key)
    for field in part.fields:
        is_deduction = _is_share_of_sales(field) and any(part.figures(field))
        if not (price and is_unknown(field) and "%" in field.unit and is_deduction):
            continue
        is_kept = not mentions(field.header, "deductions")
        first = next(each for each in part.entries(field) if each.figure)
        lost = _percent_lost(first, is_kept).result(first.sheet.figure) or 0.0
        wording = (
            f"take {'the rest' if is_kept else 'this share'} off the sales, as "
            f"{brief(lost)}% for {first.place}? "
            "Leave it out if the yields and prices allow for it already."
        )
        choices, place = [_TAKE_OFF, LEAVE_OUT], field.at.place
        if remarks.ask(f"is:{field.id}", wording, choices, place, [field.name]) == LEAVE_OUT:
            field.settle(None)
            continue
        field.settle(COST_ITEM, "it is taken off the sales, as a cost line of the budget")
        for line in part.lines:
            if field in line.entries:
                line.entries[field] = as_a_share(line.entries[field], is_kept)


def is_percent(entry: Entry) -> bool:
    return isinstance(entry.value, Percent) or entry.text.endswith("%")


def _is_share_of_sales(field: Field) -> bool:
    return mentions(field.header, "deductions") or mentions(field.header, "sold_shares")


def as_a_share(entry: Entry, is_kept: bool = False) -> Entry:
    """A percentage as a cost. One that `is_kept` is what is left of the sales after that cost."""
    working = None if entry.figure is None else _percent_lost(entry, is_kept)
    return entry._replace(working=working, is_share=True)


def _percent_lost(entry: Entry, is_kept: bool) -> Working:
    shown = 100.0 if isinstance(entry.value, Percent) else 1.0
    return Working((entry.value, -shown), plus=100.0) if is_kept else Working((entry.value, shown))
