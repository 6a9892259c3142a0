"""Every reason is tested by solving again."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import solve
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.cli import as_json
from acp_engine.model.audit import tally
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import PlotType
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.report.reason_sentences import reason_sections
from benchmarks.invented import invented
from tests.oracle import best_profit
from tests.schemes import case, crop, field, ruled_schemes, taung, with_crop


def test_published_worths_and_ranges():
    reasons = solve(case("eggplant-and-tomato")).reasons
    water, land, eggplant = reasons.limits["Water"], reasons.limits["Land"], reasons.prices[0]
    assert (water.worth, *water.holds) == pytest.approx((0.002, 3e6, 8e6))
    assert (land.worth, *land.holds) == pytest.approx((1, 6000, 16_000))
    assert (eggplant.lowest, eggplant.highest) == pytest.approx((0.875, 7 / 3))
    assert solve(case("hay-and-grain")).worth_of_one_more == pytest.approx(
        {"Land": 80, "Water": 0, "June water": 0, "July water": 20, "August water": 0}
    )


@settings(max_examples=80)
@given(ruled_schemes(smallest=False))
def test_a_worth_holds_to_the_ends_of_its_range_and_no_further(scheme):
    if best_profit(scheme) is None:
        return
    plan = solve(scheme)
    for name, worth in plan.reasons.limits.items():
        limit = plan.limits[name]
        now = min(limit.at_least, limit.at_most, key=lambda bound: abs(bound - limit.used))
        if worth.worth is None:
            assert best_profit(scheme, {name: 0.01}) is None
        elif not worth.binds:
            assert best_profit(scheme, {name: 1e-3}) == pytest.approx(plan.profit, abs=1e-4)
        for end in worth.holds or ():
            shift = max(-1e7, min(1e7, end - now)) * (1 - 1e-9)
            line = plan.profit + worth.worth * shift
            assert best_profit(scheme, {name: shift}) == pytest.approx(line, rel=1e-6, abs=0.01)
        if worth.holds and math.isfinite(worth.holds[1]) and worth.holds[1] != limit.at_most > now:
            shift = worth.holds[1] - now + 5
            beyond = best_profit(scheme, {name: shift})
            assert beyond is None or beyond < plan.profit + worth.worth * shift - 1e-4


@settings(max_examples=80)
@given(ruled_schemes())
def test_prices_are_where_the_plan_changes(scheme):
    if best_profit(scheme) is None:
        return
    plan = solve(scheme)
    for row, each in enumerate(plan.plantings):
        prices = plan.reasons.prices.get(row)
        assert prices or not each.is_at_its_least
        if prices is None:
            continue

        def best_at(price, row=row, each=each):
            surplus = each.crop.surplus_price and min(price, each.crop.surplus_price)
            return bare_plan(with_crop(scheme, row, price=price, surplus_price=surplus))

        if math.isinf(prices.highest):
            dear = best_at(1e6)
            is_tie = dear.profit == pytest.approx(tally(dear.scheme, plan.areas).profit, abs=1e-3)
            assert is_tie or dear.areas[row] <= each.area + 1e-5
        else:
            assert best_at(prices.highest + 0.01).areas[row] > each.area
            if prices.highest > each.crop.price + 0.01:
                assert best_at(prices.highest - 0.01).areas[row] <= each.area + 1e-6
        if prices.lowest and prices.lowest > 0.01:
            assert best_at(prices.lowest - 0.01).areas[row] < each.area
            still = best_at(min(each.crop.price, prices.lowest + 0.01))
            assert still.profit == pytest.approx(tally(still.scheme, plan.areas).profit, abs=1e-4)


@settings(max_examples=60)
@given(ruled_schemes())
def test_one_more_unit_and_one_more_hectare(scheme):
    if best_profit(scheme) is None:
        return
    plan, step = solve(scheme), 1 if programme_of(scheme).switches else 1e-3
    for name in {"Land", "Water", "Cash"} & plan.limits.keys():
        gain = (best_profit(scheme, {name: step}) - plan.profit) / step
        assert plan.worth_of_one_more[name] == pytest.approx(gain, abs=0.01)
    for row, worth in plan.reasons.crop_caps.items():
        wider = with_crop(scheme, row, max_area=scheme.crops[row].max_area + step)
        assert worth == pytest.approx((best_profit(wider) - plan.profit) / step, abs=0.01)
    for plot, worth in plan.reasons.plot_caps.items():
        wider = best_profit(scheme, {f"{plot} max area": step})
        assert worth == pytest.approx((wider - plan.profit) / step, abs=0.01)


def test_the_sentences():
    scheme = field(crop("Kale", 100, 10), crop("Okra", 40, 20), water_volume=600, currency="ZAR")
    plan = solve(scheme)
    assert [section.sentences for section in reason_sections(plan)][:3] == [
        ["Water is at its limit of 600 m³. 50 m³ more would add ZAR 500."],
        ["More would add nothing for Land (40 ha left)."],
        ["Okra is left out. It would get more land above ZAR 200 a tonne (now 40)."],
    ]
    assert warnings_of(plan)[-2] == "Land lies idle: 40 ha all year."
    assert warnings_of(plan)[-1].startswith("100% of the profit rests on Kale.")


def said(scheme):
    return " ".join(s for section in reason_sections(solve(scheme)) for s in section.sentences)


def test_water_that_blocks_a_smallest_planting():
    tomato = crop("Tomato", 50_000, 5000, smallest_planting=5)
    scheme = field(tomato, crop("Millet", 3000), area=10, water_quota=2000)
    assert "5,000 m³ more would add 235,000." in said(scheme)
    assert "Smallest planting of Tomato is 5 ha. 1 ha less would add 188,000." in said(scheme)
    assert "No price would give it more land, because of the limit on Water." in said(scheme)
    water = as_json.plan(solve(scheme))["limits"][1]
    assert (water["step"], water["gain"]) == pytest.approx((5000, 235_000))


def test_a_step_is_not_a_slope():
    tomato = crop("Tomato", 50_000, 5000, max_area=2)
    scheme = field(tomato, crop("Maize", 12_500), area=5, water_quota=2050)
    assert "The Max area of Tomato is 2 ha. 0.2 ha more would add 1,875." in said(scheme)


def test_land_brings_its_quota():
    scheme = field(crop("Maize", 12_500, 5000), area=20, water_quota=2500)
    assert "2 ha more (with its water quota) would add 12,500." in said(scheme)


def test_caps_that_bind_only_together():
    plots = (PlotType("Field", ("Main",), max_area=8),)
    text = said(field(crop("Citrus", 35_000, max_area=8), area=20, plot_types=plots))
    assert "1 ha more for the Max area of Citrus and 1 ha more for the Max area of plot" in text
    assert "would add 35,000." in text


def test_what_a_minimum_costs():
    plots = (PlotType("Orchard", ("Main",), 8), PlotType("Field", ("Main",)))
    crops = (crop("Citrus", 5000, plot_type="Orchard"), crop("Tomato", 50_000))
    text = said(field(*crops, area=20, plot_types=plots))
    assert text.startswith("The Min area of plot type Orchard, 8 ha, costs 360,000.")


def test_a_crop_with_no_water_is_not_told_that_it_has_no_market():
    text = said(field(crop("Kale", 100, 10, market_size=50), crop("Okra"), water_quota=0))
    assert (
        "Kale is left out. No price would give it more land, because of the limit on Water" in text
    )


def test_three_reasons_lead_and_the_rest_are_folded():
    leading, *others = reason_sections(solve(taung()))
    assert (len(leading.sentences), leading.is_folded) == (3, False)
    assert all(section.is_folded for section in others)


def test_every_price_of_a_large_scheme_is_worked_out():
    plan = solve(invented(600))
    assert all(None not in vars(plan.reasons.prices[row]).values() for row in range(600))
    for row in (5, 77, 300):
        price = plan.reasons.prices[row].highest
        for times, has_more in ((0.9999, False), (1.0001, True)) * math.isfinite(price):
            area = bare_plan(with_crop(plan.scheme, row, price=price * times)).areas[row]
            assert (area > plan.areas[row] + 1e-6) == has_more


def test_a_searchs_plan_is_not_given_the_best_plans_reasons():
    assert reason_sections(replace(solve(taung()), status="feasible")) == []
