import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acp_engine import InputError, solve
from acp_engine.cli import as_json, as_text
from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SETTINGS, TABLES
from acp_engine.draft.conversion import draft_of, with_area_unit
from acp_engine.draft.edits import ready_limits
from acp_engine.draft.edits.row_edits import new_scheme, with_cells
from acp_engine.draft.edits.typed_cells import with_typed
from acp_engine.draft.edits.water_ways import WaterWay, water_way, with_water_way
from acp_engine.draft.rows import Unreadable
from acp_engine.model.scheme import Change, Lever, Limit
from acp_engine.notation.measures import MeasureError, area_measure, sale_measure
from acp_engine.reading.examples import example
from acp_engine.reading.scheme_file import read_file
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.writing.workbook.input_sheets import write_draft
from tests import oracle
from tests.schemes import (
    ACRES_PROFIT,
    TAUNG_PROFIT,
    case,
    case_draft,
    crop,
    field,
    ruled_schemes,
    scheme_of,
    with_food_minimum,
)

ACRE = 0.40468564224
MAIZE, SORGHUM, KALE = 0, 4, 5


def acres():
    return case_draft("acres")


def faults(draft):
    return [(f.table.sheet, f.row, f.key, f.message) for f in review(draft).faults]


def test_the_acres_case():
    plan = solve(case("acres"))
    assert plan.profit == pytest.approx(ACRES_PROFIT)
    assert plan.printed.shown == pytest.approx((12.98, 0, 15, 11, 15, 11), abs=0.011)
    assert plan.limits["Cash"].used == pytest.approx(2_100_000)
    assert plan.areas[2] == pytest.approx(15 * ACRE)
    assert (plan.plantings[2].tonnes, plan.plantings[KALE].tonnes) == (pytest.approx(63), 0)
    kale = as_json.plan(plan)["crops"][KALE]
    assert (kale["harvest"], kale["sold_as"]) == (pytest.approx(116_391), "bunch")


def test_nothing_is_said_in_hectares_or_tonnes():
    draft = acres()
    texts = [as_text.plan(solve(case("acres")))]
    texts += [c.header + " " + c.help for table in TABLES for c in draft.columns(table)]
    assert not re.findall(r"\b(?:ha|hectares?|tonnes?|t)\b", " ".join(texts))


def test_what_was_typed_comes_back_as_typed():
    draft, back = acres(), draft_of(case("acres"))
    for table in (CROPS, COSTS):
        for typed, row in zip(draft.rows(table), back.rows(table), strict=True):
            assert typed.items() <= row.items()
    assert with_area_unit(with_area_unit(draft, "ha"), "acre") == draft


@settings(max_examples=40)
@given(ruled_schemes(smallest=False), st.sampled_from(["acre", "mu", "bigha of 0.62 acre"]))
def test_another_area_unit_is_the_same_scheme(scheme, unit):
    expected = oracle.best_profit(scheme)
    if expected is not None and review(draft_of(scheme)).scheme:
        changed = scheme_of(with_area_unit(draft_of(scheme), unit))
        assert solve(changed).profit == pytest.approx(expected, rel=1e-6, abs=1e-3)


def test_a_lump_sum_is_for_an_area_and_a_unit_price_is_not():
    seed, urea = with_area_unit(acres(), "ha").rows(COSTS)[:2]
    assert seed["unit_price"] == pytest.approx(5880 / ACRE)
    assert (urea["quantity"], urea["unit_price"]) == (pytest.approx(3 / ACRE), 3100)


def test_a_share_of_land_follows_the_area_unit():
    draft = with_area_unit(ready_limits.with_land_share(acres(), "Roots", 25.0, [2]), "ha")
    assert draft.rows(LIMITS)[0]["unit"] == "ha"
    assert solve(scheme_of(draft)).areas[2] == pytest.approx(10 * ACRE)


