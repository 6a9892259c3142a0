"""Doubts about work that has a price in the budgets, and another under its limit."""

import math
from functools import partial

from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.doubts.cell_doubt import Mend, confirmed, subject_of
from acp_engine.draft.doubts.free_days import with_wages_confirmed
from acp_engine.draft.doubts.odd_work import same_things
from acp_engine.draft.doubts.slips import Slips, note_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.line_amounts import price_paid
from acp_engine.draft.rows import Cell, Draft, Row, number_in, text_in
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import amount, brief

# Among the ways to pay, the place of the one in which a bought unit costs a top-up.
TOP_UP = 1


def paid_twice(slips: Slips) -> None:
    sound = {limit.name for limit in slips.sound.limits}
    for at, limit in enumerate(slips.draft.rows(LIMITS)):
        if limit.get("name") in sound and (mends := ways_to_pay(slips.draft, at)):
            lines = [slips.draft.rows(COSTS)[line] for line in _priced_lines(slips.draft, limit)]
            items = listed(list(dict.fromkeys(text_in(line, "item") for line in lines)))
            text = (
                f"The budgets put a price on {items}, and extra {text_in(limit, 'name')} has its "
                "own price on top, so it would be paid for twice. Which is meant?"
            )
            slips.doubt(LIMITS, at, "extra_price", text, mends=mends)


def hired_price(draft: Draft, limit_row: int) -> Cell:
    """All that one bought unit of a limit costs."""
    extra, usual = (
        draft.rows(LIMITS)[limit_row].get("extra_price"),
        topped_up_price(draft, limit_row),
    )
    return round(extra + usual, 9) if usual and isinstance(extra, float) else extra


def topped_up_price(draft: Draft, limit_row: int) -> float | None:
    """The budgets' own price, if the officer has said that the Extra price comes on top of it."""
    limit = draft.rows(LIMITS)[limit_row]
    prices = {number_in(draft.rows(COSTS)[at], "unit_price") for at in _priced_lines(draft, limit)}
    note = note_of(draft, LIMITS, limit_row, "extra_price")
    is_confirmed = any(
        subject_of(each) == subject_of(note) and each.get("figure") == note["figure"]
        for each in draft.rows(DOUBTS)
    )
    return prices.pop() if is_confirmed and len(prices) == 1 else None


def ways_to_pay(draft: Draft, limit_row: int) -> list[Mend]:
    """What a price in the budgets and an Extra price may mean. Empty unless a limit has both."""
    limit = draft.rows(LIMITS)[limit_row]
    lines, wage = _priced_lines(draft, limit), number_in(limit, "extra_price")
    if not (lines and wage):
        return []
    prices = sorted({number_in(draft.rows(COSTS)[at], "unit_price") or 0.0 for at in lines})
    usual, most = listed([brief(price) for price in prices], "or"), number_in(limit, "at_most")
    ours = f"Our {amount(most, text_in(limit, 'unit'))}" if most else "Our own"
    free = f"{ours} are free, and more cost {brief(wage)}"
    mends = [Mend(free, partial(_paid_once, limit_row, lines, None))]
    if len(prices) == 1 and wage > prices[0]:
        topped_up = partial(_topped_up, limit_row, lines, round(wage - prices[0], 9))
        mends.append(Mend(f"Ours cost {usual}, and more cost {brief(wage)}", topped_up))
    return [*mends, Mend(f"Any number, at {usual}", partial(_paid_once, limit_row, lines, 0.0))]


def _priced_lines(draft: Draft, limit: Row) -> list[int]:
    """The lines that pay for what a limit counts, in the budgets of the crops that draw on it."""
    key, months, lines = (
        text_in(limit, USE_KEY),
        draft.monthly_rows(text_in(limit, "name")),
        draft.rows(COSTS),
    )
    counted = {
        at
        for row, crop in enumerate(draft.rows(CROPS))
        if crop.get(key) or months[row] is not None
        for at in draft.budget_rows[row]
    }
    priced = (at for at in same_things(draft, limit) if price_paid(lines[at]))
    return [at for at in priced if at in counted or "uses" in lines[at]]


def _paid_once(limit_row: int, lines: list[int], extra_price: float | None, draft: Draft) -> Draft:
    """Pays in the budgets and sets this Extra price, or with None pays only for what is bought."""
    draft = _drawn_from_budgets(draft, draft.rows(LIMITS)[limit_row], lines)
    if extra_price is None:
        limit = draft.rows(LIMITS)[limit_row]["name"]
        draft = with_cells(draft, COSTS, {(at, "paid_through"): limit for at in lines})
        return with_wages_confirmed(draft, limit_row)
    return with_cells(draft, LIMITS, {(limit_row, "extra_price"): extra_price})


def _topped_up(limit_row: int, lines: list[int], top_up: float, draft: Draft) -> Draft:
    """Makes the Extra price what a bought one costs over the budgets' price, and confirms it."""
    draft = _paid_once(limit_row, lines, top_up, draft)
    return confirmed(draft, note_of(draft, LIMITS, limit_row, "extra_price"))


def _drawn_from_budgets(draft: Draft, limit: Row, lines: list[int]) -> Draft:
    """If every crop's figure only repeats its budget's lines, the lines take its place."""
    key, costs = text_in(limit, USE_KEY), draft.rows(COSTS)
    cleared: dict[tuple[int, str], Cell] = {}
    for row, (crop, own) in enumerate(zip(draft.rows(CROPS), draft.budget_rows, strict=True)):
        if counted := [number_in(costs[at], "quantity") or 0.0 for at in own if at in lines]:
            if not math.isclose(number_in(crop, key) or 0.0, sum(counted)):
                return draft
            cleared[row, key] = None
    if fold(text_in(limit, "name")) in draft.monthly_limits and not limit.get("by_month"):
        return draft
    draft = with_cells(draft, COSTS, {(at, "uses"): limit["name"] for at in lines})
    return with_cells(draft, CROPS, cleared)
