"""Harvests, the lines that follow them, and crops that stand all year."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import NoPlanError, solve
from acp_engine.analysis.what_if import solve_what_if
from acp_engine.model.scheme import (
    ALL_YEAR,
    HARVEST,
    INCOME,
    VALUE,
    BudgetLine,
    Change,
    CropYear,
    Lever,
    Limit,
    PlotType,
)
from acp_engine.solvers.search.methods import METHODS
from tests import oracle
from tests.schemes import ONE_BUDGET_PROFIT, budgeted_schemes, case, crop, field, saved

MIXED = replace(crop("Maize and beans", 0), crop_yield=0, has_own_harvest=False)


def harvest(of, product, tonnes, price):
    return BudgetLine(of, "", product, tonnes, "t", price, HARVEST)


def intercrop(*years, **others):
    """100 ha, each of which gives 2 t of maize at 300 and half a tonne of beans at 800."""
    lines = (harvest(MIXED.name, "Maize", 2, 300), harvest(MIXED.name, "Beans", 0.5, 800))
    return field(MIXED, costs=lines + others.pop("costs", ()), years=years, **others)


def test_the_known_case_on_the_command_line_and_after_an_export(acp, tmp_path):
    path, export = saved(case("one-budget"), tmp_path / "group.xlsx"), tmp_path / "plan.xlsx"
    first = acp("solve", path, "--json", "--out", export).json
    for result in (first, acp("solve", export, "--json").json):
        assert result["profit"] == pytest.approx(ONE_BUDGET_PROFIT)
        years = [each["profit"] for each in result["years"]]
        assert years == pytest.approx([3_792_071.43, 3_774_632.83, 4_242_095.16])
        acres = [each["area_ha"] / 0.40468564224 for each in result["crops"]]
        known = [0, 0, 4.001, 25.311, 30.336, 5.025, 2.663, 6.664, 0, 3]
        assert acres == pytest.approx(known, abs=1e-3)
        what_ifs = [each["profit"] for each in result["what_ifs"]]
        assert what_ifs == pytest.approx([4_693_832.39, 5_723_978.08, 4_782_937.35])
        assert not result["doubts"]
    mixed = first["crops"][3]
    assert (mixed["harvest"], mixed["sold_as"]) == (None, None)
    assert mixed["harvests"][1] == {
        "product": "Beans",
        "harvest": pytest.approx(2.6 * 25.311, abs=0.01),
        "sold_as": "bag of 90 kg",
    }


@pytest.mark.parametrize("method", METHODS)
def test_the_searches_follow_the_same_rules(method):
    profit = solve(case("one-budget"), method).profit
    assert 0.97 * ONE_BUDGET_PROFIT < profit < ONE_BUDGET_PROFIT + 0.01


@settings(max_examples=70)
@given(budgeted_schemes())
def test_it_agrees_with_a_separate_implementation(scheme):
    if (expected := oracle.best_profit(scheme)) is None:
        with pytest.raises(NoPlanError):
            solve(scheme)
        return
    plan = solve(scheme)
    assert plan.profit == pytest.approx(expected, rel=1e-7, abs=1e-3)
    free = replace(scheme, cash=math.inf)
    for year in plan.years:
        assert year.profit == pytest.approx(oracle.profit_in(free, plan.areas, year.name), abs=0.01)


@pytest.mark.parametrize(
    ("rows", "each_hectare"),
    [
        ([CropYear("Y", MIXED.name, "", 50)], 300 + 200),
        ([CropYear("Y", "Maize", "", 50, 130)], 390 + 400),
        ([CropYear("Y", MIXED.name, "", 70), CropYear("Y", "Maize", "", 10, 200)], 840 + 280),
        ([CropYear("Y", MIXED.name, has_yield=False), CropYear("Y", "Beans", "", 0)], 600),
    ],
)
def test_a_yield_follows_its_crop_before_its_product_and_a_price_its_product(rows, each_hectare):
    assert solve(intercrop(*rows)).years[0].profit == pytest.approx(100 * each_hectare)


def test_sacks_and_a_commission_follow_the_harvest_and_an_income_does_not():
    lines = (
        BudgetLine(MIXED.name, "", "Sacks", 10, "sack", 1, per="Maize"),
        BudgetLine(MIXED.name, "", "Broker", 10, "", 0, per=VALUE),
        BudgetLine(MIXED.name, "", "Subsidy", None, "", 7, INCOME),
    )
    plan = solve(intercrop(CropYear("Y", MIXED.name, "", 50), costs=lines))
    assert plan.profit == pytest.approx(100 * (1000 - 20 - 100 + 7))
    assert plan.years[0].profit == pytest.approx(100 * (500 - 10 - 50 + 7))


def test_an_intercrop_shares_the_market_of_the_sole_crop():
    scheme = intercrop()
    scheme = replace(scheme, crops=(MIXED, crop("Maize", 300, market_size=50)))
    # The beans alone are worth more than sole maize, and 50 t of the 200 are sold.
    assert solve(scheme).profit == pytest.approx(100 * 400 + 50 * 300)


@pytest.mark.parametrize("listed", [("Long", "Short"), ("Long", "Short", ALL_YEAR)])
def test_a_crop_that_stands_all_year_takes_its_land_from_every_season(listed):
    crops = (
        crop("Maize", 60, season="Long"),
        crop("Beans", 50, season="Short"),
        crop("Banana", 130, season=ALL_YEAR, max_area=30),
    )
    plan = solve(field(*crops, plot_types=(PlotType("Field", listed),)))
    assert plan.areas == pytest.approx([70, 70, 30])
    assert plan.plot_areas == pytest.approx({"Field": 100})


def test_a_poor_yield_reaches_a_food_minimum():
    """25 of the 50 tonnes would be harvested, so all the land is needed."""
    scheme = field(
        crop("Maize", 30, uses={"Food": 1}),
        crop("Beans", 90),
        limits=(Limit("Food", "t", at_least=50),),
        what_ifs=(Change("Poor", Lever.YIELD, "Maize", "", 50),),
    )
    assert solve_what_if(scheme, "Poor", solve).areas == pytest.approx([100, 0])


def test_a_dearer_wage_is_dearer_for_hiring_too():
    """Of 1,000 days, 800 are hired. Each hectare's budget pays for one more."""
    scheme = field(
        crop("Tomato", 500, uses={"Labour": 10}),
        costs=(BudgetLine("Tomato", "", "Labour", 1, "day", 5),),
        limits=(Limit("Labour", "days", at_most=200, extra_price=5),),
        what_ifs=(Change("Wages", Lever.ITEM_PRICE, "Labour", "", 200),),
    )
    assert solve_what_if(scheme, "Wages", solve).profit == pytest.approx(50_000 - 900 * 10)
