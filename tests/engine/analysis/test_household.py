"""Food, the purse through the year, rotation, and the days between crops."""

import math
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import InputError, NoPlanError, solve
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.what_if import solve_what_if
from acp_engine.draft.checks.review import checked
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.household_edits import with_suggestion
from acp_engine.model.scheme import (
    Change,
    CropYear,
    Lever,
    PlotType,
    Product,
    Rotation,
    SeasonDates,
)
from acp_engine.model.suggestions import Crowding, QuickReplanting
from acp_engine.reading.examples import EXAMPLES, example
from acp_engine.report.bad_years import year_sentences
from acp_engine.report.household import household_sentences
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.solvers.search.methods import METHODS
from tests import oracle
from tests.schemes import case, crop, field, household_schemes, saved, scheme_of

TWO_SEASONS = (PlotType("Field", ("Long", "Short")),)
DATES = (
    SeasonDates("Long", "1 March", "31 July"),
    SeasonDates("Short", "1 September", "31 December"),
)


def two_rains(**others):
    """10 ha. A hectare costs 100 and sells for 300, in either season."""
    crops = (crop(f"{s} crop", 300, other_costs=100, season=s) for s in ("Long", "Short"))
    purse = {"cash": 500, "cash_from": "March"} | others
    return field(*crops, area=10, plot_types=TWO_SEASONS, season_dates=DATES, **purse)


def maize_or_kale(**food):
    """10 ha. Maize gives 1 t at 100, and kale earns 150. The home eats 4 t."""
    need = Product("Maize", "t", needed=4, **food)
    return field(crop("Maize", 100), crop("Kale", 150), area=10, products=(need,))


@pytest.mark.parametrize(
    ("name", "profit", "years"),
    [
        ("household", 4_561_902.99, [3_191_158.68, 4_201_247.47, 3_269_374.42]),
        # Published, less the feed's constant 70,000: 118,600; 148,000, 118,600 and 55,120.
        ("birge", 188_600, [218_000, 188_600, 125_120]),
    ],
)
def test_the_known_cases_and_their_exports(name, profit, years, acp, tmp_path):
    path, export = saved(case(name), tmp_path / "group.xlsx"), tmp_path / "plan.xlsx"
    for result in (acp("solve", path, "--json", "--out", export), acp("solve", export, "--json")):
        assert result.json["profit"] == pytest.approx(profit)
        assert [each["profit"] for each in result.json["years"]] == pytest.approx(years)
    if name == "household":
        assert result.json["interest"] == pytest.approx(29_354.57)
        assert {"product": "Cowpea", "needed": 12, "grown": 0, "bought": 12} in result.json["food"]


@settings(max_examples=80)
@given(household_schemes())
def test_every_rule_at_once_agrees_with_a_separate_implementation(scheme):
    if (expected := oracle.best_profit(scheme)) is None:
        with pytest.raises(NoPlanError) as error:
            bare_plan(checked(scheme))
        assert error.value.shortfalls
        return
    plan = bare_plan(checked(scheme))
    assert plan.profit == pytest.approx(expected, rel=1e-6, abs=1e-3)
    interest = plan.purse.interest if plan.purse else 0
    for year in plan.years:
        in_year = oracle.profit_in(scheme, plan.areas, year.name) - interest
        assert year.profit == pytest.approx(in_year, rel=1e-6, abs=0.1)


@pytest.mark.parametrize(
    ("food", "profit", "said"),
    [
        ({}, 4 * 100 + 6 * 150, "Maize: keep 4 t."),
        ({"buying_price": 120}, 1500 - 4 * 120 + 400, "Maize: buy 4 t."),
        ({"buying_price": 160, "valued_at": 0}, 6 * 150, "Maize: keep 4 t."),
    ],
)
def test_food_is_grown_or_bought_whichever_earns_more(food, profit, said):
    plan = solve(maize_or_kale(**food))
    assert (plan.profit, household_sentences(plan)[1]) == (pytest.approx(profit), said)


def test_a_bad_year_buys_the_food_that_falls_short():
    plan = solve(replace(maize_or_kale(), years=(CropYear("Dry", "Maize", "", 25, 200),)))
    assert plan.years[0].profit == pytest.approx(900 + 400 - 3 * 200)
    assert "3 t of Maize in Dry" in " ".join(year_sentences(plan.scheme, plan))


def test_a_what_if_moves_the_buying_price_and_not_the_value():
    dear = (Change("Dear", Lever.PRICE, "Maize", "", 110),)
    plan = solve_what_if(replace(maize_or_kale(buying_price=120), what_ifs=dear), "Dear", solve)
    assert plan.profit == pytest.approx(1500 - 4 * 132 + 400)


def test_the_first_harvest_pays_for_the_second_planting():
    assert solve(two_rains(cash_from="")).profit == pytest.approx(5 * 200)
    assert solve(two_rains()).areas == pytest.approx((5, 10))