@pytest.mark.parametrize(
    ("text", "name", "size"),
    [
        ("Acres", "acre", ACRE),
        ("mu", "mu", 1 / 15),
        ("feddan", "feddan", 0.42),
        ("rai", "rai", 0.16),
        ("bigha of 0.25 ha", "bigha", 0.25),
        ("Kanal = 505 m²", "kanal", 0.0505),
    ],
)
def test_area_units(text, name, size):
    assert (area_measure(text).name, area_measure(text).size) == (name, pytest.approx(size))


@pytest.mark.parametrize(
    ("text", "name", "size"),
    [
        ("Tonnes", "t", 1),
        ("lb", "lb", 0.00045359237),
        ("90kg bags", "bag", 0.09),
        ("crate (20 kg)", "crate", 0.02),
        ("cwt of 100 lb", "cwt", 0.045359237),
        ("bunches", "bunch", None),
        ("bu", "bushel", None),
    ],
)
def test_sale_units(text, name, size):
    assert (sale_measure(text).name, sale_measure(text).size) == (name, pytest.approx(size))


@pytest.mark.parametrize("text", ["bag of 0 kg", "bag of -5 kg", "bag of 90", "90", "=1", "kg/ha"])
def test_a_sale_unit_that_is_none(text):
    with pytest.raises(MeasureError):
        sale_measure(text)
    assert faults(with_cells(acres(), CROPS, {(1, "sold_as"): text}))[0][1:3] == (1, "sold_as")


def test_an_unknown_area_unit_changes_nothing():
    with pytest.raises(InputError, match="bigha of"):
        with_typed(acres(), SETTINGS, 0, "area_unit", "bigha")


@pytest.mark.parametrize(
    ("table", "row", "key", "text", "value"),
    [
        (CROPS, MAIZE, "crop_yield", "25 bags", 25),
        (CROPS, MAIZE, "crop_yield", "1.8 t", 20),
        (CROPS, MAIZE, "crop_yield", "50 bags/ha", 50 * ACRE),
        (CROPS, MAIZE, "price", "3500 per bag", 3500),
        (CROPS, MAIZE, "price", "KES 40/kg", 3600),
        (CROPS, KALE, "price", "15 a bunch", 15),
        (CROPS, MAIZE, "other_costs", "2500+9000+8000", 19_500),
        (CROPS, MAIZE, "other_costs", "=80000/16.19", 4941.3218036),
        (CROPS, MAIZE, "other_costs", "=(2+3)*100 - 50 per ha", 450 * ACRE),
        (CROPS, MAIZE, "other_costs", "3 x 3,100", 9300),
        (CROPS, MAIZE, "max_area", "2 ha", 2 / ACRE),
        (CROPS, MAIZE, "water_requirement", "5 ML/ha", 500),
        (SETTINGS, 0, "water_quota", "500 mm", 5000 * ACRE),
        (COSTS, 1, "quantity", "2 bags/acre", 2),
        (COSTS, 1, "unit_price", "3200 per bag", 3200),
        (COSTS, 0, "unit_price", "1000 per ha", 1000 * ACRE),
    ],
)
def test_typing_a_unit_or_a_sum(table, row, key, text, value):
    assert with_typed(acres(), table, row, key, text).rows(table)[row][key] == pytest.approx(value)


@pytest.mark.parametrize(
    ("row", "key", "text"),
    [
        (KALE, "crop_yield", "3 t"),
        (MAIZE, "crop_yield", "25 crates"),
        (MAIZE, "crop_yield", "25-30"),
        (MAIZE, "price", "3500 bags"),
        (MAIZE, "price", "80000/16"),
        (MAIZE, "price", "=1/0"),
        (MAIZE, "price", "=(1+2"),
        (MAIZE, "price", "=2**9"),
        (MAIZE, "price", "=__import__('os')"),
        (MAIZE, "max_area", "5 bags"),
    ],
)
def test_what_cannot_be_read_is_kept(row, key, text):
    assert with_typed(acres(), CROPS, row, key, text).rows(CROPS)[row][key] == Unreadable(text, "")


