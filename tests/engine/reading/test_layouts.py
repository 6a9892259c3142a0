"""However the table is laid out and worded, it gives the same scheme or a question."""

import re

import pytest

from acp_engine import InputError, read_scheme, solve
from acp_engine.reading.scheme_file import read_file
from tests.schemes import TAUNG_PROFIT, taung
from tests.untidy import (
    ACRES,
    BARE,
    COSTS,
    CROP,
    LEAST,
    MOST,
    NEED,
    PLOT,
    PLOTS,
    PRICE,
    RAIN,
    SCHEME,
    SEASON,
    SHARE,
    YIELD,
    changed,
    figures_of,
    table,
    text_file,
    whole,
    with_column,
    without,
    workbook,
)


def assert_taung(path, **settings):
    assert figures_of(read_scheme(path, **settings)) == figures_of(taung())


def refusal(path, **settings):
    with pytest.raises(InputError) as caught:
        read_scheme(path, **settings)
    return str(caught.value)


@pytest.mark.parametrize(
    ("at", "header", "times"),
    [
        (CROP, "NAME OF CROP", None),
        (CROP, "Vegetable", None),
        (CROP, "", None),
        (SEASON, "Growing season", None),
        (NEED, "Crop water requirement (CWR) (mm)", 1),
        (NEED, "ETc, mm/season", 1),
        (NEED, "Water need (m3/ha)", 10),
        (NEED, "Water use (ML/ha)", 0.01),
        (NEED, "water_requirement_mm", 1),
        (RAIN, "Eff. rain [cm]", 0.1),
        (RAIN, "Rainfall (in)", 1 / 25.4),
        (SHARE, "% irrigated", 100),
        (SHARE, "Irrigated (%)", 100),
        (YIELD, "Avg. yield 2024/25 (kg/ha)*", 1000),
        (YIELD, "Yield (q/ha)", 10),
        (YIELD, "Yield in quintals per acre", 10 / ACRES),
        (YIELD, "yield_t_ha", 1),
        (YIELD, "Yeild (t/ha)", 1),
        (YIELD, "Yield (t ha-1)", 1),
        (YIELD, "Marketable yield (t/ha)", 1),
        (YIELD, "tonnes/ha", 1),
        (YIELD, "Yield", 1),
        (PRICE, "Selling price (R/kg)", 0.001),
        (PRICE, "Price (Rs per quintal)", 0.1),
        (PRICE, "Price (c/kg)", 0.1),
        (PRICE, "Price per 50 kg", 0.05),
        (PRICE, "Price at Kimberley (ZAR/t)", 1),
        (PRICE, "Price (R)", 1),
        (COSTS, "Costs (excl. water) (R/acre)", 1 / ACRES),
        (COSTS, "Production costs (R'000/ha)", 0.001),
        (LEAST, "MinArea", 1),
        (LEAST, "Minimum acres", ACRES),
        (MOST, "Maximum area allowed (hectares)", 1),
    ],
)
def test_headers_and_units(tmp_path, at, header, times):
    rows = changed(table(), at, header, lambda value: value * times if times else value)
    assert_taung(whole(tmp_path, rows))


@pytest.mark.parametrize(
    ("at", "header", "times", "said"),
    [
        (YIELD, "Yield (bags/ha)", 1, "How many kg is a bag"),
        (YIELD, "Yield bags", 1, "G1"),
        (YIELD, "Yield (t)", 1, "G1"),
        (YIELD, "Yield", 1000, "names no unit"),
        (PRICE, "Price per crate", 1, "crate"),
        (PRICE, "Price", 0.001, "names no unit"),
        (PRICE, "Seed price (R/t)", 1, "seems to give no Price"),
        (NEED, "Water requirement (mm/day)", 1, "D1"),
        (NEED, "Water requirement", 10, "names no unit"),
        (MOST, "Max area (morgen)", 1, "morgen"),
        (MOST, "Max area (%)", 1, "K1"),
        (MOST, "Max suitable land (ha)", 1, "what is this"),
        (COSTS, "Fertiliser cost (R/ha)", 1, "all that a crop costs"),
        (PRICE, "Comment", 1, 'needs a column "Price (per t)"'),
    ],
)
def test_doubtful_headers_are_questions(tmp_path, at, header, times, said):
    assert said in refusal(whole(tmp_path, changed(table(), at, header, lambda v: v * times)))


