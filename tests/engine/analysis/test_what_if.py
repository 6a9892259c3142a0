from dataclasses import replace

import pytest

from acp_engine import NoPlanError, solve
from acp_engine.analysis.curves import curve_of
from acp_engine.analysis.what_if import Changes, outlook_for
from acp_engine.model.scheme import Limit
from acp_engine.solvers.mixed import Patience
from tests.oracle import best_profit
from tests.schemes import case, crop, field, taung

KALE = crop("Kale", 100, water_requirement=3, rainfall=1, max_area=60)
SCHEME = field(KALE, crop("Okra", 40), water_quota=10)


def outlook(scheme=SCHEME, **changes):
    return outlook_for(solve(scheme), Changes(**changes), Patience())


def test_with_less_water_the_base_plan_no_longer_fits():
    found = outlook(water=0.5)
    assert found.base.areas == (50, 50)
    assert found.kept_verdict().remark == "Water is 500 m³ over its limit of 500 m³."
    assert found.new.totals.profit == pytest.approx(25 * 100 + 75 * 40)
    assert found.new_verdict().remark == "1,500 (21.4%) less than the base plan earns now."


def test_price_yield_and_rain():
    found = outlook(prices={"okra": 2}, yields={"okra": 1.5})
    assert (found.kept.totals.profit, found.new.totals.profit) == pytest.approx((11_000, 12_000))
    assert outlook(rainfall=0).new.totals.areas[0] == pytest.approx(100 / 3)


def test_with_no_quota_less_water_is_less_than_the_base_plan_takes():
    assert outlook(field(KALE), water=0.5).new.totals.areas == pytest.approx([30])


def test_rain_reaches_water_from_the_climate():
    scheme = case("canal-climate")
    dry = replace(scheme, climate=tuple(replace(month, rainfall=0) for month in scheme.climate))
    assert outlook(scheme, rainfall=0).new.totals.profit == pytest.approx(solve(dry).profit)
    assert solve(dry).profit < 0.95 * solve(scheme).profit


def test_a_poor_yield_reaches_a_food_minimum():
    scheme = field(crop("Maize", uses={"Food": 1}), limits=(Limit("Food", "t", at_least=80),))
    assert isinstance(outlook(scheme, yields={"maize": 0.5}).new, NoPlanError)


def test_the_farmers_own_plan_and_a_lock():
    found = outlook(own={0: 70}, locked={1: 80})
    assert found.own_verdict().figure == "7,000"
    assert len(found.own.breaches) == 2
    assert found.new.totals.areas == pytest.approx((20, 80))
    assert "1,800 (25.7%) less than the best plan" in found.new_verdict().remark


@pytest.mark.parametrize("limit", ["Water", "Cash"])
@pytest.mark.parametrize(
    "scheme", [taung(), field(replace(KALE, other_costs=9, smallest_planting=30), crop("Okra", 40))]
)
def test_each_point_of_a_curve_is_the_best_plan_there(scheme, limit):
    curve = curve_of(scheme, limit, Patience())
    assert len(curve.amounts) in (20, 50)
    assert curve.profits[-1] == pytest.approx(curve.profits[-2])
    for amount, profit in list(zip(curve.amounts, curve.profits, strict=True))[::7]:
        held = {"cash": amount} if limit == "Cash" else {"water_quota": amount / scheme.total_area}
        assert profit == pytest.approx(best_profit(replace(scheme, **held)))
        assert outlook(scheme, limits={limit: amount}).new.totals.profit == pytest.approx(profit)
