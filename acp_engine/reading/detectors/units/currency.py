"""Notices a file that mixes currencies, because nothing converts between them."""

from acp_engine.draft.columns.kinds import Kind
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.currencies import could_be_one, is_currency
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.units.notations import texts_of
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.words import is_one_of


def currency_of(parts: list[Part], stated: str, remarks: Remarks) -> str:
    """The currency that is stated, or else the one that the headers and figures carry."""
    marks = {stated: "the scheme's Currency"} if stated else {}
    for part in parts:
        for field in part.fields:
            if is_one_of(field.header, "currency_column"):
                own = (entry for entry in part.entries(field) if is_currency(entry.text))
                marks = {each.text.casefold(): each.place for each in own} | marks
            elif field.column and field.column.kind is Kind.MONEY:
                written = filter(None, map(read_amount, texts_of(part, field)))
                for mark in (
                    next(filter(is_currency, field.unit.split()), ""),
                    *(w.currency for w in written),
                ):
                    if mark and mark not in marks:
                        marks[mark] = field.at.place
    first = next(iter(marks), "")
    if other := next((mark for mark in marks if not could_be_one(first, mark)), None):
        remarks.ask(
            "currency",
            f"{marks[other]} is in {quoted(other.upper())}, but {marks[first]} is in "
            f"{quoted(first.upper())}. Nothing is converted, so they must be the same currency.",
            ["They are the same"],
        )
    return stated or (first.upper() if len(first) in (1, 3) or "$" in first else first.title())
