"""A crop's budget as the one place for what it gives and takes."""

import pytest

from acp_engine.draft.columns.climate_tables import CALENDAR, STAGE_KEYS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import draft_of
from acp_engine.model.scheme import BudgetLine, PlotType
from acp_gui.pages.base import reveal
from acp_gui.pages.crops.budget_model import RowKind
from tests.gui.pages.test_crops import MAIZE, SORGHUM, budget_of, change
from tests.schemes import ONE_BUDGET_PROFIT, case_draft, crop, field


def test_the_known_case(window, plan_of):
    window.document.open(case_draft("one-budget"))
    assert plan_of(window).profit == pytest.approx(ONE_BUDGET_PROFIT)
    reveal(window.crops_page)
    assert window.crops_page.panel.budget.model.keys[-2:] == ("when", "uses")


def test_a_harvest_and_the_lines_that_follow_one(acres, press):
    tab = acres.crops_page.panel.budget
    budget_of(acres, SORGHUM)
    assert len(tab.model.keys) == 5
    tab.go_to(None)
    press("Sacks\t\t\t60 per bag\nBroker\t\t\t8%\n")
    tab.view.go_to(tab.model.row_of(RowKind.NEW_HARVEST))
    press("Straw\t10 bales\t90\n")
    change(acres, CROPS, {(SORGHUM, "crop_yield"): 10.0, (SORGHUM, "price"): 4000.0})
    budget = budget_of(acres, SORGHUM)
    assert budget["Straw"][-1] == "900.00"
    assert (budget["Sacks"][0], budget["Sacks"][-1]) == ("= 10", "600.00")
    assert budget["Broker"][-2:] == ("8%", "3,272.00")


def test_fertiliser_at_so_much_a_bag_does_not_follow_the_harvest(acres, press):
    budget_of(acres, SORGHUM)
    acres.crops_page.panel.budget.go_to(None)
    press("Lime\t2\tbag\t500 per bag\n")
    assert budget_of(acres, SORGHUM)["Lime"][-1] == "1,000.00"


def test_a_line_of_two_seasons_is_split_in_one_step(window, press):
    scheme = field(
        *(crop("Maize", season=season) for season in "AB"),
        plot_types=(PlotType("Field", ("A", "B")),),
        costs=(BudgetLine("Maize", "", "Seed", 2, "kg", 3),),
    )
    window.document.open(draft_of(scheme))
    reveal(window.crops_page)
    tab = window.crops_page.panel.budget
    tab.view.go_to(list(budget_of(window, 1)).index("Seed (shared)"), "quantity")
    tab.split_button.click()
    press("5\n")
    assert [budget_of(window, row)["Seed"][-1] for row in (0, 1)] == ["6.00", "15.00"]


def test_the_labour_start_takes_its_days_from_the_budgets(acres, plan_of):
    def fill_in(dialog):
        assert dialog.items.texts() == ["Labour"]
        dialog.days.setText("180")
        dialog.period.setCurrentText("in the whole year")

    acres.prompts.in_dialog = fill_in
    change(acres, CROPS, {(row, "max_area"): 0.0 for row in range(1, 6)})
    acres.limits_page.start_buttons[0].click()
    # Maize takes 18 days an acre.
    assert plan_of(acres).scheme.area.count(plan_of(acres).areas[MAIZE]) == pytest.approx(10)


def test_a_red_cost_cell_can_be_typed_in(acres, type_in):
    editor = acres.crops_page.editor
    change(acres, CROPS, {(row, "other_costs"): None for row in range(6)})
    type_in(acres, editor, 6, "name", "Okra")
    change(acres, CROPS, {(6, "crop_yield"): 3.0, (6, "price"): 900.0})
    assert (6, "other_costs") in [(each.row, each.key) for each in acres.document.review.faults]
    type_in(acres, editor, 6, "other_costs", "700")
    assert acres.document.draft.rows(CROPS)[6]["other_costs"] == 700


def test_the_library_fits_its_stages_to_a_crops_dates(window):
    maize = crop("Maize", from_date="1 March", to_date="8 June")
    window.document.open(draft_of(field(maize, plot_types=(PlotType("Field", ("By date",)),))))
    window.water_page.library_button.click()
    (calendar,) = window.document.draft.rows(CALENDAR)
    assert (calendar["planting_date"], sum(calendar[key] for key in STAGE_KEYS)) == ("1 March", 100)