def test_a_header_with_no_unit_among_acres_is_a_question(tmp_path):
    rows = changed(changed(table(), LEAST, "Min area (acres)"), MOST, "Max area")
    assert "K1" in refusal(whole(tmp_path, rows))
    rows = [["All areas are in acres"], *changed(table(), MOST, "Max area")]
    assert "K2" in refusal(whole(tmp_path, rows))


@pytest.mark.parametrize(
    "header",
    [
        *("Gross margin (R/ha)", "Revenue (R/ha)", "Max temp (°C)", "Production (t)", "Area (ha)"),
        *("Water (m³/ha)", "Variable cost (per ha)", "Water cost (R/ha)", "Min price (R/t)", "No."),
    ],
)
def test_columns_that_are_not_ours_are_left_out_with_a_notice(tmp_path, header):
    path = whole(tmp_path, with_column(table(), header, 77))
    assert_taung(path)
    fate = "is used only as a check" if header[:3] in ("Gro", "Rev", "Var") else "is left out"
    assert read_file(path).notices == [f'Crops, L1: "{header}" {fate}.']


@pytest.mark.parametrize(
    "header", ["Price 2023 (R/t)", "Seed (R/ha)", "Labour cost", "Yield (t/ha)", "Efficiency (%)"]
)
def test_a_column_that_might_change_the_plan_is_a_question(tmp_path, header):
    assert "Crops, L1" in refusal(whole(tmp_path, with_column(table(), header, 77)))


def test_the_parts_of_a_total_cost_are_not_added_again(tmp_path):
    rows = with_column(changed(table(), COSTS, "Total costs (R/ha)"), "Seed (R/ha)", 500)
    scheme = read_scheme(whole(tmp_path, with_column(rows, "Other costs (R/ha)", 100)))
    assert solve(scheme).profit == pytest.approx(TAUNG_PROFIT)


def test_mixed_currencies_are_a_question(tmp_path):
    rows = changed(changed(table(), PRICE, "Price (USD/t)"), COSTS, "Costs (R/ha)")
    assert '"USD"' in refusal(whole(tmp_path, rows))


def test_net_irrigation_replaces_requirement_and_rainfall(tmp_path):
    rows = changed(table(), NEED, "Net irrigation (m³/ha)")
    for row in rows[1:]:
        row[NEED] = 10 * (row[NEED] - row[RAIN])
    for crops in (rows, without(rows, RAIN)):
        assert solve(read_scheme(whole(tmp_path, crops))).profit == pytest.approx(TAUNG_PROFIT)
    assert_taung(whole(tmp_path, with_column(table(), "Net irrigation (mm)", 1)))


def test_titles_gaps_headings_totals_and_footnotes(tmp_path):
    header, *crops = table()
    total = ["Total", *[None] * 8, 102.5]
    rows = [["District budgets"], [], header, *crops[:3], [], ["Grains"], header, *crops[3:]]
    rows += [total, [], ["Source:", "district survey"], ["* prices at the farm gate"]]
    path = whole(tmp_path, [[None, *row] for row in rows])
    assert_taung(path)
    assert 'Crops, row 17: "Total" is skipped as a total.' in read_file(path).notices


def test_an_unlabelled_row_of_sums_is_a_total(tmp_path):
    assert_taung(whole(tmp_path, [*table(), [*[None] * 9, 102.5, 17360]]))


def test_a_crop_with_no_name_is_a_fault(tmp_path):
    rows = table()
    rows[4][CROP] = None
    assert "Crops, A5: This crop needs a name" in refusal(whole(tmp_path, rows))


@pytest.mark.parametrize("label", [None, "Unit"])
def test_units_on_a_row_of_their_own(tmp_path, label):
    rows = changed(table(), YIELD, by=lambda tonnes: tonnes * 1000)
    names = [header.partition(" (")[0] for header in rows[0]]
    units = [label, None, None, "mm", "(mm)", "-", "kg/ha", "R/t", "R/ha", "ha", "ha"]
    assert_taung(whole(tmp_path, [names, units, *rows[1:]]))


