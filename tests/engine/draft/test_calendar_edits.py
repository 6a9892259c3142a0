import pytest

from acp_engine import InputError, solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.crop_dates import stay_in
from acp_engine.draft.edits.calendar_edits import (
    TOTAL,
    monthly_row,
    months_of_use,
    with_another_planting,
    with_limit_by_year,
    with_plot_by_date,
    with_typed_months,
)
from acp_engine.draft.edits.row_edits import with_cells, with_new_row
from acp_engine.model.climate_water import calendars_of
from acp_engine.model.stays import stays_of
from acp_engine.notation.dates import day_of
from acp_engine.reading.examples import example
from tests.schemes import scheme_of

MAIZE, EARLY, LATE, ONION, CABBAGE, BEANS = range(6)


def months_of(draft, row):
    cells = months_of_use(draft, draft.rows(LIMITS)[0], row)
    return {key[:3]: cell for key, cell in cells.items() if cell is not None}


def canal_by_date():
    draft = example("canal")
    return with_plot_by_date(draft, draft.rows(CROPS)[0]["plot_type"])


@pytest.mark.parametrize("draft", [example("garden"), canal_by_date()])
def test_the_draft_gives_the_stays_that_the_plan_uses(draft):
    assert [stay_in(draft, crop) for crop in range(len(draft.rows(CROPS)))] == stays_of(
        scheme_of(draft)
    )


def test_the_garden_plants_both_tomatoes_and_hires():
    plan = solve(scheme_of(example("garden")))
    assert plan.areas[MAIZE] and plan.areas[EARLY] and plan.areas[LATE] and plan.purchases


def test_another_planting_takes_its_work_along():
    # Beans stand for 31 days of August, 30 of September and 20 of October, with 30, 25 and 65.
    draft = with_another_planting(example("garden"), BEANS, day_of("1 December"))
    assert draft.rows(CROPS)[BEANS + 1]["to_date"] == "19 February"
    # The first of October's 20 days falls on 31 January, and brings 65 ÷ 20.
    assert months_of(draft, BEANS + 1) == pytest.approx(
        {"dec": 30, "jan": 28.25, "feb": 61.75}, abs=0.051
    )
    assert months_of(draft, BEANS) == {"aug": 30, "sep": 25, "oct": 65}
    assert not review(draft).faults


def test_another_planting_gets_a_calendar_and_no_second_minimum():
    draft = with_cells(canal_by_date(), CROPS, {(0, "min_area"): 1.0})
    before = scheme_of(draft)
    after = scheme_of(with_another_planting(draft, 0, day_of("3 March")))
    old, new = calendars_of(after)[:2]
    assert (old, new.planting_date, new.days) == (calendars_of(before)[0], "3 March", old.days)
    assert [crop.min_area for crop in after.crops[:2]] == [1, 0]
    assert len(after.calendars) == len(draft.rows(CALENDAR)) + 1


def test_a_label_follows_from_unless_it_is_the_officers_own():
    draft = with_cells(example("garden"), CROPS, {(EARLY, "from_date"): "9 March"})
    assert draft.rows(CROPS)[EARLY]["season"] == "9 March"
    assert months_of(draft, EARLY)["mar"] == 50
    draft = with_cells(draft, CROPS, {(EARLY, "season"): "Early"})
    draft = with_cells(draft, CROPS, {(EARLY, "from_date"): "2 March"})
    assert draft.rows(CROPS)[EARLY]["season"] == "Early"
    assert "season" not in with_new_row(draft, CROPS, 2).rows(CROPS)[2]


def test_two_plantings_with_no_labels_keep_their_own_months():
    draft = example("garden").with_rows(ROTATION, [])
    crops = [{**crop, "season": None} for crop in draft.rows(CROPS)[EARLY:ONION]]
    draft = draft.with_rows(CROPS, crops).with_rows(MONTHLY_USE, [{"name": "Labour"}])
    draft = with_typed_months(draft, 0, 0, {"march": "7"})
    draft = with_typed_months(draft, 0, 1, {"july": "9 days"})
    assert (months_of(draft, 0), months_of(draft, 1)) == ({"mar": 7}, {"jul": 9})
    assert not review(draft).faults


@pytest.mark.parametrize("each_month", [27, 0.027])
def test_a_total_takes_the_place_of_the_months_and_is_spread_over_the_stay(each_month):
    draft = with_typed_months(example("garden"), 0, BEANS, {TOTAL: f"{3 * each_month}"})
    assert months_of(draft, BEANS) == pytest.approx(
        dict.fromkeys(["aug", "sep", "oct"], each_month)
    )
    assert monthly_row(draft, "Labour", BEANS) is None


def test_a_total_that_cannot_be_read_loses_no_months():
    draft = with_typed_months(example("garden"), 0, BEANS, {TOTAL: "lots"})
    assert "is not a number" in review(draft).faults[0].message
    draft = with_typed_months(draft, 0, BEANS, {TOTAL: ""})
    assert draft.rows(MONTHLY_USE) == example("garden").rows(MONTHLY_USE)
    assert not review(draft).faults


def test_a_nameless_crop_is_not_taken_for_the_limit():
    with pytest.raises(InputError, match="Name the crop in row 1"):
        with_typed_months(with_new_row(example("garden"), CROPS, 0), 0, 0, {"may": "3"})


def test_back_to_the_year():
    draft = with_limit_by_year(example("garden"), 0)
    assert draft.rows(LIMITS)[0]["at_most"] == 11 * 380 + 280
    assert [crop.uses["Labour"] for crop in scheme_of(draft).crops] == [73, 220, 220, 195, 125, 120]