def test_a_limits_use_takes_its_unit():
    draft = ready_limits.with_labour(acres(), "Work", 900.0, None)
    column = draft.columns(CROPS)[-1]
    assert read_typed(column, "20 days/acre") == 20
    assert read_typed(column, "20 days per ha") == pytest.approx(20 * ACRE)
    assert isinstance(read_typed(column, "20 hours"), Unreadable)


def test_the_first_unit_typed_in_a_row_is_its_own():
    draft = new_scheme("acre", "KES", is_irrigated=False)
    for key, text in (("name", "Maize"), ("crop_yield", "25 bags"), ("price", "3500 per bag")):
        draft = with_typed(draft, CROPS, 0, key, text)
    for key, text in (("name", "Maize"), ("item", "Urea"), ("quantity", "2 bags")):
        draft = with_typed(draft, COSTS, 0, key, text)
    draft = with_typed(draft, COSTS, 0, "unit_price", "3000 per bag")
    draft = with_typed(draft, SETTINGS, 0, "total_area", "4 acres")
    assert (draft.rows(CROPS)[0]["sold_as"], draft.rows(COSTS)[0]["unit"]) == ("bag", "bag")
    assert solve(scheme_of(draft)).profit == pytest.approx(4 * (25 * 3500 - 6000))


def test_a_food_minimum_in_bags_follows_the_yield():
    draft = with_food_minimum(acres(), 90.0, "bag of 90 kg", [1])
    assert solve(scheme_of(draft)).plantings[1].harvest == pytest.approx(90)
    draft = with_cells(draft, CROPS, {(1, "crop_yield"): 6.0})
    assert solve(scheme_of(draft)).areas[1] == pytest.approx(15 * ACRE)


def test_a_weightless_crop_in_a_limit_of_tonnes():
    draft = with_food_minimum(acres(), 20.0, "t", [MAIZE, KALE])
    ((sheet, row, _, message),) = faults(draft)
    assert (sheet, row) == ("Crops", KALE)
    assert "bunch of 2 kg" in message
    assert not faults(with_cells(draft, CROPS, {(KALE, "sold_as"): "bunch of 0.5 kg"}))


def test_the_four_ways_of_water():
    draft = acres()
    assert [water_way(draft, at) for at in (0, SORGHUM)] == [
        WaterWay.REQUIREMENT,
        WaterWay.RAIN_FED,
    ]
    draft = with_water_way(draft, [SORGHUM], WaterWay.IRRIGATION)
    ((_, _, _, message),) = faults(draft)
    assert all(way in message for way in ("rain-fed", "Net irrigation", "Rainfall", "climate"))
    draft = with_typed(draft, CROPS, SORGHUM, "net_irrigation", "1.5 ML/ha")
    assert review(draft).hectares[SORGHUM].water == pytest.approx(1500)
    assert draft_of(scheme_of(draft)).rows(CROPS)[SORGHUM]["net_irrigation"] == 150


def test_a_rain_fed_scheme_is_asked_and_told_nothing_about_water():
    draft = with_water_way(acres(), range(6), WaterWay.RAIN_FED)
    plan = solve(scheme_of(draft.with_settings({"water_price": None, "water_volume": None})))
    assert "m³" not in as_text.plan(plan)
    assert "Tomato needs 600 mm and gets 200" in " ".join(warnings_of(plan))


def test_the_smaller_of_quota_and_volume_holds():
    for quota, water in ((100.0, 4000), (1000.0, 9000)):
        draft = acres().with_settings({"water_quota": quota, "water_volume": 9000.0})
        assert solve(scheme_of(draft)).water_m3 == pytest.approx(water)