@pytest.mark.parametrize("on_top", [True, False])
def test_merged_headers_and_cells(tmp_path, on_top):
    rows = changed(changed(table(), LEAST, by=lambda v: v * ACRES), MOST, by=lambda v: v * ACRES)
    names, blanks = rows[0][:9], [None] * 9
    top = [*(names if on_top else blanks), "Area (acres)"]
    bottom = [*(blanks if on_top else names), "Min", "Max"]

    def merge(book):
        for cells in ("J1:K1", "B4:B12", "C4:C8", "C9:C12", "E5:E6"):
            book["Crops"].merge_cells(cells)

    assert_taung(whole(tmp_path, [top, bottom, *rows[1:]], merge))


def test_seasons_left_blank_below_the_first_are_asked_about(tmp_path):
    rows = table()
    for row in (3, 4, 5, 6, 8, 9, 10):
        rows[row][SEASON] = None
    assert "Crops, C4: what does a blank Season mean?" in refusal(whole(tmp_path, rows))


def test_crops_across_columns(tmp_path):
    rows = [["Budgets"], [], *zip(*table(), strict=True)]
    assert_taung(whole(tmp_path, rows))
    rows[9] = ["Price (per t)", 1185.52, "ask"]
    assert "Crops, C10: Tomato, Price" in refusal(whole(tmp_path, rows))


def test_any_sheet_names_and_order_with_notes(tmp_path):
    notes = [["Crop", "The name"], ["Yield (t/ha)", "From trials"], ["Price", "At the gate"]]
    assert_taung(workbook(tmp_path, {"Read me": notes, "B": table(), "C": PLOTS, "A": SCHEME}))


def test_everything_on_one_sheet(tmp_path):
    assert_taung(workbook(tmp_path, {"All": [*SCHEME, [], *PLOTS, [], *table()]}))
    assert_taung(workbook(tmp_path, {"All": [*table(), [], *SCHEME, [], *PLOTS]}))
    beside = [*PLOTS, [], *SCHEME, *[[]] * 4]
    rows = [[*left, None, *right] for left, right in zip(table(), beside, strict=True)]
    assert_taung(workbook(tmp_path, {"All": rows}))


def test_two_crop_tables_are_a_question_unless_one_is_named_crops(tmp_path):
    old = changed(table(), PRICE, by=lambda price: price / 2)
    assert_taung(whole(tmp_path, Old=old))
    said = refusal(workbook(tmp_path, {"2023": old, "2024": table()}), **BARE)
    assert "2023, A1 and 2024, A1" in said


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Land available", 1750 * ACRES, "acres"],
            ["Quota", 841.7, "mm"],
            ["Tariff", 8.77, "c/m3"],
        ],
        [
            ["Total area", "ha", 1750],
            ["Water quota", "ML/ha", 8.417],
            ["Water price", "R/m³", 0.0877],
        ],
        [["Total area: 1 750 ha"], ["Water quota = 8 417 m3/ha"], ["Water price: R0,0877"]],
        [[label for label, _ in SCHEME], [value for _, value in SCHEME]],
        [[label, value, "from the board", 2019] for label, value in SCHEME],
    ],
)
def test_settings_as_people_write_them(tmp_path, rows):
    assert_taung(whole(tmp_path, Scheme=rows))


@pytest.mark.parametrize(
    "rows",
    [
        [["Water quota (litres)", 8417]],
        [["Water quota", 8417, "buckets"]],
        [["Water quota (m³)", 14_729_750]],
        [["Water quota", 14_729_750]],
        [["Quota from the board (m³/ha)", 8417]],
        [["Water quota (m³/ha)", 8417], ["Water quota (m³/ha)", 5000]],
    ],
)
def test_a_doubtful_quota_is_never_taken_as_no_limit(tmp_path, rows):
    path = whole(tmp_path, Scheme=[*rows, SCHEME[0], SCHEME[2]])
    assert re.match("Scheme, B1: .*quota", refusal(path), re.IGNORECASE)


