"""What would otherwise go unsaid: a what-if after planting, cheap safety, and whole cures."""

import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import NoPlanError, solve
from acp_engine.analysis.safety import with_safest_floor
from acp_engine.draft.checks.review import checked
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.household_edits import with_suggestion
from acp_engine.model.scheme import Change, CropYear, Lever, Limit, MonthlyUse
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.report.reason_sentences import reason_sections
from acp_engine.report.what_if_verdicts import what_if_sentences
from acp_engine.solvers.mixed import Patience
from tests.schemes import case, crop, field, saved, scheme_of, schemes, taung


def maize_or_millet(*changes, **others):
    """On 10 ha, maize earns 400 for a cost of 600, and millet 398."""
    crops = crop("Maize", 1000, other_costs=600), crop("Millet", 398)
    return field(*crops, area=10, what_ifs=changes, **others)


def test_a_glut_leads_with_what_the_planted_plan_would_lose(acp, tmp_path):
    scheme = maize_or_millet(Change("Glut", Lever.PRICE, "Maize", "", 50))
    assert what_if_sentences(solve(scheme))[0].startswith(
        'What if "Glut": Maize price at 50%. If it comes after planting, the base plan earns -1,000'
    )
    (answer,) = acp("solve", saved(scheme, tmp_path / "s.xlsx"), "--json").json["what_ifs"]
    assert (answer["profit"], answer["if_planted"]) == pytest.approx((3980, -1000))


def test_less_water_leads_with_the_new_plan_and_only_water_or_a_lock_leave_no_answer():
    changes = (
        Change("Dry", Lever.WATER, "", "", 60),
        Change("Locked", Lever.LOCK, "Tomato", "", 100),
        Change("Tight", Lever.CASH, "", "", 1e8),
    )
    plan = solve(taung(what_ifs=changes))
    assert [each.if_planted for each in plan.outlooks] == [None, None, pytest.approx(plan.profit)]
    assert "60%. If it is known before planting" in what_if_sentences(plan)[0]


def test_after_planting_is_worked_out_as_a_bad_year_is():
    scheme = case("household")
    changes = [
        Change(row.name, lever, row.crop, "", value)
        for row in scheme.years
        if row.name != "Glut"
        for lever, value in ((Lever.YIELD, row.crop_yield), (Lever.PRICE, row.price))
        if value != 100
    ]
    plan = solve(replace(scheme, what_ifs=tuple(changes)))
    assert [e.if_planted for e in plan.outlooks] == pytest.approx([3_191_158.68, 3_269_374.42])


def test_cheap_safety_is_offered_and_comes_true():
    scheme = maize_or_millet(years=(CropYear("Drought (guess)", "Maize", "", 50),))
    plan = solve(scheme)
    said = "gives up 20 (0.50%) in a usual year, and lifts the worst year from -1,000 to 3,980."
    assert said in warnings_of(plan)[0].replace("20.00", "20")
    safer = solve(scheme_of(with_suggestion(draft_of(scheme), *plan.suggestions, True)))
    assert (safer.profit, safer.suggestions) == (pytest.approx(3980, abs=0.01), ())


def test_a_safer_plan_that_is_richer_on_average_is_offered_however_much_it_gives_up():
    years = (CropYear("2019", "Maize", "", 100), CropYear("2020", "Maize", "", 20))
    plan = solve(maize_or_millet(years=years).with_crop(1, price=200))
    assert warnings_of(plan)[0].endswith("more on average over the years: 2,000 against 0.")


def test_where_only_the_floor_is_in_the_way_the_safest_plan_is_shown():
    years = (CropYear("Drought", "Maize", "", 50),)
    scheme = maize_or_millet(Change("Cheap", Lever.PRICE, "Millet", "", 50), years=years)
    plan = solve(with_safest_floor(scheme, Patience()))
    assert (plan.outlooks[0].plan, plan.outlooks[0].safest.profit) == (None, pytest.approx(1990))
    assert "Only the floor is in the way" in what_if_sentences(plan)[0]


def test_a_cure_names_the_quota_with_the_volume():
    scheme = field(crop("Rice", 9, 1000, min_area=10), area=10, water_quota=500, water_volume=6000)
    with pytest.raises(NoPlanError, match="quota to 1,000 m³/ha and Water available to 10,000 m³"):
        solve(scheme)


def test_the_wage_is_said_once():
    work = Limit("Labour", "days", at_most=100, extra_price=2)
    uses = (MonthlyUse("Labour", "Kale", "", (5,) * 10 + (None, None)),)
    plan = solve(field(crop("Kale", 900), limits=(work,), monthly_uses=uses))
    said = [
        s
        for each in reason_sections(plan)
        for s in each.sentences
        if "Labour runs" in s or "Labour in March" in s
    ]
    assert len(said) == 1
    assert said[0].endswith("10 days more in every month would add 200.")


def test_one_0_too_many_in_a_price_is_doubted():
    sums = {
        "Maize": (60, 25),
        "Beans": (50, 20),
        "Tomato": (240, 90),
        "Kale": (70, 30),
        "Potato": (2000, 80),
    }
    crops = (
        crop(name, 1000 * price, other_costs=1000 * cost) for name, (price, cost) in sums.items()
    )
    (doubt,) = checked(scheme := field(*crops)).doubts
    assert "may be 10 times too large" in doubt.text
    assert not checked(scheme.with_crop(4, price=200_000)).doubts


@settings(max_examples=40)
@given(schemes())
def test_printed_areas_that_fill_the_land_add_up_to_it(scheme):
    third = {"plot_type": scheme.plot_types[0].name, "season": scheme.plot_types[0].seasons[0]}
    crops = [
        replace(each, **third, min_area=0, max_area=scheme.total_area / 2.9)
        for each in scheme.crops
    ]
    plots = (replace(scheme.plot_types[0], max_area=scheme.total_area),)
    plan = solve(replace(scheme, crops=tuple(crops), plot_types=plots, water_quota=float("inf")))
    if sum(plan.areas) == pytest.approx(scheme.total_area):
        assert sum(plan.printed.shown) == pytest.approx(scheme.total_area, abs=1e-9)


def test_a_caller_who_has_used_highs_with_more_threads_gets_an_answer():
    script = """
import highspy
highs = highspy.Highs()
highs.silent()
highs.setOptionValue("threads", 3)
highs.maximize(highs.addVariable(0, 1))
from acp_engine import solve
from acp_engine.draft.checks.review import review
from acp_engine.reading.examples import example
print(round(solve(review(example()).scheme).profit))
"""
    result = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert result.stdout.strip() == "285908440"
