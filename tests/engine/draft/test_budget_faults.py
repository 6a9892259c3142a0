"""Faults and doubts about budgets and stays, and what each cure gives."""

from dataclasses import replace

import pytest

from acp_engine import solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.tables import CROPS, SEASONS
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.model.scheme import (
    ALL_YEAR,
    INCOME,
    BudgetLine,
    Calendar,
    CropYear,
    Limit,
    Month,
    MonthlyUse,
    PlotType,
)
from acp_engine.notation.dates import MONTHS
from tests.schemes import case_draft, crop, field, scheme_of

STOVER, FERTILISER, SACKS, PLANTING, MIXED_MAIZE, BROKER = 0, 2, 3, 4, 22, 42
BY_DATE = (PlotType("Field", ("By date",)),)
TWO_SEASONS = (PlotType("Field", ("A", "B")),)


def doubt_of(scheme):
    draft = draft_of(scheme)
    (doubt,) = review(draft).doubts
    return draft, doubt


def mended_plans(scheme):
    """The plan after each cure of a scheme's one doubt, none of which may leave a doubt."""
    draft, doubt = doubt_of(scheme)
    schemes = [scheme_of(mend.edit(draft)) for mend in doubt.mends]
    assert not any(each.doubts for each in schemes)
    return [solve(each) for each in schemes]


@pytest.mark.parametrize(
    ("table", "row", "key", "cell", "cure"),
    [
        (COSTS, MIXED_MAIZE, "unit", "crate", "Give both the same unit"),
        (COSTS, SACKS, "per", "Beans", "Under Per, type Maize, Stover or"),
        (COSTS, PLANTING, "uses", "Labor", 'mean "Labour"'),
        (COSTS, BROKER, "uses", "Labour", "Clear Uses"),
        (COSTS, BROKER, "unit_price", 5.0, "Clear it"),
        (COSTS, STOVER, "per", "Maize", "Clear Per"),
        (COSTS, FERTILISER, "when", "Spring", "April to May"),
        (PRODUCTS, 1, "name", "Stovers!", "is not a product"),
        (CROPS, 6, "market_size", 5.0, "Clear one of the two"),
        (YEARS, 4, "price", 90.0, "a row that names Maize or Beans"),
    ],
)
def test_a_fault_names_its_cell_and_its_cure(table, row, key, cell, cure):
    (fault,) = review(with_cells(case_draft("one-budget"), table, {(row, key): cell})).faults
    assert (fault.table, fault.row, fault.key) == (table, row, key)
    assert cure in fault.message


def test_work_by_month_needs_dates():
    faults = review(case_draft("one-budget").with_rows(SEASONS, [])).faults
    assert {(fault.table, fault.key) for fault in faults} == {(CROPS, "from_date")}
    assert "Seasons" in faults[0].message


def test_straw_that_outlives_its_crop_becomes_a_harvest():
    scheme = field(
        crop("Maize", 300, other_costs=150),
        costs=(BudgetLine("Maize", "", "Straw", 10, "bale", 16, INCOME),),
        years=(CropYear("Failed", "Maize", "", 0),),
    )
    (plan,) = mended_plans(scheme)
    assert (plan.profit, plan.years[0].profit) == pytest.approx((31_000, -15_000))


def test_days_that_are_paid_twice_have_a_cure_for_each_meaning():
    """1,000 days are worked, at 5, for 20,000 of sales. The family has 200."""
    scheme = field(
        crop("Tomato", 200, uses={"Labour": 10}),
        costs=(BudgetLine("Tomato", "", "Labour", 10, "day", 5),),
        limits=(Limit("Labour", "days", at_most=200, extra_price=5),),
    )
    assert [plan.profit for plan in mended_plans(scheme)] == pytest.approx([16_000, 15_000])


def test_our_days_may_cost_one_price_and_hired_ones_another():
    """The family's 200 days cost 5, and the other 800 cost 8."""
    scheme = field(
        crop("Tomato", 200),
        costs=(BudgetLine("Tomato", "", "Weeding", 10, "day", 5, uses="Labour"),),
        limits=(Limit("Labour", "days", at_most=200, extra_price=8),),
    )
    profits = [20_000 - 800 * 8, 20_000 - 200 * 5 - 800 * 8, 20_000 - 1000 * 5]
    plans = mended_plans(scheme)
    assert [plan.profit for plan in plans] == pytest.approx(profits)
    assert not any(plan.scheme.doubts for plan in plans)


