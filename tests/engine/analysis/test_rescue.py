"""What can be saved when the water fails after planting."""

from dataclasses import replace

import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from acp_engine import InputError, NoPlanError, solve
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.what_if import outlook_for
from acp_engine.draft.checks.review import checked
from acp_engine.model.scheme import (
    ALL_YEAR,
    BudgetLine,
    Change,
    Farmer,
    Lever,
    PlotType,
    Product,
    SeasonDates,
)
from acp_engine.model.what_if import WhatIf
from acp_engine.report.what_if_verdicts import both_answers
from acp_engine.solvers.mixed import Patience
from tests import oracle
from tests.schemes import case, crop, dated_schemes, field, household_schemes, ruled_schemes, saved

TWO_SEASONS = (PlotType("Field", ("Main", "Late")),)
ADVICE = (
    "Keep watering 5 ha of Maize and 4 ha of Tomato. Stop watering 1 ha of Maize. "
    "Do not plant Wheat."
)


def water_at(percent):
    return (Change("Dry", Lever.WATER, "", "", percent),)


def outlook_of(scheme):
    return solve(scheme).outlooks[0]


def areas(rescue):
    return [pytest.approx((row.area, row.dry), abs=1e-6) for row in rescue.rows]


def test_the_dam_in_the_json_and_both_exports(acp, tmp_path):
    path = saved(case("dam"), tmp_path / "dam.xlsx")
    result = acp("solve", path, "--json", "--out", tmp_path / "plan.xlsx").json
    (what_if,) = result["what_ifs"]
    profits = (result["profit"], what_if["profit"], what_if["rescue"]["profit"])
    assert (profits, what_if["if_planted"]) == (pytest.approx((14_600, 9000, 8600)), None)
    rows = [(each["area_ha"], each["dry_ha"]) for each in what_if["rescue"]["crops"]]
    assert rows == [pytest.approx(each) for each in ((6, 1), (4, 0), (0, 0))]
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Comparison"]
    cells = [row[:5] for row in sheet.iter_rows(values_only=True)]
    assert ("Maize", "In the ground", 6, 5, 1) in cells
    assert any(ADVICE in str(row[0]) for row in cells)
    assert ADVICE in " ".join(acp("solve", path, "--out", tmp_path / "plan.pdf").out.split())
    page = " ".join(PdfReader(tmp_path / "plan.pdf").pages[-1].extract_text().split())
    assert ADVICE in page and "8,600" in page


@settings(max_examples=60)
@given(
    st.one_of(ruled_schemes(), dated_schemes(), household_schemes()),
    st.sampled_from([0, 30, 70]),
    st.sampled_from([None, None, 7]),
)
def test_it_agrees_with_a_separate_implementation(scheme, percent, step):
    try:
        scheme = checked(replace(scheme, planting_step=step))
        base = bare_plan(scheme)
    except (InputError, NoPlanError):
        assume(False)
    assume(base.water_m3 > 1)
    volume = base.water_m3 * percent / 100
    what_if = WhatIf("Dry", (Change("Dry", Lever.WATER_VOLUME, "", "", volume),))
    outlook = outlook_for(scheme, base, what_if, Patience())
    expected = oracle.rescue_profit(outlook.scheme, base.areas)
    if expected is None:
        assert outlook.rescue is None
    else:
        interest = base.purse.interest if base.purse else 0
        assert outlook.rescue.profit == pytest.approx(expected - interest, rel=1e-6, abs=1e-3)


def test_a_dry_hectare_keeps_its_costs_but_not_those_that_follow_the_harvest():
    lines = (
        BudgetLine("Kale", "", "Seed", None, "", 100),
        BudgetLine("Kale", "", "Sacks", 1, "sack", 50, per="Kale"),
        BudgetLine("Kale", "", "Premium", None, "", 30, kind="Income"),
    )
    kale = crop("Kale", 1000, water=100)
    scheme = field(kale, area=10, costs=lines, water_volume=1000, water_price=1)
    rescue = outlook_of(replace(scheme, what_ifs=water_at(60))).rescue
    assert rescue.profit == pytest.approx(6 * (1000 + 30 - 100 - 50 - 100) - 4 * 100)


