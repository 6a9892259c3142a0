"""Named limits, cash, markets and smallest plantings."""

import math
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acp_engine import InputError, NoPlanError, SolverError, solve
from acp_engine.model.audit import breaches, tally
from acp_engine.model.scheme import Limit, PlotType
from acp_engine.report.plan_headline import headline
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.solvers.search.methods import METHODS
from tests import oracle
from tests.schemes import case, crop, field, ruled_schemes, taung

TWO_SEASONS = (PlotType("Field", ("Main", "Late")),)


@pytest.mark.parametrize(
    ("name", "profit"),
    [("hazell", 77_996.08), ("hay-and-grain", 1_160_000), ("all-rules", 12_262_004.5)],
)
def test_known_answers(name, profit):
    assert solve(case(name)).profit == pytest.approx(profit, rel=1e-7)


def test_hazells_published_areas():
    assert solve(case("hazell")).areas == pytest.approx([0, 27.45, 100, 72.55], abs=0.005)


@settings(max_examples=80)
@given(ruled_schemes())
def test_against_a_separate_implementation(scheme):
    try:
        assert solve(scheme).profit == pytest.approx(oracle.best_profit(scheme), abs=1e-4)
    except NoPlanError as no_plan:
        assert oracle.best_profit(scheme) is None
        assert no_plan.shortfalls
        if not scheme.limits:
            more = {each.limit: each.short_by * 1.000001 for each in no_plan.shortfalls}
            assert oracle.best_profit(scheme, more) is not None


@settings(max_examples=60)
@given(ruled_schemes(smallest=False), st.sampled_from(list(METHODS)))
def test_searches_keep_every_rule(scheme, method):
    if (best := oracle.best_profit(scheme)) is not None:
        plan = solve(scheme, method, evaluations=3000)
        assert not breaches(scheme, tally(scheme, plan.areas))
        assert plan.profit <= best + 1e-4


@pytest.mark.parametrize("method", METHODS)
def test_searches_come_close_and_decline_smallest_plantings(method):
    scheme = case("all-rules")
    with pytest.raises(InputError, match="Smallest planting"):
        solve(scheme, method)
    crops = tuple(replace(each, smallest_planting=0) for each in scheme.crops)
    assert solve(replace(scheme, crops=crops), method).gap < 0.05


def test_bought_labour_is_a_cost_and_takes_cash():
    # 20 ha use the 100 days. Each further hectare buys 5 days for 50, and 1,000 pays for 20 ha.
    labour = Limit("Labour", "days", at_most=100, extra_price=10)
    plan = solve(field(crop("A", 80, uses={"Labour": 5}), limits=(labour,), cash=1000))
    assert (plan.areas[0], plan.variable_cost, plan.profit) == pytest.approx((40, 1000, 2200))
    assert plan.limits["Labour"].used == pytest.approx(200)


@pytest.mark.parametrize("second", [{}, {"market_size": 120, "surplus_price": 10}])
def test_rows_of_one_crop_share_a_market(second):
    first = crop("Kale", 100, market_size=120, surplus_price=10)
    plan = solve(field(first, crop("kale", 60, season="Late", **second), plot_types=TWO_SEASONS))
    assert plan.profit == pytest.approx(100 * 100 + 20 * 60 + 80 * 10)
    assert "80 t of kale (Late)" in warnings_of(plan)[-1]


@pytest.mark.parametrize(
    ("bounds", "area"), [({}, 0), ({"min_area": 1}, 30), ({"max_area": 20}, 0)]
)
def test_smallest_planting(bounds, area):
    scheme = field(crop("A", 100, max_area=90), crop("B", 20, smallest_planting=30, **bounds))
    assert solve(scheme).areas[1] == pytest.approx(area)


def knapsack(count=150):
    dice = random.Random(1)
    limits = tuple(Limit(f"L{at}", at_most=count * 250) for at in range(15))
    uses = [{limit.name: dice.randint(1, 1000) for limit in limits} for _ in range(count)]
    crops = (
        crop(f"C{at}", sum(use.values()) + 500, smallest_planting=1, max_area=1, uses=use)
        for at, use in enumerate(uses)
    )
    return field(*crops, area=count, limits=limits)


def test_a_proof_that_runs_out_of_time_is_not_called_best():
    plan = solve(knapsack(), time_limit=1.5)
    assert (plan.status, plan.profit < plan.optimum < math.inf) == ("feasible", True)
    assert headline(plan).startswith("Not proven best")


def test_a_proof_can_be_stopped():
    asked = iter(range(10**9))
    assert solve(knapsack(), time_limit=600, should_stop=lambda: next(asked) > 50).gap > 0
    with pytest.raises(SolverError, match="Stopped before any plan"):
        solve(replace(knapsack(), limits=(Limit("L0", "", 30_001, 30_001),)), time_limit=1e-9)


def test_rules_that_collide_are_named():
    food = Limit("Food", "t", at_least=80)
    with pytest.raises(NoPlanError) as caught:
        solve(field(crop("A", water=100, uses={"Food": 1}), limits=(food,), water_quota=60))
    assert "Within the Water limit a plan reaches only 60 t" in str(caught.value)
    assert [(s.limit, round(s.short_by, 6)) for s in caught.value.shortfalls] == [("Food", 20)]


@settings(max_examples=80)
@given(ruled_schemes(), st.sampled_from([3, 7, 175]))
def test_printed_areas_stay_near_and_keep_the_limits(scheme, farmers):
    # An exact amount may lie between any two rounded areas.
    limits = tuple(limit for limit in scheme.limits if limit.at_least < limit.at_most)
    scheme = replace(scheme, farmers=farmers, limits=limits)
    if oracle.best_profit(scheme) is not None:
        plan = solve(scheme)
        for rounded, parts in ((plan.printed, 1), (plan.shares, farmers)):
            whole = [area * parts for area in rounded.areas]
            assert whole == pytest.approx(plan.areas, abs=parts * 3.01 / 10**rounded.decimals)
            assert rounded.decimals > 3 or not breaches(scheme, tally(scheme, whole), 1e-10)


def test_thirds_are_not_all_rounded_up():
    plan = solve(
        field(*(crop(name, 9 - at, max_area=20 / 3) for at, name in enumerate("ABC")), area=20)
    )
    assert plan.printed.areas == (6.66, 6.66, 6.66)


def test_taungs_175_farmers_together_keep_the_quota():
    plan = solve(taung())
    assert tally(plan.scheme, [175 * area for area in plan.shares.areas]).water_m3 <= 1750 * 8417
    assert max(plan.shares.areas) == pytest.approx(1707.5 / 175, abs=0.001)
