"""Limits, climate and calendar in other people's files, and through edits."""

import datetime
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings

from acp_engine import read_scheme, solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits import merging, ready_limits, row_edits
from acp_engine.draft.rows import Draft
from acp_engine.notation.dates import DAYS_IN, MONTHS
from acp_engine.reading.ownership import lost_by_saving
from acp_engine.reading.scheme_file import read_file
from tests.engine.reading.test_layouts import refusal
from tests.schemes import (
    case,
    ruled_schemes,
    saved,
    scheme_of,
    taung,
    with_food_minimum,
    without_rows,
)
from tests.untidy import SCHEME, table, whole, with_column

HEADERS = ["Limit", "Unit", "At least", "At most", "Extra price"]


def edited(folder, name, sheet, cells):
    book = openpyxl.load_workbook(path := saved(case(name), folder / "s.xlsx"))
    for address, value in cells.items():
        book[sheet][address] = value
    book.save(path)
    return path


@settings(max_examples=30)
@given(ruled_schemes())
def test_rules_open_as_they_were_saved(tmp_path_factory, scheme):
    path = saved(scheme, tmp_path_factory.mktemp("saved") / "s.xlsx")
    assert read_scheme(path) == scheme
    assert not lost_by_saving(path)


@pytest.mark.parametrize(
    ("name", "sheet", "cells", "said"),
    [
        ("all-rules", "Limits", {"A2": "Tractor"}, 'A2: the limit "Tractor" has no column'),
        ("all-rules", "Limits", {"A2": "Price"}, 'A2: "Price" names a built-in'),
        ("all-rules", "Limits", {"A9": "water"}, 'A9: "water" names a built-in'),
        ("all-rules", "Limits", {"D2": None}, "D2: Labour has an Extra price and no At most"),
        ("all-rules", "Crops", {"N2": 9999}, "N2: Crop 1: Surplus price (9,999) is above"),
        ("all-rules", "Crops", {"O3": "lots"}, 'O3: Crop 2, Labour: "lots" is not a number'),
        ("canal-climate", "Climate", dict.fromkeys(["A4", "B4", "C4", "D4"]), "no row for March"),
        ("canal-climate", "Climate", {"B3": 180}, "B3: February, ET0: 180 is out of range"),
        ("canal-climate", "Climate", {"B3": None}, "B3: February needs an ET0"),
        (
            "canal-climate",
            "Crop calendar",
            {"F2": 300},
            "G2: Tomato: the four stages add up to 400",
        ),
        (
            "canal-climate",
            "Crop calendar",
            {"I2": 11.5},
            "I2: Tomato, Kc mid: 11.5 is out of range",
        ),
        ("canal-climate", "Crop calendar", {"C2": "03/04"}, "could be 3 April or 4 March"),
        ("canal-climate", "Crop calendar", {"C2": 15.1}, "C2: Tomato, Planting date"),
        (
            "canal-climate",
            "Crop calendar",
            {"A2": "Tomatl"},
            "D2: Tomato needs a water requirement",
        ),
    ],
)
def test_a_fault_names_its_cell(tmp_path, name, sheet, cells, said):
    assert said in refusal(edited(tmp_path, name, sheet, cells))


@pytest.mark.parametrize(
    ("name", "header", "use"),
    [
        ("Labour", "LABOUR", 10),
        ("Labour", "Labour (days/ha)", 10),
        ("Labour", "Labour per acre", 24.7105),
        ("Total labour", "Total labour", 10),
        ("Irrigation", "Irrigation", 10),
    ],
)
def test_a_limits_column(tmp_path, name, header, use):
    path = whole(
        tmp_path, with_column(table(), header, 10), Rules=[HEADERS, [name, "days", None, 9000]]
    )
    assert read_scheme(path).crops[0].uses == pytest.approx({name: use}, rel=1e-5)


def test_a_limits_column_in_another_unit_is_a_question(tmp_path):
    crops = with_column(table(), "Labour (hours/ha)", 10)
    path = whole(tmp_path, crops, Limits=[HEADERS, ["Labour", "days", None, 9000]])
    assert "not a known unit" in refusal(path)


def climate_file(folder, header, et0_of, dates=("15 Oct", "15 Oct"), turned=False):
    climate = [["Month", header, "Rain (mm/month)"]]
    climate += [[name[:3], et0_of(days), 20] for name, days in zip(MONTHS, DAYS_IN, strict=True)]
    titles = ["Crop", "Sowing date", "Initial", "Development", "Mid", "Late"]
    calendar = [[*titles, "Kc ini", "Kc mid", "Kc end"]]
    calendar += [[f"C{at}", date, 1, 2, 3, 4, 0.3, 1.1, 0.5] for at, date in enumerate(dates)]
    return whole(folder, Weather=zip(*climate, strict=True) if turned else climate, Stages=calendar)


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize("header", ["ETo (mm/month)", "ET0 mm per month", "ET0 (mm)"])
def test_et0_for_a_month_is_converted_by_its_days(tmp_path, header, turned):
    scheme = read_scheme(climate_file(tmp_path, header, lambda days: 4 * days, turned=turned))
    assert [(month.et0, month.rainfall) for month in scheme.climate] == [(4, 20)] * 12


def test_et0_in_bare_mm_that_may_be_for_a_day_is_a_question(tmp_path):
    assert "for a day or for a month" in refusal(climate_file(tmp_path, "ET0 (mm)", lambda _: 4))