def test_trees_are_watered_before_a_crop_that_earns_more():
    crops = (
        crop("Mango", 100, 100, season=ALL_YEAR, max_area=4),
        crop("Kale", 900, 100, max_area=6),
    )
    rescue = outlook_of(field(*crops, area=10, water_volume=1000, what_ifs=water_at(50))).rescue
    assert areas(rescue) == [(4, 0), (6, 5)]


def test_a_minimum_gives_way_and_is_named():
    crops = (crop("Kale", 900, 100), crop("Wheat", 100, 100, season="Late", min_area=5))
    scheme = field(*crops, area=10, plot_types=TWO_SEASONS, water_volume=2000)
    outlook = outlook_of(replace(scheme, what_ifs=water_at(50)))
    assert (areas(outlook.rescue), outlook.rescue.broken) == ([(10, 0), (0, 0)], ("Wheat",))
    assert "does not keep the minimum or the lock of Wheat" in both_answers(outlook)


def test_less_rain_needs_more_of_the_same_water():
    kale = crop("Kale", 500, water_requirement=30, rainfall=20)
    what_ifs = (Change("Dry", Lever.RAINFALL, "", "", 50),)
    rescue = outlook_of(field(kale, area=10, water_volume=1000, what_ifs=what_ifs)).rescue
    assert (areas(rescue), rescue.profit) == ([(10, 5)], pytest.approx(2500))


def test_one_months_cap_is_rescued_too():
    scheme = replace(case("canal-climate"), what_ifs=water_at(60))
    scheme = replace(scheme, water_quota=1e9)
    plan = solve(scheme)
    rescue = plan.outlooks[0].rescue
    for month, climate in enumerate(scheme.climate):
        parts = zip(rescue.rows, plan.plantings, strict=True)
        used = sum(r.watered * p.months[month] / p.area for r, p in parts if p.area and p.months)
        assert used <= 0.6 * climate.water_available * (1 + 1e-7)
    assert rescue.profit <= plan.outlooks[0].plan.profit < plan.profit


def test_food_that_falls_short_is_bought_and_the_cash_that_it_lacks_is_stated():
    maize = crop("Maize", 300, 100, other_costs=100)
    scheme = field(
        maize,
        area=10,
        water_volume=1000,
        products=(Product("Maize", needed=8),),
        cash=1000,
        cash_from="March",
        season_dates=(SeasonDates("Main", "1 March", "31 July"),),
        what_ifs=water_at(20),
    )
    outlook = outlook_of(scheme)
    # The 2 t that are grown are eaten. The other 6 cost 300 each, and nothing is sold.
    assert outlook.rescue.profit == pytest.approx(2 * 300 - 10 * 100)
    assert outlook.rescue.cash_short == pytest.approx(6 * 300)
    assert "That needs 1,800 more cash than there is. Too little Maize" in both_answers(outlook)


def test_each_listed_farmer_has_their_own():
    crops = (crop("Kale", 500, 100, other_costs=100), crop("Millet", 50))
    farmers = (Farmer("Rich", 4, count=2), Farmer("Poor", 2, cash=50))
    scheme = field(*crops, area=10, listed=farmers, water_volume=1000, what_ifs=water_at(50))
    rescue = outlook_of(scheme).rescue
    (_, rich), (_, poor) = rescue.farmers
    assert (areas(rich), areas(poor)) == ([(4, 2), (0, 0)], [(0.5, 0), (1.5, 0)])
    assert rescue.profit == pytest.approx(2 * (2 * 500 - 4 * 100) + 0.5 * 400 + 1.5 * 50)


def test_there_is_none_while_the_water_is_enough():
    outlook = outlook_of(field(crop("Kale", 500, 1), water_volume=1000, what_ifs=water_at(50)))
    assert (outlook.rescue, outlook.if_planted) == (None, 50_000)
