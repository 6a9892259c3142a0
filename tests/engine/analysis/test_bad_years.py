import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import InputError, NoPlanError, solve
from acp_engine.analysis.safety import safety_curve, with_safest_floor
from acp_engine.cli import as_json
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.year_edits import with_guessed_year
from acp_engine.report.bad_years import trade_off, year_sentences
from acp_engine.report.reason_sentences import reason_sections
from acp_engine.solvers.mixed import Patience
from tests.oracle import best_profit, profit_in
from tests.schemes import crop, field, hazell_with_years, ruled_schemes, scheme_of, with_years

HAZELL = hazell_with_years()


def test_hazells_published_years():
    plan = solve(HAZELL)
    published = [80_492.16, 80_431.37, 81_884.31, 106_868.63, 37_558.82, 80_513.73]
    assert [each["profit"] for each in as_json.plan(plan)["years"]] == pytest.approx(published)
    assert year_sentences(HAZELL, plan)[:2] == [
        "In its worst year, Year 5, this plan would earn USD 37,559, against USD 77,996 in a "
        "usual year.",
        # 72.55 ha at 511 less.
        "Pepper does the most damage, with USD 37,073 less than usual.",
    ]
    assert "Worst year" not in plan.limits


def test_a_floor_and_its_price():
    plan, richest = solve(replace(HAZELL, worst_year=55_000)), solve(HAZELL)
    assert plan.profit == pytest.approx(71_003.16)
    assert trade_off(richest.profit, richest.worst().profit, plan, "") == (
        "Giving up 6,993 in a usual year lifts the worst year from 37,559 to 55,000."
    )
    floor = as_json.plan(plan)["limits"][-1]
    assert (floor["limit"], floor["binds"], floor["step"]) == ("Worst year", True, -5000)
    assert "Worst year must come to at least USD 55,000." in str(reason_sections(plan))
    assert not solve(replace(HAZELL, worst_year=10_000)).reasons.limits["Worst year"].binds


def test_the_safest_plan_and_a_floor_above_it():
    assert solve(with_safest_floor(HAZELL, Patience())).worst().profit == pytest.approx(60_455.9)
    with pytest.raises(NoPlanError, match="can reach is USD 60,455") as caught:
        solve(replace(HAZELL, worst_year=70_000))
    assert caught.value.shortfalls[0].short_by == pytest.approx(70_000 - 60_455.9, abs=0.01)
    with pytest.raises(InputError, match="Worst year at least"):
        solve(replace(HAZELL, worst_year=55_000), "ts")


def test_each_point_of_the_curve_is_the_best_plan_there():
    curve = safety_curve(HAZELL, Patience())
    assert (curve.amounts[0], curve.amounts[-1]) == pytest.approx((37_558.82, 60_455))
    assert 55_000 in curve.amounts
    for floor, profit in list(zip(curve.amounts, curve.profits, strict=True))[::5]:
        assert profit == pytest.approx(best_profit(replace(HAZELL, worst_year=floor - 1e-6)))


@settings(max_examples=60)
@given(with_years(ruled_schemes()))
def test_it_agrees_with_a_separate_implementation(scheme):
    free = replace(scheme, worst_year=-math.inf)
    if best_profit(free) is None:
        return
    safest = with_safest_floor(scheme, Patience())
    assert best_profit(replace(scheme, worst_year=safest.worst_year + 0.1)) is None
    assert solve(safest).worst().profit == pytest.approx(safest.worst_year, abs=0.01)
    if (expected := best_profit(scheme)) is None:
        with pytest.raises(NoPlanError, match="highest worst year"):
            solve(scheme)
        return
    plan = solve(scheme)
    assert plan.profit == pytest.approx(expected, rel=1e-7, abs=1e-3)
    for year in plan.years:
        assert year.profit == pytest.approx(profit_in(scheme, plan.areas, year.name), abs=0.01)


def test_a_market_fills_from_that_years_harvest():
    draft = draft_of(field(crop("Tomato", 100, market_size=60, surplus_price=20)))
    draft = with_guessed_year(draft, "Drought", ["Tomato"], 50.0, None)
    plan = solve(scheme_of(with_guessed_year(draft, "Glut", ["Tomato"], 150.0, 40.0)))
    assert {year.name: year.profit for year in plan.years} == pytest.approx(
        {"Drought (guess)": 5000, "Glut (guess)": 60 * 40 + 90 * 8}
    )
    assert "officer's own" in year_sentences(plan.scheme, plan)[-1]


def test_too_few_years_are_said_to_be():
    plan = solve(replace(HAZELL, years=HAZELL.years[:12]))
    assert year_sentences(plan.scheme, plan)[-1].startswith("3 years are too few")


@pytest.mark.parametrize(("key", "cell"), [("crop", "Okra"), ("price", -5.0), ("season", "Wet")])
def test_a_fault_names_its_cell(key, cell):
    (fault,) = review(with_cells(draft_of(HAZELL), YEARS, {(2, key): cell})).faults
    assert (fault.table, fault.row, fault.key) == (YEARS, 2, key)


def test_a_floor_with_no_years_and_too_many_years():
    (fault,) = review(draft_of(replace(HAZELL, years=(), worst_year=0))).faults
    assert (fault.table, fault.key) == (SETTINGS, "worst_year")
    years = tuple(replace(HAZELL.years[0], name=str(1900 + at)) for at in range(101))
    (fault,) = review(draft_of(replace(HAZELL, years=years))).faults
    assert (fault.row, "100 years" in fault.message) == (100, True)