def test_a_column_settles_its_dates_or_is_asked_about(tmp_path):
    def file(*dates):
        return climate_file(tmp_path, "ET0 (mm/day)", lambda _: 4, dates)

    for other, first in (("25/12", "3 April"), ("12/25", "4 March")):
        assert read_scheme(file("03/04", other)).calendars[0].planting_date == first
    assert read_scheme(file(datetime.date(2024, 3, 1))).calendars[0].planting_date == "1 March"
    assert "is the day first or the month" in refusal(file("03/04", "05/06"))


def test_a_limit_keeps_its_column_through_renaming_sorting_and_deleting():
    draft = row_edits.with_cells(draft_of(case("hazell")), LIMITS, {(0, "name"): "Work"})
    draft = row_edits.in_order(draft, LIMITS, LIMITS["name"], ["b", "a"], descending=False)
    assert scheme_of(draft).crops[0].uses == {"Work": 25, "Rotation": -1}
    draft = row_edits.with_cells(without_rows(draft, LIMITS, [1]), LIMITS, {(1, "name"): "New"})
    assert scheme_of(draft).crops[0].uses == {"Rotation": -1}


def test_imported_limits_are_matched_by_name():
    ours = case("hazell")
    theirs = replace(ours, limits=(replace(ours.limits[1], at_most=5),))
    merged = scheme_of(merging.updated(draft_of(ours), draft_of(theirs), ())[0])
    assert merged == replace(ours, limits=(ours.limits[0], theirs.limits[0]))


def test_ready_starts():
    draft = ready_limits.with_land_share(draft_of(taung()), "Tomatoes", 20.0, [1])
    draft = with_food_minimum(draft, 900.0, "t", [2])
    plan = solve(scheme_of(draft))
    assert plan.areas[1] == pytest.approx(350)
    assert plan.plantings[2].tonnes >= 900 - 1e-6
    blank = row_edits.with_cells(draft, CROPS, {(2, "crop_yield"): None})
    assert review(blank).scheme is None
    assert scheme_of(row_edits.with_cells(blank, CROPS, {(2, "crop_yield"): 7.0})).crops[
        2
    ].uses == {"Food": 7}


def test_a_calendar_follows_its_crop():
    draft = row_edits.with_cells(draft_of(case("canal-climate")), CROPS, {(0, "name"): "Roma"})
    draft = row_edits.with_cells(draft, PLOT_TYPES, {(0, "seasons"): "Wet, Winter"})
    assert solve(scheme_of(draft)).profit == pytest.approx(7_427_352.9)


def test_effective_rain_is_not_reduced_twice(tmp_path):
    climate = [["Month", "ET0 (mm/day)", "Effective rainfall (mm)"], *([m, 4, 9] for m in MONTHS)]
    assert "count twice" in refusal(whole(tmp_path, Climate=climate))


def test_months_across_with_a_blank_corner(tmp_path):
    climate = [[None, *MONTHS], ["ET0 (mm/day)", *[4] * 12], ["Rainfall (mm)", *range(12)]]
    assert read_scheme(whole(tmp_path, Climate=climate)).climate[11].rainfall == 11


@pytest.mark.parametrize(
    ("label", "value"),
    [("Latitude", -27.5), ("Latitude", "27,5 S"), ("Latitude", "27°30'S"), ("Latitude (°S)", 27.5)],
)
def test_a_southern_latitude(tmp_path, label, value):
    assert read_scheme(whole(tmp_path, Scheme=[*SCHEME, [label, value]])).latitude == -27.5


def test_an_imported_climate_keeps_the_caps_that_it_does_not_give():
    ours = case("canal-climate")
    theirs = Draft().with_rows(CLIMATE, [{"name": month, "et0": 3.0} for month in MONTHS])
    merged = scheme_of(merging.updated(draft_of(ours), theirs, ())[0])
    assert merged.climate == tuple(replace(month, et0=3) for month in ours.climate)


def test_years_and_monthly_use_are_known_by_their_headers_on_any_sheet(tmp_path):
    years = [["Year", "Crop", "Yield (%)", "Price (%)"], [2019, "Maize", 60, 130]]
    months = [["Limit", "Crop", *MONTHS], ["Labour", "Maize", *range(12)]]
    limits = [HEADERS, ["Labour", "days", None, 900]]
    reading = read_file(whole(tmp_path, History=years, Work=months, Limits=limits))
    scheme = reading.scheme()
    assert (reading.notices, len(scheme.crops), scheme.climate) == ([], 10, ())
    assert [(year.name, year.crop_yield, year.price) for year in scheme.years] == [
        ("2019", 60, 130)
    ]
    assert scheme.monthly_uses[0].months == tuple(range(12))


def test_a_crop_table_may_hold_its_calendar(tmp_path):
    stages = {"Planting date": "1 May", "Initial": 10, "Development": 20, "Mid": 30, "Late": 40}
    rows = table()
    for header, value in (stages | {"Kc ini": 0.3, "Kc mid": 1.1, "Kc end": 0.5}).items():
        rows = with_column(rows, header, value)
    scheme = read_scheme(whole(tmp_path, rows))
    assert [calendar.days for calendar in scheme.calendars] == [100] * 10


@pytest.mark.parametrize("name", ["Urea 46%", "Tractor 50 hp", "8%", "2 @ 300", "60 per bag"])
def test_a_figure_in_a_limits_name_is_not_doubted_on_opening(name, tmp_path):
    draft = row_edits.with_cells(draft_of(case("hazell")), LIMITS, {(0, "name"): name})
    assert read_scheme(saved(scheme_of(draft), tmp_path / "named.xlsx")) == scheme_of(draft)
