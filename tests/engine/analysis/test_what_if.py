from dataclasses import replace

import pytest

from acp_engine import InputError, NoPlanError, solve
from acp_engine.analysis.curves import curve_of
from acp_engine.analysis.what_if import outlook_for, solve_what_if
from acp_engine.cli import as_json
from acp_engine.model.scheme import Change, Lever, Limit
from acp_engine.model.what_if import WhatIf
from acp_engine.report.plan_headline import headline
from acp_engine.report.what_if_verdicts import (
    kept_verdict,
    left_out_of,
    new_verdict,
    own_verdict,
    side_by_side,
)
from acp_engine.solvers.mixed import Patience
from tests.oracle import best_profit
from tests.schemes import case, crop, field, taung

KALE = crop("Kale", 100, water_requirement=3, rainfall=1, max_area=60)
SCHEME = field(KALE, crop("Okra", 40), water_quota=10)


def change(lever, value, of="", name=""):
    return Change(name, lever, of, "", value)


def outlook(*changes, scheme=SCHEME):
    return outlook_for(scheme, solve(scheme), WhatIf("", changes), Patience())


def test_with_less_water_half_of_the_watered_crop_is_left_dry():
    found = outlook(change(Lever.WATER, 50))
    assert found.base.areas == (50, 50)
    assert found.kept.breaches == ["Water is 500 m³ over its limit of 500 m³."]
    assert kept_verdict(found).remark == "2,500 (35.7%) less than the base plan earns now."
    assert found.new.totals.profit == pytest.approx(25 * 100 + 75 * 40)
    assert new_verdict(found).remark == "1,500 (21.4%) less than the base plan earns now."


def test_price_yield_and_rain():
    found = outlook(change(Lever.PRICE, 200, "okra"), change(Lever.YIELD, 150, "Okra"))
    assert (found.kept.totals.profit, found.new.totals.profit) == pytest.approx((11_000, 12_000))
    assert outlook(change(Lever.RAINFALL, 0)).new.totals.areas[0] == pytest.approx(100 / 3)


def test_with_no_quota_less_water_is_less_than_the_base_plan_takes():
    assert outlook(change(Lever.WATER, 50), scheme=field(KALE)).new.totals.areas == pytest.approx(
        [30]
    )


def test_rain_reaches_water_from_the_climate():
    scheme = case("canal-climate")
    dry = replace(scheme, climate=tuple(replace(month, rainfall=0) for month in scheme.climate))
    assert outlook(change(Lever.RAINFALL, 0), scheme=scheme).new.totals.profit == pytest.approx(
        solve(dry).profit
    )
    assert solve(dry).profit < 0.95 * solve(scheme).profit


def test_a_poor_yield_reaches_a_food_minimum():
    scheme = field(crop("Maize", uses={"Food": 1}), limits=(Limit("Food", "t", at_least=80),))
    assert isinstance(outlook(change(Lever.YIELD, 50, "Maize"), scheme=scheme).new, NoPlanError)


def test_the_farmers_own_plan_and_a_lock():
    found = outlook(change(Lever.OWN, 70, "Kale"), change(Lever.LOCK, 80, "Okra"))
    assert own_verdict(found).figure == "7,000"
    assert len(found.own.breaches) == 2
    assert found.new.totals.areas == pytest.approx((20, 80))
    assert "1,800 (25.7%) less than with no area locked" in new_verdict(found).remark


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
        lever = Lever.CASH if limit == "Cash" else Lever.WATER_VOLUME
        assert outlook(change(lever, amount), scheme=scheme).new.totals.profit == pytest.approx(
            profit
        )


KEPT = (
    change(Lever.WATER, 60, name="Dry year"),
    change(Lever.PRICE, 40, "Tomato", "Glut"),
    change(Lever.LOCK, 300, "Maize", "Glut"),
    change(Lever.WATER, 1, name="No dam"),
)


def test_kept_what_ifs_give_their_known_answers():
    plan = solve(taung(what_ifs=KEPT))
    answers = as_json.plan(plan)["what_ifs"]
    assert [(each["name"], each["status"], each["profit"]) for each in answers] == [
        ("Dry year", "optimal", pytest.approx(176_972_482.59)),
        ("Glut", "optimal", pytest.approx(114_774_666.02)),
        ("No dam", "infeasible", None),
    ]
    grid = side_by_side(plan, plan.outlooks)
    assert grid.texts()[0][1:] == ["285,908,440", "176,972,483", "114,774,666", "No plan"]


def test_a_what_ifs_own_plan_is_named():
    plan = solve_what_if(taung(what_ifs=KEPT), "glut", solve)
    assert (plan.profit, plan.areas[3]) == pytest.approx((114_774_666.02, 300))
    assert headline(plan).startswith(
        'What if "Glut": Tomato price at 40% and Maize held at 300 ha.'
    )
    assert "Best plan" not in headline(plan)
    with pytest.raises(InputError, match='"Dry year", "Glut" or "No dam"'):
        solve_what_if(taung(what_ifs=KEPT), "Wet", solve)


def test_a_what_if_may_allow_a_plan_where_the_scheme_does_not():
    scheme = taung(water_quota=200, what_ifs=(change(Lever.WATER, 4208.5, name="Dam"),))
    assert solve_what_if(scheme, "Dam", solve).profit == pytest.approx(285_908_439.85)


def test_an_items_price():
    scheme = case("acres")
    found = outlook(change(Lever.ITEM_PRICE, 200, "urea"), scheme=scheme)
    bags = 3 * scheme.area.count(found.base.areas[0]) + 4 * 15 + 2 * 11 + 15 + 2 * 11
    assert found.base.profit - found.kept.totals.profit == pytest.approx(3100 * bags)


def test_the_rainfall_lever_points_to_a_rain_fed_crops_yield():
    found = outlook(change(Lever.RAINFALL, 50), scheme=field(crop("Teff", irrigated_fraction=0)))
    assert "For rain-fed Teff, move the yield" in left_out_of(found)
