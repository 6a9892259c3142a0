import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import NoPlanError, solve
from acp_engine.model.scheme import PlotType
from acp_engine.report.plan_warnings import warnings_of
from tests import oracle
from tests.schemes import TAUNG_PROFIT, case, crop, field, schemes, taung


@pytest.mark.parametrize(
    ("scheme", "profit", "water"),
    [
        (taung(), TAUNG_PROFIT, 14_729_750),
        (taung(water_quota=math.inf), 329_086_277.67, 17_065_062.5),
        (case("eggplant-and-tomato"), 20_000, 4_000_000),
        (case("sixty-crops"), 133_544_181.83, 9_900_000),
    ],
)
def test_known_answers(scheme, profit, water):
    plan = solve(scheme)
    assert (plan.status, plan.gap) == ("optimal", 0)
    assert (plan.profit, plan.water_m3) == pytest.approx((profit, water), rel=1e-9)


def test_the_taung_plan():
    plan = solve(taung())
    assert plan.areas == pytest.approx(
        [10, 1401.06, 10, 10, 10, 10, 12.5, 10, 10, 1707.5], abs=0.005
    )
    assert plan.plot_areas == {"Single-crop": 10, "Double-crop": 1740}
    assert plan.worth_of_one_more["Water"] == pytest.approx(18.489, abs=5e-4)


def test_a_losing_crop_gets_only_what_is_forced_and_the_plan_says_so():
    plan = solve(
        field(crop("Loser", -10, min_area=3), crop("Worse", -20), crop("Good", max_area=7))
    )
    assert plan.areas == (3, 0, 7)
    assert plan.plot_areas == {"Field": 10}
    assert "loss of 30, only as far as a rule forces it: Loser" in " ".join(warnings_of(plan))


def test_a_plot_type_holds_its_minimum_even_with_no_crops():
    plots = (PlotType("Field", ("Main",)), PlotType("Fallow", ("Rest",), min_area=30))
    assert solve(field(crop("A"), plot_types=plots)).plot_areas == {"Field": 70, "Fallow": 30}


@pytest.mark.parametrize("scale", [1e-6, 1e6])
def test_the_currency_does_not_matter(scale):
    scheme = case("sixty-crops")
    crops = [
        replace(c, price=c.price * scale, other_costs=c.other_costs * scale) for c in scheme.crops
    ]
    scaled = replace(scheme, crops=tuple(crops), water_price=scheme.water_price * scale)
    assert solve(scaled).profit / scale == pytest.approx(133_544_181.83, rel=1e-9)


def test_a_tiny_margin_beside_a_huge_one_still_counts():
    assert solve(field(crop("Saffron", 1e9, max_area=1), crop("Hay", 0.5))).areas == (1, 99)


def test_one_more_is_not_one_less_where_limits_tie():
    # Land and water run out together, so more of either alone earns nothing.
    plan = solve(field(crop("A", 100, water=50), water_quota=50))
    assert plan.worth_of_one_more == {"Land": 0, "Water": 0}


@settings(max_examples=150)
@given(schemes())
def test_agrees_with_a_separate_implementation(scheme):
    expected = oracle.best_profit(scheme)
    if expected is None:
        with pytest.raises(NoPlanError):
            solve(scheme)
        return
    plan = solve(scheme)
    assert plan.profit == pytest.approx(expected, rel=1e-9, abs=1e-6)
    for limit, step in (("Land", 1e-3), ("Water", 1.0)):
        gain = (oracle.best_profit(scheme, {limit: step}) - expected) / step
        assert plan.worth_of_one_more[limit] == pytest.approx(gain, rel=1e-5, abs=1e-4)
