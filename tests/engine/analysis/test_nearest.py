"""The nearest plan of a household that cannot meet its food or its spending."""

from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from acp_engine import InputError, NoPlanError, solve
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.nearest import nearest_plan
from acp_engine.draft.checks.review import checked
from acp_engine.model.scheme import Product
from acp_engine.report.nearest import months_short
from acp_engine.report.shopping import shopping_grid
from acp_engine.solvers.mixed import Patience
from tests import oracle
from tests.schemes import (
    ACRE,
    crop,
    field,
    household_schemes,
    maize_farm,
    maize_group,
    member,
    saved,
)


def with_the_poorest():
    members = member("Better off", 2, cash=40_000), member("Poorest", 1, cash=9500)
    return maize_group(*members, cash_from="March", home_spending=4000)


def no_plan_of(scheme):
    with pytest.raises(NoPlanError) as raised:
        solve(scheme)
    return raised.value


def test_the_poorest_plants_what_carries_the_home_from_august():
    """Seven months at 2,000 need 14/45 acre. It costs 3,111, and March to July need 10,000."""
    nearest = solve(with_the_poorest()).farmers[1].nearest
    assert nearest.plan.areas[0] / ACRE == pytest.approx(14 / 45)
    assert nearest.short_by == pytest.approx(10_000 + 10_000 * 14 / 45 - 9500)
    assert [month for month, _ in months_short(nearest)] == ["June", "July"]


def test_the_json_keeps_its_status_and_totals(acp, tmp_path):
    result = acp("solve", saved(with_the_poorest(), tmp_path / "s.xlsx"), "--json").json
    better_off, poorest = result["farmers"]
    assert (result["profit"], better_off["nearest"]) == (pytest.approx(70_000), None)
    assert (poorest["status"], poorest["profit"]) == ("infeasible", None)
    expected = {"profit": 35_000 * 14 / 45, "short_by": 3611.111}
    assert poorest["nearest"] == pytest.approx(expected)


def test_the_order_includes_it_and_is_rounded_up_once():
    grid = shopping_grid(solve(with_the_poorest()))
    bags = 2 * (2 + 14 / 45)
    assert grid.rows[0][-3:] == pytest.approx([5000 * bags, 5, 5000 * (5 - bags)])


def test_the_cash_that_it_names_plants_it_all():
    scheme = maize_farm(cash=9500, cash_from="March", home_spending=2000)
    assert "With 10,500 more cash" in str(no_plan_of(scheme)).replace("KES ", "")
    assert solve(replace(scheme, cash=20_000)).profit == pytest.approx(35_000)


def test_food_that_cannot_be_grown_or_bought_counts_at_its_value():
    nearest = no_plan_of(maize_farm(products=(Product("Maize", "bag", needed=20),))).nearest
    assert (nearest.short_by, nearest.plan.profit) == pytest.approx((5 * 3000, 35_000))


def test_there_is_none_when_only_a_minimum_is_at_fault():
    scheme = maize_farm(cash=5000, products=(Product("Maize", "bag", needed=2),))
    assert no_plan_of(scheme.with_crop(0, min_area=ACRE)).nearest is None


def test_standing_bananas_are_not_cut_to_the_step():
    banana = crop("Banana", 500, season="All year", min_area=0.65, max_area=0.65)
    food = (Product("Maize", needed=5),)
    scheme = field(crop("Maize", max_area=0.5), banana, area=2, planting_step=0.5, products=food)
    assert no_plan_of(scheme).nearest.plan.areas == pytest.approx((0.5, 0.65))


def test_the_cash_that_it_names_pays_for_the_minimums_too():
    """Half an acre of each costs 5,000 and 20,000, and five months at home 10,000."""
    scheme = maize_farm(cash=9500, cash_from="March", home_spending=2000)
    cabbage = replace(scheme.crops[0], name="Cabbage", other_costs=40_000 / ACRE, min_area=ACRE / 2)
    nearest = no_plan_of(replace(scheme, crops=(*scheme.crops, cabbage))).nearest
    assert nearest.cash_for_all == pytest.approx(35_000 - 9500)


def test_food_that_is_valued_at_nothing_is_still_grown_and_named():
    food = (Product("Maize", "bag", needed=20, valued_at=0),)
    nearest = no_plan_of(maize_farm(products=food)).nearest
    ((maize, lack),) = nearest.foods
    assert (maize.sale.count(lack), nearest.short_by) == pytest.approx((5, 0))


@pytest.mark.parametrize(("cash", "only"), [(40_000, ("--farmer", "Poorest")), (9000, ())])
def test_the_page_is_printed_though_there_is_no_plan(acp, tmp_path, cash, only):
    members = member("Other", 1, cash=cash), member("Poorest", 1, cash=9500)
    path = saved(maize_group(*members, cash_from="March", home_spending=4000), tmp_path / "s.xlsx")
    assert acp("solve", path, *only, "--out", tmp_path / "p.pdf").status == 1
    pages = [each.extract_text() for each in PdfReader(tmp_path / "p.pdf").pages]
    assert len(pages) == (1 if only else 2)
    assert pages[-1].startswith("Poorest") and "nearest plan" in pages[-1]


@settings(max_examples=40)
@given(household_schemes(), st.sampled_from([1, 10, 40]), st.sampled_from([None, None, 7]))
def test_it_agrees_with_a_separate_implementation(scheme, times, step):
    products = tuple(replace(each, needed=times * each.needed) for each in scheme.products)
    spending = times * 10 * scheme.home_spending
    try:
        scheme = replace(scheme, products=products, home_spending=spending, planting_step=step)
        bare_plan(scheme := checked(scheme))
        assume(False)
    except InputError:
        assume(False)
    except NoPlanError:
        nearest = nearest_plan(scheme, (), Patience())
    if nearest is None:
        assert oracle.nearest_profit(scheme, 0) is not None
    else:
        assert oracle.nearest_profit(scheme, 0.999 * nearest.short_by) is None
        expected = oracle.nearest_profit(scheme, (1 + 1e-9) * nearest.short_by)
        assert nearest.plan.profit == pytest.approx(expected, rel=1e-4, abs=1)