def test_work_outside_the_stay_is_moved_into_it():
    scheme = field(
        crop("Tomato", from_date="1 August", to_date="28 November"),
        plot_types=BY_DATE,
        limits=(Limit("Labour", "days", at_most=900),),
        monthly_uses=(MonthlyUse("Labour", "Tomato", "", (0, 0, 3, 2, 2, 4, *[0] * 6)),),
    )
    (plan,) = mended_plans(scheme)
    worked = {name[10:13]: use.used for name, use in plan.limits.items() if use.month_of}
    assert {month: days for month, days in worked.items() if days} == pytest.approx(
        {"Aug": 300, "Sep": 200, "Oct": 200, "Nov": 400}
    )


def test_a_market_typed_in_each_season_may_mean_either():
    crops = (crop("Tomato", season=season, market_size=30) for season in "AB")
    plans = mended_plans(field(*crops, plot_types=TWO_SEASONS))
    assert [plan.profit for plan in plans] == pytest.approx([6000, 3000])


def test_a_full_yield_on_a_sixth_of_the_water_is_doubted():
    _, doubt = doubt_of(field(crop("Maize", water=6000, rainfall=50, irrigated_fraction=0.1)))
    assert "gets 105 of the 600 mm" in doubt.text


def test_a_copy_of_a_yield_that_fell_out_of_step():
    scheme = field(
        crop("Maize", 30, uses={"Food": 2}), crop("Beans", 90), limits=(Limit("Food", "t", 50),)
    )
    assert mended_plans(scheme)[0].areas == pytest.approx([50, 50])
    protein = (replace(scheme.crops[0], uses={"Protein": 0.1}),)
    assert not review(draft_of(field(*protein, limits=(Limit("Protein", "t", 5),)))).doubts


@pytest.mark.parametrize("name", ["Bananas", "Arabica coffee", "Mango (grafted)"])
def test_a_tree_is_doubted_until_its_bearing_area_is_given(name):
    scheme = field(crop(name, season=ALL_YEAR), plot_types=TWO_SEASONS)
    assert doubt_of(scheme)[1].key == "max_area"
    assert not review(draft_of(scheme.with_crop(0, max_area=3))).doubts


def test_a_tree_in_one_season_of_two_is_made_to_stand():
    crops = (crop("Coffee", 200, season="A", max_area=30), crop("Cherry tomato", season="B"))
    assert mended_plans(field(*crops, plot_types=TWO_SEASONS))[0].areas == pytest.approx([30, 70])


def test_stages_that_outlast_the_stay_are_fitted_to_it():
    """Ten days of each stage, at 5 mm a day, are cut to five of each."""
    scheme = field(
        crop("Bean", water_requirement=None, rainfall=None, from_date="1 June", to_date="20 June"),
        plot_types=BY_DATE,
        climate=tuple(Month(name, 5, 0) for name in MONTHS),
        calendars=(Calendar("Bean", "", "1 June", 10, 10, 10, 10, 1, 1, 1),),
    )
    assert mended_plans(scheme)[0].water_m3 == pytest.approx(100 * 20 * 5 * 10)


def test_days_that_no_limit_counts_are_not_said_to_be_paid_twice():
    scheme = field(
        *(crop("Tomato", 200), crop("Beans")),
        costs=(
            BudgetLine("Tomato", "", "Weeding", 10, "day", 0, uses="Labour"),
            BudgetLine("Beans", "", "Weeding", 4, "day", 5),
        ),
        limits=(Limit("Labour", "days", at_most=200, extra_price=8),),
    )
    (doubt,) = review(draft_of(scheme)).doubts
    assert [mend.text for mend in doubt.mends] == ["Count Weeding, free like the others"]
    assert not review(doubt.mends[0].edit(draft_of(scheme))).doubts
