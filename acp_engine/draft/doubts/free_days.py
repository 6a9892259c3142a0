"""The doubt about a wage in the budgets that no plan pays, since a limit pays for those days."""

import math

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.doubts.cell_doubt import confirmed
from acp_engine.draft.doubts.slips import Slips, note_of
from acp_engine.draft.rows import Draft, Row, number_in, text_in
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import brief


def changed_wages(slips: Slips) -> None:
    """Doubts a new price on lines that are paid through a limit, since no plan would feel it."""
    draft = slips.draft
    for at, limit in enumerate(draft.rows(LIMITS)):
        wage, prices = number_in(limit, "extra_price"), sorted(set(_free_prices(draft, limit)))
        if not wage or prices in ([], [wage]):
            continue
        text = (
            f"The budgets price a unit of {text_in(limit, 'name')} at "
            f"{listed([brief(price) for price in prices], 'or')}, but the plan pays only its Extra "
            f"price of {brief(wage)}."
        )
        likely = {at: prices[0]} if len(prices) == 1 else None
        slips.doubt(LIMITS, at, "extra_price", text, likely, note=_note_of_wages(draft, at))


def with_wages_confirmed(draft: Draft, limit_row: int) -> Draft:
    """Notes today's prices of the lines that a limit pays for, so that only a change is doubted."""
    if not _free_prices(draft, draft.rows(LIMITS)[limit_row]):
        return draft
    return confirmed(draft, _note_of_wages(draft, limit_row))


def _free_prices(draft: Draft, limit: Row) -> list[float]:
    name = fold(text_in(limit, "name"))
    own = (line for line in draft.rows(COSTS) if fold(text_in(line, "paid_through")) == name)
    return [price for line in own if name and (price := number_in(line, "unit_price"))]


def _note_of_wages(draft: Draft, limit_row: int) -> Row:
    prices = set(_free_prices(draft, draft.rows(LIMITS)[limit_row]))
    note = note_of(draft, LIMITS, limit_row, "extra_price")
    return {**note, "column": COSTS["paid_through"].name, "figure": math.fsum(prices)}
