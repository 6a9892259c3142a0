"""Days that are paid through a limit are never free without end, or by a stale wage."""

from dataclasses import replace

import pytest

from acp_engine import solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.doubts.paid_twice import ways_to_pay
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.model.scheme import BudgetLine, Change, Lever, Limit
from tests.schemes import crop, field, scheme_of


def free_days():
    """1,000 days are worked, of which 200 are the family's and the rest cost 8."""
    weeding = BudgetLine("Kale", "", "Weeding", 10, "day", 5, uses="Labour")
    labour = Limit("Labour", "days", at_most=200, extra_price=8)
    draft = draft_of(field(crop("Kale", 200, other_costs=20), costs=(weeding,), limits=(labour,)))
    return ways_to_pay(draft, 0)[0].edit(draft)


def test_a_new_wage_in_the_budgets_is_doubted_and_offered_to_the_limit():
    assert not review(free_days()).doubts
    draft = with_cells(free_days(), COSTS, {(0, "unit_price"): 12.0})
    (doubt,) = review(draft).doubts
    mended = doubt.mends[0].edit(draft)
    assert solve(scheme_of(mended)).profit == pytest.approx(100 * 180 - 800 * 12)
    assert not review(mended).doubts


@pytest.mark.parametrize(
    ("table", "cells"),
    [
        (COSTS, {(0, "uses"): None}),
        (LIMITS, {(0, "extra_price"): 0.0}),
        (LIMITS, {(0, "extra_price"): None, (0, "at_most"): None}),
    ],
)
def test_days_that_would_all_be_free_are_a_fault(table, cells):
    (fault,) = review(with_cells(free_days(), table, cells)).faults
    assert fault.key == "paid_through"


def test_a_what_if_on_the_item_moves_the_price_of_hiring():
    scheme = scheme_of(free_days())
    counted_on_crops = replace(
        scheme.with_crop(0, uses={"Labour": 10}),
        costs=(replace(scheme.costs[0], uses=""),),
        what_ifs=(Change("Dear", Lever.ITEM_PRICE, "Weeding", "", 200),),
    )
    assert solve(counted_on_crops).outlooks[0].plan.profit == pytest.approx(18_000 - 800 * 16)
