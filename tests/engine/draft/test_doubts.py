import pytest

from acp_engine import solve
from acp_engine.cli import as_json
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.conversion import with_area_unit
from acp_engine.draft.doubts.cell_doubt import confirmed, with_import_doubt
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.reading.examples import EXAMPLES, example
from acp_engine.report.plan_headline import headline
from tests.schemes import case_draft, scheme_of

CASES = ("acres", "all-rules", "canal-climate", "eggplant-and-tomato", "hay-and-grain", "hazell")


def doubted(name, row, key, value, table=CROPS):
    draft = with_cells(example(name), table, {(row, key): value})
    (doubt,) = review(draft).doubts
    return draft, doubt


def test_the_examples_and_known_cases_raise_none():
    drafts = [*map(example, EXAMPLES), *map(case_draft, CASES)]
    assert [doubt.text for draft in drafts for doubt in review(draft).doubts] == []


@pytest.mark.parametrize(
    ("name", "row", "key", "slip", "right"),
    [
        ("village", 2, "crop_yield", 2600.0, 2.6),
        ("village", 2, "crop_yield", 26.0, 2.6),
        ("smallholder", 0, "crop_yield", 1620.0, 18),
        ("taung", 4, "price", 5.076, 5076),
        ("smallholder", 3, "price", 40.0, 3600),
        ("taung", 3, "price", 1_321_250.0, 1321.25),
        ("taung", 3, "other_costs", 3.92409, 3924.09),
        ("taung", 3, "other_costs", 3_924_090.0, 3924.09),
        ("taung", 3, "irrigated_fraction", 0.008, 0.8),
        ("taung", 3, "rainfall", 9999.0, None),
    ],
)
def test_a_slip_is_named_and_mended(name, row, key, slip, right):
    draft, doubt = doubted(name, row, key, slip)
    assert (doubt.row, doubt.key) == (row, key)
    assert draft.rows(CROPS)[row]["name"] in doubt.text
    assert doubt.mends[0].edit(draft).rows(CROPS)[row].get(key) == pytest.approx(right)
    assert not review(doubt.mends[0].edit(draft)).doubts


def test_other_slips():
    assert "costs nothing" in doubted("taung", 3, "other_costs", 0.0)[1].text
    assert "Tomato has no figure for Labour" in doubted("village", 3, "use:0", None)[1].text
    assert "January" in doubted("canal", 0, "rainfall", 999.9, CLIMATE)[1].text
    none = with_cells(example("village"), CROPS, {(3, "use:0"): 0.0})
    assert not solve(scheme_of(none)).scheme.doubts


def test_a_latitude_on_the_wrong_side():
    highs = [33, 32, 30, 26, 23, 20, 20, 23, 27, 29, 31, 33]
    cells = {(at, "max_temperature"): float(high) for at, high in enumerate(highs)}
    draft = with_cells(example("canal"), CLIMATE, cells).with_settings({"latitude": 28.0})
    (doubt,) = review(draft).doubts
    assert doubt.mends[0].edit(draft).settings["latitude"] == -28
    assert not review(doubt.mends[0].edit(draft)).doubts


def test_an_open_doubt_travels_with_the_plan_until_it_is_answered():
    draft, doubt = doubted("taung", 3, "crop_yield", 90.0)
    plan = solve(scheme_of(draft))
    assert headline(plan).startswith("1 figure is in doubt.")
    assert as_json.plan(plan)["doubts"] == [
        {"where": "Crops, Maize (Summer), Yield", "text": doubt.text}
    ]
    draft = with_area_unit(confirmed(draft, doubt.note), "acre")
    assert headline(solve(scheme_of(draft))).startswith("Best plan")
    assert review(with_cells(draft, CROPS, {(3, "crop_yield"): 80.0})).doubts


def test_a_doubt_from_an_import_is_kept():
    draft = example()
    draft = with_import_doubt(draft, draft.rows(CROPS)[1], "Gross margin", "Tomato differs.")
    assert [doubt.text for doubt in solve(scheme_of(draft)).scheme.doubts] == ["Tomato differs."]
    assert not review(confirmed(draft, review(draft).doubts[0].note)).doubts


def test_the_dams_volume_typed_as_a_quota():
    draft = example("village").with_settings({"water_quota": 420_000.0})
    (doubt,) = review(draft).doubts
    assert scheme_of(doubt.mends[0].edit(draft)).water_available == 420_000


@pytest.mark.parametrize("name", ["taung", "village", "canal"])
def test_a_water_price_in_cents_is_doubted_and_mended(name):
    price = example(name).settings["water_price"]
    draft, doubt = doubted(name, 0, "water_price", 100 * price, SETTINGS)
    assert (doubt.table, doubt.key) == (SETTINGS, "water_price")
    assert doubt.mends[0].edit(draft).settings["water_price"] == pytest.approx(price)


def test_a_water_need_with_one_0_too_many_is_doubted_and_mended():
    draft, doubt = doubted("taung", 1, "water_requirement", 3500.0)
    assert "3,500 mm is more than crops take" in doubt.text
    assert doubt.mends[0].edit(draft).rows(CROPS)[1]["water_requirement"] == 350