def typed_in_turn(*entries):
    draft = with_typed(new_scheme("acre", "KES", is_irrigated=False), CROPS, 0, "name", "Potato")
    for key, text in entries:
        draft = with_typed(draft, CROPS, 0, key, text)
    return draft


@pytest.mark.parametrize("bags", ["70 bags of 50 kg", "70 x 50kg bags"])
def test_a_bare_price_is_a_question_once_the_yield_is_in_bags(bags, tmp_path):
    draft = typed_in_turn(("price", "1500"), ("crop_yield", bags))
    row = draft.rows(CROPS)[0]
    assert (row["crop_yield"], row["sold_as"]) == (70, "bag of 50 kg")
    assert row["price"].reason.endswith('Type "1500/bag" or "1500/t".')
    write_draft(draft, tmp_path / "s.xlsx")
    assert isinstance(read_file(tmp_path / "s.xlsx").draft.rows(CROPS)[0]["price"], Unreadable)
    for text, price in (("1500/bag", 1500), ("1500/t", 75)):
        assert with_typed(draft, CROPS, 0, "price", text).rows(CROPS)[0]["price"] == price


def test_a_plain_weight_is_converted_to_the_rows_unit():
    row = typed_in_turn(("crop_yield", "2"), ("price", "40 per kg")).rows(CROPS)[0]
    assert (row["crop_yield"], row["price"], row.get("sold_as")) == (2, 40_000, None)


def test_a_refused_price_is_read_once_its_unit_is_known():
    draft = typed_in_turn(("sold_as", "kg"), ("price", "1500 per bag"), ("sold_as", "bag"))
    assert draft.rows(CROPS)[0]["price"] == 1500


@pytest.mark.parametrize(("text", "figure"), [("1.2 million", 1_200_000), ("3 Lakhs", 300_000)])
def test_large_numbers_in_words(text, figure):
    assert read_typed(SETTINGS["water_volume"], f"{text} m3") == figure


def test_seasons_joined_by_and():
    draft = new_scheme("ha", "", is_irrigated=False, seasons="Long rains and Short rains")
    assert draft.rows(PLOT_TYPES)[0]["seasons"] == "Long rains, Short rains"


@pytest.mark.parametrize("typed", ["m²", "m2", "square metres", "sq. m"])
def test_square_metres_are_saved_opened_and_updated(typed, acp, tmp_path):
    write_draft(with_typed(example(), SETTINGS, 0, "area_unit", typed), tmp_path / "m2.xlsx")
    result = acp("solve", tmp_path / "m2.xlsx", "--json", "--out", tmp_path / "plan.xlsx")
    assert result.json["profit"] == pytest.approx(TAUNG_PROFIT)
    (tmp_path / "new.csv").write_text("Crop,Price (per t)\nTomato,4332\n", encoding="utf-8")
    result = acp("solve", tmp_path / "plan.xlsx", "--with", tmp_path / "new.csv", "--json")
    assert result.json["profit"] == pytest.approx(TAUNG_PROFIT)


@pytest.mark.parametrize("unit", ["kg", "quintals", "bags of 50 kg"])
def test_a_use_in_any_weight_follows_the_yield(unit):
    in_unit = {"kg": 900, "quintals": 9, "bags of 50 kg": 18}[unit]
    maize = crop("Maize", 10, crop_yield=0.9, sold_as="bag of 90 kg", uses={"Food": in_unit})
    poor = Change("Poor", Lever.YIELD, "Maize", "", 50)
    food = Limit("Food", unit, at_least=5 * in_unit)
    scheme = field(maize, crop("Kale", 500), area=10, limits=(food,), what_ifs=(poor,))
    plan = solve(scheme)
    assert plan.areas == pytest.approx([5, 5])
    assert plan.outlooks[0].plan.areas == pytest.approx([10, 0])
    halved = with_typed(draft_of(scheme), CROPS, 0, "crop_yield", "5")
    assert solve(scheme_of(halved)).areas == pytest.approx([10, 0])
