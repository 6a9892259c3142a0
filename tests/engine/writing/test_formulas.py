"""LibreOffice works every formula out anew, from the file as written, sorted or edited."""

from dataclasses import replace

import openpyxl
import pytest

from acp_engine import read_scheme
from acp_engine.draft.columns.tables import TABLES
from acp_engine.model.audit import tally
from tests import oracle
from tests.engine.writing.exports import SCHEMES
from tests.libreoffice import all_recalculated
from tests.schemes import ACRES_PROFIT, TAUNG_PROFIT

SORTED = ["everything in acres", "market in three units", "odd names", "rice by penman"]
SORTED += ["by date in bighas", "two plantings of maize", "markets in bad years", "one-budget"]
# A scheme, and the sheet, first cell of the row, header and value of an edit.
EDITS = {
    "price": ("taung", "Crops", None, "Price (per t)", 1185.52 + 100),
    "urea": ("acres", "Costs", "Maize", "Unit price", 5880 + 1000),
    "not planted": ("smallholder", "Crops", "Sorghum", "Price (per unit)", 90_000),
    "date": ("estimated", "Crop calendar", "Tomato", "Planting date", "16 October"),
    "kc": ("estimated", "Crop calendar", "Tomato", "Kc mid", 1),
    "rain": ("estimated", "Climate", "January", "Rainfall (mm)", 0),
    "kind": ("acres", "Costs", "Beans", "Kind", "Income"),
    "bag": ("acres", "Crops", "Maize", "Sold as", "bag of 50 kg"),
    "new cap": ("acres", "Plot types", "Fields", "Max area (acre)", 10),
    "area": ("acres", "Scheme", "Total area (acre)", "Value", 50),
    "harvest day": ("two plantings of maize", "Crops", "Maize", "To", "30 September"),
    "seasons": ("two plantings of maize", "Plot types", "Field", "Seasons", "Early, Late"),
    "march": ("two plantings of maize", "Monthly use", "Labour", "March", 8),
    "wind": ("rice by penman", "Climate", "May", "Wind (m/s)", 4),
    "seepage": ("rice by penman", "Crop calendar", "Tomato", "Seepage (mm/day)", 5),
    "yield": ("one-budget", "Crops", "Tomato", "Yield (units/acre)", 300),
    "intercrop": ("one-budget", "Costs", "Maize and beans", "Quantity (per acre)", 20),
    "less maize": ("household", "Crops", "Maize", "Yield (units/acre)", 2),
    "year": ("markets in bad years", "Years", "Glut", "Yield (%)", 20),
}


def reverse_the_inputs(book):
    for sheet in (book[table.sheet] for table in TABLES if table.sheet in book):
        for number, row in enumerate(reversed(list(sheet.values)[1:]), start=2):
            for column, value in enumerate(row, start=1):
                cell = sheet.cell(number, column)
                cell.value = value
                cell.data_type = "s" if isinstance(value, str) else "n"


def edit_of(sheet, name, header, value):
    def edit(book):
        headers, *rows = book[sheet].rows
        row = next(row for row in rows if name in (None, row[0].value))
        row[[cell.value for cell in headers].index(header)].value = value

    return edit


def swap(sheet, header):
    def edit(book):
        _, one, other, *_ = next(cells for cells in book[sheet].columns if cells[0].value == header)
        one.value, other.value = other.value, one.value

    return edit


@pytest.fixture(scope="module")
def fresh(workbooks):
    """Each file costs LibreOffice about a second, so one that is sorted is worked out only so."""
    edits = {name: (path, lambda book: None) for name, path in workbooks.items()}
    edits |= {name: (workbooks[name], reverse_the_inputs) for name in SORTED}
    edits |= {name: (workbooks[scheme], edit_of(*edit)) for name, (scheme, *edit) in EDITS.items()}
    edits["new line"] = (
        workbooks["acres"],
        lambda book: book["Costs"].append(["Maize", None, "Lime"]),
    )
    edits["dates swapped"] = (workbooks["two plantings of maize"], swap("Crops", "From"))
    edits["warmth swapped"] = (workbooks["rice by penman"], swap("Climate", "Max temperature (°C)"))
    return all_recalculated(edits)


