from dataclasses import replace

import pytest

from acp_engine import solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.edits.budget_edits import items_of, with_item_price
from acp_engine.draft.edits.row_edits import with_cells, with_copies
from acp_engine.reading.examples import example
from acp_engine.report.budgets import budget_of
from acp_engine.report.shopping import shopping_list
from tests import oracle
from tests.schemes import case, case_draft, scheme_of, without_rows

# 300 mm on an acre, at 3 a m³.
MAIZE_WATER = 0.3 * 4046.8564224 * 3
MAIZE_COST = 5880 + 3 * 3100 + 18 * 400 + 1500 + MAIZE_WATER


def costs_of(draft):
    scheme = scheme_of(draft)
    return [budget_of(scheme, row).cost for row in range(len(scheme.crops))]


def test_a_budget_by_hand():
    maize = budget_of(case("acres"), 0)
    assert (maize.income, maize.cost) == pytest.approx((21 * 3500 + 40 * 150, MAIZE_COST))
    assert maize.break_even_price == pytest.approx((MAIZE_COST - 6000) / 21)
    assert maize.break_even_yield == pytest.approx((MAIZE_COST - 6000) / 3500)


def test_the_shopping_list_adds_up_to_the_cost():
    plan = solve(case("acres"))
    items = shopping_list(plan)
    maize = plan.scheme.area.count(plan.areas[0])
    urea = sum(item.quantity for item in items if item.name == "Urea")
    assert urea == pytest.approx(3 * maize + 4 * 15 + 2 * 11 + 15 + 2 * 11)
    assert sum(item.amount for item in items) == pytest.approx(2_100_000)


def test_the_smallholder_example_agrees_with_the_oracle():
    scheme = scheme_of(example("smallholder"))
    in_bags = tuple(replace(each, sold_as="bag of 90 kg") for each in scheme.products)
    expected = oracle.best_profit(replace(scheme, products=in_bags))
    assert solve(scheme).profit == pytest.approx(expected)


def test_one_price_for_every_crop_that_uses_an_item():
    draft = case_draft("acres")
    urea = next(item for item in items_of(draft) if item.name == "Urea")
    dearer = costs_of(with_item_price(draft, urea, 3200.0))
    rises = [new - old for old, new in zip(costs_of(draft), dearer, strict=True)]
    assert rises == pytest.approx([300, 400, 400, 200, 100, 200])


@pytest.mark.parametrize(
    ("key", "text", "said"), [("name", "Maze", 'mean "Maize"'), ("season", "Dry", "Long rains")]
)
def test_a_line_for_no_crop(key, text, said):
    (fault,) = review(with_cells(case_draft("acres"), COSTS, {(1, key): text})).faults
    assert (fault.table, fault.row, fault.key) == (COSTS, 1, key)
    assert said in fault.message


def test_a_budget_follows_its_crop():
    draft = with_cells(case_draft("acres"), COSTS, {(0, "season"): "Long rains"})
    draft = with_cells(draft, CROPS, {(0, "name"): "Corn"})
    draft = with_cells(draft, PLOT_TYPES, {(0, "seasons"): "Masika, Short rains"})
    draft = with_copies(draft, CROPS, [0])
    assert costs_of(draft)[:2] == pytest.approx([MAIZE_COST] * 2)
    draft = with_cells(draft, CROPS, {(1, "season"): "Short rains"})
    draft = with_cells(draft, CROPS, {(1, "name"): "Corn"})
    assert costs_of(draft)[:2] == pytest.approx([MAIZE_COST] * 2)
    draft = without_rows(draft, CROPS, [0])
    assert (costs_of(draft)[0], len(draft.budget_rows[0])) == (pytest.approx(MAIZE_COST), 4)
    assert len(without_rows(draft, CROPS, [0]).rows(COSTS)) == 15


def test_a_budget_shows_while_the_rest_is_unfinished():
    draft = with_cells(case_draft("acres"), COSTS, {(4, "unit_price"): None})
    result = review(draft.with_settings({"total_area": None}))
    assert budget_of(result.sound, result.places[0]).cost == pytest.approx(MAIZE_COST)
    assert 1 not in result.places