def test_a_loan_is_taken_and_its_interest_is_a_cost():
    plan = solve(two_rains(credit=300, interest=2))
    # 300 is owed from March to July, five months at 6.
    assert (plan.profit, plan.variable_cost) == pytest.approx((18 * 200 - 30, 1800 + 30))
    loan = "Borrow up to 300, from March to July. The interest comes to 30."
    assert household_sentences(plan)[0] == loan


def test_takings_after_the_twelve_months_do_not_count():
    plan = solve(two_rains(cash_from="May", credit=2000))
    said = " ".join(warnings_of(plan))
    assert "The harvest of Long crop comes after the twelve months from May" in said


def test_a_purse_that_cannot_last_names_the_month_and_the_least_that_would_do():
    with pytest.raises(NoPlanError) as error:
        solve(two_rains(home_spending=150))
    found = re.fullmatch(
        r"The purse runs out in (\w+).* would do is ([\d.]+) more.+", error.value.sentences[0]
    )
    least = float(found[2])
    assert found[1] in ("March", "April", "May")
    assert oracle.best_profit(two_rains(home_spending=150, credit=least)) is not None
    assert oracle.best_profit(two_rains(home_spending=150, cash=500 + least - 0.02)) is None
    assert max(each.short_by for each in error.value.shortfalls) == pytest.approx(least, abs=0.01)


def test_food_that_cannot_be_grown_is_named_with_its_cure():
    with pytest.raises(NoPlanError, match=r"Lower Needed for food by 1 t, or give it a Buying"):
        solve(maize_or_kale().with_crop(0, max_area=3))


def tomato_after_tomato():
    crops = [
        crop(n, m, season=s)
        for n, m in (("Tomato", 900), ("Maize", 100))
        for s in ("Long", "Short")
    ]
    return field(*crops, area=30, plot_types=TWO_SEASONS)


def test_a_crowded_family_is_warned_of_with_what_its_rest_would_cost():
    plan = solve(scheme := tomato_after_tomato())
    assert plan.profit == pytest.approx(60 * 900)
    assert "once in 3 years. That rule would cost 40,000." in warnings_of(plan)[0]
    taken, declined = (
        solve(scheme_of(with_suggestion(draft_of(scheme), *plan.suggestions, is_taken)))
        for is_taken in (True, False)
    )
    assert (taken.profit, taken.suggestions) == (pytest.approx(10 * 900 + 50 * 100), ())
    assert (declined.profit, declined.suggestions) == (pytest.approx(plan.profit), ())


def test_land_replanted_overnight_is_warned_of():
    early = crop("Wheat", 200, season="Early", from_date="1 March", to_date="31 July")
    late = crop("Maize", 150, season="Late", from_date="1 August", to_date="15 January")
    scheme = field(early, late, area=10, plot_types=(PlotType("Field", ("By date",)),))
    plan = solve(scheme)
    assert warnings_of(plan)[0].endswith("Days between crops to 7 would cost 1,500.")
    taken = solve(scheme_of(with_suggestion(draft_of(scheme), *plan.suggestions, True)))
    assert taken.profit == pytest.approx(2000)


def test_a_rotation_that_the_minimums_break_is_loosened():
    scheme = replace(tomato_after_tomato(), rotations=(Rotation("Fruit", ("Tomato",), 3),))
    with pytest.raises(NoPlanError, match="in that group by 2 ha") as error:
        solve(scheme.with_crop(0, min_area=12))
    assert error.value.shortfalls[0].short_by == pytest.approx(2)


@pytest.mark.parametrize("method", METHODS)
def test_the_searches_keep_a_rotation_and_decline_food_and_the_purse(method):
    scheme = replace(tomato_after_tomato(), rotations=(Rotation("Fruit", ("Tomato",), 3),))
    assert solve(scheme, method).profit == pytest.approx(14_000, rel=0.01)
    for declined, name in ((maize_or_kale(), "Needed for food"), (two_rains(), "Cash by month")):
        with pytest.raises(InputError, match=name):
            solve(declined, method)


@pytest.mark.parametrize(
    ("scheme", "fault"),
    [
        (maize_or_kale(buying_price=90), r"Products, row 1: Maize: Buying price \(90\) is under"),
        (field(crop("Kale"), products=(Product("Rice", needed=2),)), '"Rice" is not a product'),
        (field(crop("Kale"), rotations=(Rotation("G", ("Kael",), 2),)), 'Did you mean "Kale"'),
        (field(crop("Kale"), credit=5), "Credit limit counts only with cash by month"),
        (two_rains(cash=math.inf), "Fill in Cash available"),
        (
            replace(two_rains(), season_dates=DATES[:1]),
            "nothing says when Short crop is on the land",
        ),
    ],
)
def test_each_fault_names_its_cure(scheme, fault):
    with pytest.raises(InputError, match=fault):
        solve(scheme)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "taung"])
def test_every_invented_example_is_sound_farming(name):
    plan = solve(scheme_of(example(name)))
    assert not [each for each in plan.suggestions if isinstance(each, Crowding | QuickReplanting)]