def assert_stored_values(path, fresh, wanted=lambda sheet, cell: True):
    formulas, stored = (openpyxl.load_workbook(path, data_only=flag) for flag in (False, True))
    cells = [(s, c) for s in formulas for row in s for c in row if c.data_type == "f"]
    assert cells
    for sheet, cell in (pair for pair in cells if wanted(*pair)):
        expected = stored[sheet.title][cell.coordinate].value
        if not isinstance(expected, str):
            expected = pytest.approx(expected, rel=1e-9, abs=1e-6)
        assert fresh[sheet.title][cell.coordinate].value == expected, (sheet, cell.coordinate)


def row_of(sheet, label):
    return next(row for row in sheet.values if row[0] == label)


@pytest.mark.parametrize("name", SCHEMES)
def test_every_formula_gives_the_plans_own_figure(name, plans, workbooks, fresh):
    if name not in SORTED:
        assert_stored_values(workbooks[name], fresh[name])
    profit = next(row for row in fresh[name]["Summary"].values if "Gross profit" in str(row[0]))
    assert profit[1] == pytest.approx(plans[name].profit)


@pytest.mark.parametrize("name", SCHEMES)
def test_the_file_opens_again_as_the_same_scheme(name, plans, workbooks):
    scheme, again = plans[name].scheme, read_scheme(workbooks[name])
    assert (replace(again, note=scheme.note) if plans[name].under else again) == scheme


@pytest.mark.parametrize("name", SORTED)
def test_sorting_the_input_sheets_changes_no_figure(name, workbooks, fresh):
    def is_result(sheet, cell):
        is_row_number = sheet.cell(4, cell.column).value == "Row in Crops"
        return sheet.title != "Lookups" and not is_row_number

    assert_stored_values(workbooks[name], fresh[name], is_result)


@pytest.mark.parametrize("name", [*EDITS, "new line", "dates swapped", "warmth swapped"])
def test_any_edit_withdraws_the_claim_to_be_best(name, fresh):
    for sheet in ("Summary", "Allocation"):
        assert fresh[name][sheet]["A2"].value.startswith("Figures were changed")


def test_a_new_price_reaches_the_profit(fresh):
    profit = row_of(fresh["price"]["Summary"], "Gross profit (ZAR)")[1]
    assert profit == pytest.approx(TAUNG_PROFIT + 10 * 16 * 100)


def test_a_dearer_item_reaches_the_budget_the_list_and_the_profit(fresh):
    before, after = fresh["acres"], fresh["urea"]
    more = 1000 * row_of(before["Workings"], "Maize")[4]
    assert more > 0
    assert row_of(after["Summary"], "Gross profit (KES)")[1] == pytest.approx(ACRES_PROFIT - more)
    seed = [row_of(book["Shopping list"], "Seed (Maize)")[4] for book in (before, after)]
    assert seed[1] - seed[0] == pytest.approx(more)
    assert row_of(after["Budgets"], "Seed")[4] == 6880


def test_a_budget_by_hand(fresh):
    """Maize: 300 mm on an acre is 1,214.06 m³, at 3 each."""
    budgets, cost = fresh["acres"]["Budgets"], 5880 + 3 * 3100 + 18 * 400 + 1500 + 3642.17
    assert row_of(budgets, "Harvest")[1:5] == (21, "bags of 90 kg", 3500, 73_500)
    assert row_of(budgets, "Gross income")[4] == 79_500
    assert row_of(budgets, "Gross margin")[4] == pytest.approx(79_500 - cost)
    assert row_of(budgets, "Break-even price")[3] == pytest.approx((cost - 6000) / 21)
    assert row_of(budgets, "Break-even yield")[1] == pytest.approx((cost - 6000) / 3500)


def test_a_shopping_list_by_hand(plans, fresh):
    """Every planted acre is ploughed for 3,000, and 25 farmers share the land."""
    book = fresh["smallholder"]
    acres = {row[0]: row[4] for row in list(book["Workings"].values)[4:] if row[4]}
    ploughing = [row for row in book["Shopping list"].values if row[0] == "Ploughing"]
    assert [row[1] for row in ploughing] == ["March", "October"]
    planted = sum(plans["smallholder"].areas) / 0.40468564224
    assert sum(row[4] for row in ploughing) == pytest.approx(3000 * planted)
    kg = 4 * acres["Sorghum"]
    figures = row_of(book["Shopping list"], "Sorghum seed")[3:]
    assert figures == pytest.approx((kg, kg * 250, kg / 25, kg * 10))
    total = row_of(book["Shopping list"], "Total")[4]
    assert total == pytest.approx(plans["smallholder"].variable_cost)


