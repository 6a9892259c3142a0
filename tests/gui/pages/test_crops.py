"""The crop table and the selected crop's panel."""

import pytest
from PySide6.QtWidgets import QApplication

from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.water_ways import WaterWay
from acp_engine.reading.examples import EXAMPLES, example
from acp_gui.pages.base import reveal
from acp_gui.pages.crops.budget_model import RowKind

MAIZE, BEANS, SORGHUM = 0, 1, 4


def budget_of(window, crop):
    window.crops_page.editor.view.go_to(crop)
    rows = window.crops_page.panel.budget.model.rows
    return {row.texts[0]: row.texts[1:] for row in rows}


def change(window, table, cells):
    window.document.edit("Type", with_cells(window.document.draft, table, cells))


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_scrolls_sideways(window, qtbot, name):
    window.document.open(example(name))
    reveal(window.crops_page)
    qtbot.wait(20)
    for view in (window.crops_page.editor.view, window.crops_page.panel.budget.view):
        assert view.horizontalScrollBar().maximum() == 0


def test_the_budget_reads_as_it_is_printed(acres):
    budget = budget_of(acres, MAIZE)
    assert budget["Harvest"] == ("21", "bag of 90 kg", "3,500.00", "73,500.00")
    assert budget["Stover"] == ("40", "bale", "150.00", "6,000.00")
    assert budget["Seed"] == ("", "lump sum", "5,880.00", "5,880.00")
    # 300 mm on 0.404686 ha, at 3 a m³.
    assert budget["Water"] == ("1,214", "m³", "3.00", "3,642.17")
    totals = [budget[title][-1] for title in ("Gross income", "Total costs", "Gross margin")]
    assert totals == ["79,500.00", "27,522.17", "51,977.83"]
    assert acres.crops_page.panel.budget.break_evens.text().splitlines() == [
        "Break-even price: KES 1,025 a bag",
        "Break-even yield: 6.149 bags an acre",
    ]


def test_an_income_line_and_a_lump_sum_are_typed_in_place(acres, press):
    tab = acres.crops_page.panel.budget
    budget_of(acres, SORGHUM)
    tab.view.go_to(tab.model.row_of(RowKind.NEW_INCOME))
    press("Straw\t10 bales\t90\n")
    tab.go_to(None)
    press("Transport\t\t\t300+200\n")
    budget = budget_of(acres, SORGHUM)
    assert (budget["Gross income"][-1], budget["Total costs"][-1]) == ("59,700.00", "14,304.00")


def test_lines_are_pasted_cleared_and_deleted(acres):
    tab, before = acres.crops_page.panel.budget, acres.document.draft
    budget_of(acres, BEANS)
    tab.go_to(None)
    QApplication.clipboard().setText(
        "Item\tQuantity\tUnit\tUnit price\tAmount\nLime\t2\tbag\t500\t1000\nBags\t\t\t\t270\n"
    )
    tab.view.paste()
    budget = budget_of(acres, BEANS)
    assert (budget["Lime"][-1], budget["Bags"][-1]) == ("1,000.00", "270.00")
    for remove in (tab.view.clear_cells, tab.view.delete_lines):
        tab.view.selectRow(tab.model.row_of(RowKind.NEW_COST) - 1)
        remove()
    assert acres.document.draft == before


def test_a_paste_over_the_totals_is_refused(acres):
    view = acres.crops_page.panel.budget.view
    view.go_to(0)
    QApplication.clipboard().setText("Lime\t2\tbag\t500")
    view.paste()
    assert "Nothing was pasted" in acres.prompts.asked[0]
    assert not acres.document.is_modified


def test_a_new_price_goes_to_every_crop_in_one_step(acres):
    def fill_in(dialog):
        dialog.item.setCurrentText("Urea (per bag)")
        dialog.price.setText("4000 per bag")

    def prices():
        return [r["unit_price"] for r in acres.document.draft.rows(COSTS) if r["item"] == "Urea"]

    acres.prompts.in_dialog = fill_in
    acres.crops_page.panel.budget.price_button.click()
    assert prices() == [4000] * 6
    acres.document.history.undo()
    assert prices() == [3100] * 6


def test_each_way_of_water_asks_only_for_its_own_figures(acres, press):
    tab, before = acres.crops_page.panel.water, acres.document.draft
    reveal(tab)

    def asked(way):
        tab.ways[way].click()
        return [key for key, field in tab.form.fields.items() if field.isVisible()]

    assert asked(WaterWay.CLIMATE) == []
    assert asked(WaterWay.IRRIGATION) == ["net_irrigation"]
    acres.show_trouble()
    press("1 ML/ha\n")
    assert tab.outcome.text() == "It takes 404.7 m³ of irrigation an acre."
    assert asked(WaterWay.RAIN_FED) == []
    assert asked(WaterWay.REQUIREMENT) == ["water_requirement", "rainfall"]
    assert acres.document.draft == before