def test_cells_shown_as_percentages(tmp_path):
    def as_percent(book):
        for cell in (book["Scheme"]["B4"], book["Crops"]["F2"]):
            cell.value, cell.number_format = 0.75, "0%"

    rows = changed(table(), SHARE, "Irrigated (%)", lambda _: 100)
    scheme = read_scheme(
        whole(tmp_path, rows, as_percent, Scheme=[*SCHEME, ["Irrigation efficiency (%)"]])
    )
    assert (scheme.efficiency, scheme.crops[0].irrigated_fraction) == (75, 0.75)


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("=G3*2", "no stored value"),
        ("#DIV/0!", "spreadsheet error"),
        ("25-30", "range"),
        (-5, "below zero"),
        (None, "needs a price"),
        (True, "not a number"),
        ("4,332", "decimal mark"),
    ],
)
def test_a_bad_cell_is_named(tmp_path, value, said):
    rows = table()
    rows[2][PRICE] = value
    message = refusal(whole(tmp_path, rows))
    assert "Crops, H3" in message
    assert said in message


def test_the_decimal_mark_comes_from_the_column_then_the_file(tmp_path):
    for other, price in (("1,577.09", 4332), ("1.577,09", 4.332)):
        for at in (PRICE, COSTS):
            rows = table()
            rows[2][PRICE], rows[3][at] = "4,332", other
            assert read_scheme(whole(tmp_path, rows)).crops[1].price == price


def bare_layouts():
    header, *crops = without(table(), PLOT)
    letters = [[f"{name} ({season[0].replace('A', 'y')})", *rest] for name, season, *rest in crops]
    top, *rows = without(table(), PLOT, SEASON)
    yield {"S": [header, *crops]}
    yield {"S": without(table())}
    yield {"S": [top, *letters]}
    yield {"S": [top, ["Perennial"], rows[0], ["SUMMER CROPS"], *rows[1:6], ["Winter"], *rows[6:]]}
    yield {"All year": [top, rows[0]], "Summer": [top, *rows[1:6]], "Winter": [top, *rows[6:]]}


@pytest.mark.parametrize("sheets", list(bare_layouts()))
def test_a_bare_crop_table(tmp_path, sheets):
    assert_taung(workbook(tmp_path, sheets), **BARE)


def test_a_bare_table_asks_for_what_it_lacks(tmp_path, acp):
    result = acp("solve", text_file(tmp_path, table()), "--area", 10)
    assert result.status == 2
    assert "--quota" in result.err
    assert "--water-price" in result.err


@pytest.mark.parametrize("season", ["Wintr", "Summer/Winter", "Both", "All yaer"])
def test_a_doubtful_season_does_not_become_one_more(tmp_path, season):
    rows = without(table(), PLOT)
    rows[8][1] = season
    assert "file.csv, B9" in refusal(text_file(tmp_path, rows), **BARE)


def test_numbered_seasons_are_not_misspellings(tmp_path):
    names = {"Summer": "Season 1", "Winter": "Season 2"}
    rows = changed(without(table(), PLOT), 1, by=lambda season: names.get(season, season))
    plan = solve(read_scheme(text_file(tmp_path, rows), **BARE))
    assert plan.profit == pytest.approx(TAUNG_PROFIT)


def test_a_unit_in_the_header_and_again_below_it(tmp_path):
    headers, *rows = table()
    units = [{NEED: "mm", RAIN: "mm", YIELD: "t/ha"}.get(at) for at in range(len(headers))]
    assert_taung(whole(tmp_path, [headers, units, *rows]))


def test_cost_items_with_no_unit_are_asked_about(tmp_path):
    assert "a cost to add" in refusal(whole(tmp_path, with_column(table(), "Seed", 900)))
    assert_taung(whole(tmp_path, with_column(table(), "Seed (kg/ha)", 25)))


def test_values_to_the_left_of_their_settings(tmp_path):
    rows = [row[::-1] for row in SCHEME if row[0] != "Setting"]
    assert_taung(whole(tmp_path, Scheme=[("Value", "Setting"), *rows]))