def test_land_by_date_is_its_fullest_day_and_hiring_is_one_line(fresh):
    book = fresh["two plantings of maize"]
    summary, rows = book["Summary"], list(book["Allocation"].values)
    assert (row_of(summary, "Field")[1], row_of(summary, "Gross profit")[1]) == (10, 3300)
    assert row_of(summary, "Labour in September (days)")[1:4] == (50, 20, "30.00 bought")
    assert ("Field", "Late", "Maize", "1 September", "15 January", 10) in [r[:6] for r in rows]
    assert [row[2] for row in rows if row[0] == "Bought in"] == ["Labour bought: 40.00 days"]
    assert row_of(book["By month"], "Bought")[1:14] == (0, 0, 10, *[0] * 5, 30, 0, 0, 0, 40)
    assert row_of(book["Shopping list"], "Extra Labour")[1:] == (
        "Mar and Sep",
        "days",
        40,
        200,
        8,
        40,
    )


def test_more_work_in_march_is_hired_and_paid_for(fresh):
    """Two days more on each of 10 ha, at 5."""
    assert row_of(fresh["march"]["Summary"], "Gross profit")[1] == 3200
    assert row_of(fresh["march"]["Allocation"], "Bought in")[2] == "Labour bought: 60.00 days"


def test_more_seepage_takes_more_water(plans, fresh):
    plan = plans["rice by penman"]
    first, *rest = plan.scheme.calendars
    wetter = replace(plan.scheme, calendars=(replace(first, seepage=5), *rest))
    water = row_of(fresh["seepage"]["Summary"], "Water (m³)")[1]
    assert water == pytest.approx(tally(wetter, plan.areas).water_m3)
    assert water > plan.water_m3


def test_the_way_to_each_months_et0_is_said(fresh):
    said = fresh["rice by penman"]["Water workings"]["A3"].value
    assert "December by Penman-Monteith" in said
    assert "in June by Hargreaves" in said
    assert "July" not in said


def test_a_poorer_year_fills_the_market_anew(plans, fresh):
    plan = plans["markets in bad years"]
    first, *rest = plan.scheme.years
    poorer = replace(plan.scheme, years=(replace(first, crop_yield=20), *rest))
    profit = row_of(fresh["year"]["Bad years"], "Glut")[1]
    assert profit == pytest.approx(tally(poorer, plan.areas).years[0].profit)
    assert profit < plan.years[0].profit


def test_the_floor_is_a_limit_on_the_summary(fresh):
    book = fresh["with a floor"]
    _, worst, floor, _ = row_of(book["Summary"], "Worst year (USD)")
    assert (worst, floor) == (pytest.approx(55_000), "At least 55,000")
    assert row_of(book["Bad years"], "A usual year")[1] == pytest.approx(77_996 - 6993, abs=1)


@pytest.mark.parametrize("name", ["yield", "intercrop"])
def test_an_edited_yield_reaches_every_harvest_sack_and_share(name, plans, fresh):
    plan, acre = plans["one-budget"], 0.40468564224
    costs = list(plan.scheme.costs)
    costs[22] = replace(costs[22], quantity=20 / acre)
    edited = {
        "yield": plan.scheme.with_crop(6, crop_yield=300 / acre),
        "intercrop": replace(plan.scheme, costs=tuple(costs)),
    }[name]
    profit = row_of(fresh[name]["Summary"], "Gross profit (KES)")[1]
    assert profit == pytest.approx(oracle.profit_in(edited, plan.areas, None))
    drought = row_of(fresh[name]["Bad years"], "Drought")[1]
    assert drought == pytest.approx(oracle.profit_in(edited, plan.areas, "Drought"))
    total = row_of(fresh[name]["Shopping list"], "Total")[4]
    assert total == pytest.approx(tally(edited, plan.areas).variable_cost)


def test_a_poor_yield_reaches_the_purse(plans, fresh):
    plan, book = plans["household"], fresh["less maize"]
    scheme = plan.scheme.with_crop(0, crop_yield=plan.scheme.crops[0].crop_yield * 2 / 20.5)
    totals = tally(scheme, plan.areas)
    assert totals.purse.balances[-1] < plan.purse.balances[-1] - 1e6
    assert row_of(book["Cash"], "In the purse, once all is paid")[12] == pytest.approx(
        totals.purse.balances[-1]
    )