def test_a_rain_fed_scheme_shows_no_water_until_a_crop_is_irrigated(window):
    def water_in_sight():
        reveal(window.scheme_page)
        return [
            window.tabs.isTabVisible(3),
            window.strip.water.isVisible(),
            window.scheme_page.form.fields["water_price"].isVisible(),
            "water" in window.crops_page.editor.model.keys,
        ]

    window.document.open(example("smallholder"))
    assert not any(water_in_sight())
    reveal(tab := window.crops_page.panel.water)
    tab.ways[WaterWay.IRRIGATION].click()
    assert all(water_in_sight())


def test_deleting_every_crop_leaves_a_scheme_rain_fed(window):
    window.document.open(example("smallholder"))
    window.crops_page.editor.view.selectAll()
    window.crops_page.editor.view.delete_rows()
    assert window.document.draft.is_rain_fed


def test_more_columns_brings_a_column_that_stays_when_cleared(acres, press):
    page = acres.crops_page
    menu = page.more_button.menu()
    menu.aboutToShow.emit()
    actions = {action.text(): action for action in menu.actions()}
    actions["Min area"].trigger()
    page.editor.view.go_to(BEANS, "min_area")
    press("2\n{Up}{Delete}3\n")
    assert acres.document.draft.rows(CROPS)[BEANS]["min_area"] == 3
    actions["Add a season…"].trigger()
    assert acres.scheme_page.plot_types.view.hasFocus()


@pytest.mark.parametrize(
    ("table", "row", "key", "wrong", "right"),
    [
        (COSTS, 5, "name", "Benas", "Beans"),
        (COSTS, 5, "season", "Winter", "Long rains"),
        (COSTS, 5, "kind", "Gift", "Cost"),
        (COSTS, 5, "quantity", -4.0, "4"),
        (COSTS, 5, "unit_price", None, "3100"),
        (CROPS, BEANS, "sold_as", "bag of 0 kg", "bag of 90 kg"),
        (CROPS, BEANS, "other_costs", -1.0, "0"),
        (CROPS, BEANS, "plot_type", "Swamp", "Fields"),
        (CROPS, BEANS, "rainfall", None, "220"),
        (CROPS, BEANS, "irrigated_fraction", 7.0, "1"),
        (CROPS, BEANS, "market_size", -1.0, "900"),
        (PLOT_TYPES, 0, "max_area", -1.0, "40"),
        (DOUBTS, 0, "text", "Odd", "Rye"),
    ],
)
def test_show_me_leads_to_where_a_fault_is_mended(acres, press, table, row, key, wrong, right):
    change(acres, table, {(row, key): wrong})
    assert acres.document.review.faults
    reveal(acres.plan_page)
    acres.strip.show_me_button.click()
    press(f"{right}\n")
    assert acres.document.review.faults == ()


def test_the_table_of_all_lines_goes_when_it_is_left(acres):
    acres.crops_page.table_wanted.emit(COSTS)
    assert acres.tabs.tabText(acres.tabs.currentIndex()) == "Costs"
    reveal(acres.plan_page)
    assert not acres.tabs.isTabVisible(acres.tabs.indexOf(acres.sheet_page))


def test_the_shopping_list_follows_the_plan_and_only_budgets_have_one(acres, plan_of):
    page = acres.plan_page
    change(acres, CROPS, {(row, "max_area"): 2.0 for row in range(6)})
    plan_of(acres)
    reveal(page.shopping)
    urea = [line.cells[1:] for line in page.shopping.results.lines if line.cells[0] == "Urea"]
    # Two acres of each crop, at 3 + 4 + 4 bags and at 2 + 1 + 2.
    assert urea == [["Long rains", "bags", "22", "68,200"], ["Short rains", "bags", "10", "31,000"]]
    acres.document.open(example())
    plan_of(acres)
    assert page.tables.count() == 1


def test_an_items_price_is_brought_only_where_it_is_certain(acres, press):
    budget_of(acres, BEANS)
    acres.crops_page.panel.budget.go_to(None)
    press("urea\t2\tbags\nUrea\t50 kg\nSeed\t3\n")
    prices = [line.get("unit_price") for line in acres.document.draft.rows(COSTS)[-3:]]
    assert prices == [3100, None, None]
