"""One crop in one season on two plot types: every table can tell the rows apart."""

from dataclasses import replace

import openpyxl
import pytest

from acp_engine import read_scheme, solve, write_plan
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.budget_edits import with_budget_line
from acp_engine.draft.edits.row_edits import in_order, with_cells, with_copies
from acp_engine.draft.edits.typed_lines import with_typed_lines
from acp_engine.draft.rows import Draft, number_in
from acp_engine.model.climate_water import calendars_of
from acp_engine.model.crop_index import CropIndex, CropRef
from acp_engine.model.scheme import (
    BudgetLine,
    Calendar,
    Change,
    CropYear,
    Limit,
    MonthlyUse,
    PlotType,
)
from tests.schemes import crop, field, saved, scheme_of, without_rows


def twins(**others):
    """Ten hectares. Irrigated maize earns 720 on at most 5, and dryland maize 500."""
    plots = (PlotType("Irrigated", ("Summer",), max_area=5), PlotType("Dryland", ("Summer",)))
    crops = (
        crop("Maize", margin, plot_type=plot, season="Summer")
        for margin, plot in ((720, "Irrigated"), (500, "Dryland"))
    )
    return field(*crops, area=10, plot_types=plots, **others)


def with_diesel():
    draft = with_budget_line(draft_of(twins()), 0)
    return with_typed_lines(draft, 0, {(0, "item"): "Pump diesel", (0, "unit_price"): "400"})


def test_a_line_typed_into_one_budget_is_charged_to_that_row_alone(tmp_path):
    scheme = read_scheme(saved(scheme_of(with_diesel()), tmp_path / "twins.xlsx"))
    assert solve(scheme).profit == pytest.approx(5000)


def test_an_export_does_not_list_a_planted_row_as_not_planted(tmp_path):
    write_plan(solve(scheme_of(with_diesel())), tmp_path / "plan.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Allocation"]
    assert "Not planted: Maize (Summer, Irrigated)." in [cell.value for cell in sheet["A"]]


def test_the_closest_line_is_by_both_then_season_then_plot_type():
    rows = [("Summer", "Wet"), ("Summer", "Dry"), ("Winter", "Wet"), ("Winter", "Dry")]
    index = CropIndex([CropRef("Maize", *row) for row in rows])
    lines = [CropRef("maize", *ref) for ref in [("", ""), ("", "Wet"), ("SUMMER", ""), rows[1]]]
    assert index.closest_line(lines) == [2, 3, 1, 0]
    assert index.every_line(lines) == [[0, 1, 2], [0, 2, 3], [0, 1], [0]]


def test_a_row_is_called_by_as_much_as_tells_it_apart():
    rows = [("Kale", "A", "P"), ("Maize", "A", "P"), ("Maize", "B", "P"), ("Maize", "B", "Q")]
    labels = CropIndex([CropRef(*row) for row in rows]).labels
    assert labels == ["Kale", "Maize (A)", "Maize (B, P)", "Maize (B, Q)"]


def test_years_months_calendars_and_what_ifs_name_a_plot_type(tmp_path):
    april = (None, None, None, 2, *[None] * 8)
    scheme = twins(
        years=(CropYear("Drought", "Maize", crop_yield=50, plot_type="Dryland"),),
        limits=(Limit("Labour", at_most=8),),
        monthly_uses=(MonthlyUse("Labour", "Maize", "", april, "Irrigated"),),
        calendars=(Calendar("Maize", "", "1 May", 9, 9, 9, 9, 1, 1, 1, plot_type="Dryland"),),
        what_ifs=(Change("Cheap", "Price (%)", "Maize", "", 10, "Irrigated"),),
    )
    assert read_scheme(saved(scheme, tmp_path / "twins.xlsx")) == scheme
    plan = solve(scheme)
    assert plan.areas == pytest.approx((4, 6))
    assert plan.years[0].profit == pytest.approx(4 * 720 + 6 * 250)
    assert plan.outlooks[0].plan.profit == pytest.approx(5000)
    assert calendars_of(scheme) == [None, scheme.calendars[0]]


def test_a_line_follows_its_row_and_goes_with_it():
    draft = with_cells(with_diesel(), PLOT_TYPES, {(0, "name"): "Valley"})
    draft = with_cells(draft, CROPS, {(0, "name"): "Green maize"})
    assert draft.budget_rows == [[0], []]
    assert with_copies(draft, CROPS, [0]).budget_rows == [[0], [1], []]
    assert without_rows(draft, CROPS, [0]).rows(COSTS) == ()


def test_a_shared_line_stays_with_both_rows_when_one_is_renamed():
    draft = draft_of(twins(costs=(BudgetLine("Maize", "", "Seed", None, "", 20),)))
    renamed = with_cells(draft, CROPS, {(1, "name"): "Sorghum"})
    assert solve(scheme_of(renamed)).profit == pytest.approx(5 * 700 + 5 * 480)


def test_a_plot_type_that_the_crop_is_not_on_is_a_fault():
    draft = with_cells(with_diesel(), COSTS, {(0, "plot_type"): "Hill"})
    (fault,) = review(draft).faults
    assert (fault.key, fault.message) == (
        "plot_type",
        'Maize (Summer) is not grown on "Hill". Type Irrigated or Dryland, or leave Plot type '
        "blank.",
    )


def test_an_imported_table_keeps_each_plot_types_own_lines(tmp_path):
    path = tmp_path / "crops.csv"
    path.write_text(
        "Crop,Plot type,Season,Yield (t/ha),Price (per t),Seed (per ha),Fuel (per ha)\n"
        "Maize,Irrigated,Summer,4,200,80,400\nMaize,Dryland,Summer,3,200,100,0\n"
    )
    scheme = read_scheme(path, area=10)
    assert [(line.plot_type, line.item) for line in scheme.costs] == [
        *(("Irrigated", "Seed"), ("Irrigated", "Fuel"), ("Dryland", "Seed"))
    ]
    assert solve(scheme).profit == pytest.approx(5000)


def test_a_doubt_is_answered_for_one_row_at_a_time():
    scheme = twins()
    crops = tuple(replace(each, crop_yield=9999) for each in scheme.crops)
    doubts = review(draft_of(replace(scheme, crops=crops))).doubts
    assert [doubt.where for doubt in doubts] == [
        f"Crops, Maize (Summer, {plot}), Yield" for plot in ("Irrigated", "Dryland")
    ]


@pytest.mark.parametrize(
    ("table", "key", "cells"),
    [
        (CROPS, "from_date", ["1 March", "15 March", "1 August", "2 December 2026"]),
        (CLIMATE, "name", ["January", "March", "April", "August"]),
    ],
)
def test_dates_and_months_sort_through_the_year(table, key, cells):
    draft = Draft().with_rows(table, [{key: cell} for cell in sorted(cells)])
    in_turn = in_order(draft, table, table[key], sorted(cells), descending=False)
    assert [row[key] for row in in_turn.rows(table)] == cells


def test_an_unknown_key_is_an_error():
    with pytest.raises(KeyError, match="prise"):
        Draft().with_rows(CROPS, [{"name": "Maize", "prise": 3.0}])
    with pytest.raises(KeyError, match="prise"):
        number_in({"price": 3.0}, "prise")
