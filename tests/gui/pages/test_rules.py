"""The Limits and Water pages, used as an officer would."""

import pytest
from PySide6.QtCore import QUrl

from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.model.scheme import BudgetLine
from acp_gui.pages.base import reveal
from tests.engine.analysis.test_rules import knapsack
from tests.schemes import TAUNG_PROFIT, crop, field


def test_a_ready_start_caps_the_tomatoes(window, plan_of):
    def fill_in(dialog):
        dialog.crops.item(1).setSelected(True)
        dialog.accept()
        assert dialog.complaint.text() == "Fill in At most."
        dialog.figure.setText("10")

    window.prompts.in_dialog = fill_in
    window.limits_page.start_buttons[-1].click()
    assert plan_of(window).areas[1] == pytest.approx(175)
    assert "Crop group is at its limit of 175 ha" in window.plan_page.reasons.toPlainText()
    window.document.history.undo()
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)


def test_food_is_asked_for_one_household_in_what_it_is_sold_as(acres, plan_of):
    def fill_in(dialog):
        dialog.product.setCurrentText(acres.planner.plan.scheme.crops[1].name)
        assert dialog.eaten.title.text() == "One household eats in a year (bags of 90 kg)"
        dialog.eaten.setText("9 bags")
        dialog.households.setText("10")
        dialog.price.setText("1")
        assert "under its selling price" in dialog.lack()
        dialog.price.clear()

    acres.prompts.in_dialog = fill_in
    acres.limits_page.start_buttons[1].click()
    assert plan_of(acres).plantings[1].harvest == pytest.approx(90)
    assert acres.limits_page.products.isVisible() == acres.limits_page.isVisible()
    acres.document.edit("Farmers", acres.document.draft.with_settings({"farmers": 5.0}))
    assert acres.banner.action.text() == "Scale them to 5"
    acres.banner.action.click()
    assert plan_of(acres).plantings[1].harvest == pytest.approx(45)


def test_cash_through_the_year_asks_for_the_seasons_months(window, plan_of):
    def fill_in(dialog):
        dialog.month.setCurrentText("March")
        assert "Fill in Cash available" in dialog.lack()
        for key, text in (("cash", "500"), ("credit", "300"), ("interest", "2")):
            dialog.fields[key].setText(text)
        assert "month of Main" in dialog.lack()
        dialog.seasons.fields["Main"].setText("March to July")

    window.document.open(draft_of(field(crop("Maize", 300, other_costs=100))))
    window.prompts.in_dialog = fill_in
    window.limits_page.start_buttons[2].click()
    assert plan_of(window).profit == pytest.approx(8 * 200 - 30)
    reveal(window.plan_page)
    reveal(window.plan_page.purse)
    assert window.plan_page.purse.verdict.text().startswith("Borrow up to 300, from March to July.")


@pytest.mark.parametrize("way", ["start", "warning"])
def test_a_rotation_is_added_by_its_start_or_from_the_warning(way, window, plan_of):
    window.document.open(draft_of(field(crop("Tomato", 900), crop("Maize", 100), area=30)))
    plan_of(window)
    if way == "start":
        window.limits_page.start_buttons[3].click()
    else:
        assert "Add this rotation" in window.plan_page.reasons.toPlainText()
        window.plan_page.reasons.anchorClicked.emit(QUrl("#offer:0"))
    assert plan_of(window).areas == pytest.approx((10, 20))


def test_the_labour_form_again_changes_the_same_limit(window, plan_of):
    shown = []

    def fill_in(dialog):
        shown.append(dialog.days.text())
        dialog.days.setText(str(500 * len(shown)))
        dialog.period.setCurrentText("in the whole year")

    window.prompts.in_dialog = fill_in
    for _ in range(2):
        window.limits_page.start_buttons[0].click()
    assert shown == ["", "500"]
    assert [(e.name, e.at_most) for e in plan_of(window).scheme.limits] == [("Labour", 1000)]


def test_the_labour_form_asks_what_days_with_a_price_cost(window, plan_of):
    weeding = BudgetLine("Tomato", "", "Weeding", 10, "day", 5)
    window.document.open(draft_of(field(crop("Tomato", 200), costs=(weeding,))))

    def fill_in(dialog):
        dialog.period.setCurrentText("in the whole year")
        dialog.days.setText("200")
        dialog.wage.setText("8")
        assert dialog.lack() == "Choose what the days cost."
        dialog.paid.setCurrentText("Ours cost 5, and more cost 8")

    window.prompts.in_dialog = fill_in
    window.limits_page.start_buttons[0].click()
    assert plan_of(window).profit == pytest.approx(20_000 - 200 * 5 - 800 * 8)
    assert not window.document.review.doubts

    def more_days(dialog):
        assert dialog.wage.text() == "8"
        dialog.days.setText("300")

    window.prompts.in_dialog = more_days
    window.limits_page.start_buttons[0].click()
    assert plan_of(window).profit == pytest.approx(20_000 - 300 * 5 - 700 * 8)
    assert not window.document.review.doubts


def test_the_wages_return_when_the_limit_that_made_them_free_is_deleted(window, plan_of):
    weeding = BudgetLine("Tomato", "", "Weeding", 10, "day", 5)
    window.document.open(start := draft_of(field(crop("Tomato", 200), costs=(weeding,))))

    def fill_in(dialog):
        dialog.period.setCurrentText("in the whole year")
        dialog.days.setText("200")
        dialog.wage.setText("8")
        dialog.paid.setCurrentText("Our 200 days are free, and more cost 8")

    window.prompts.in_dialog = fill_in
    window.limits_page.start_buttons[0].click()
    assert plan_of(window).profit == pytest.approx(20_000 - 800 * 8)
    assert not window.document.review.doubts
    window.limits_page.limits.view.go_to(0)
    window.limits_page.limits.view.delete_rows()
    assert window.document.draft == start
    assert plan_of(window).profit == pytest.approx(20_000 - 1000 * 5)


def test_labour_is_typed_beside_each_crop(window, plan_of, qtbot):
    def fill_in(dialog):
        dialog.days.setText("20000")
        dialog.period.setCurrentText("in the whole year")

    window.prompts.in_dialog = fill_in
    window.limits_page.start_buttons[0].click()
    model = window.limits_page.uses.model()
    model.setData(model.index(1, model.columnCount() - 1), "200")
    assert plan_of(window).areas[1] == pytest.approx(100)


def test_the_reasons_keep_a_name_as_text(window, plan_of):
    window.document.open(draft_of(field(crop("<b>x</b>"), crop("Kale", 5))))
    plan_of(window)
    assert "rests on <b>x</b>" in window.plan_page.reasons.toPlainText()


def test_a_long_proof_can_be_stopped(window, plan_of, qtbot):
    window.document.open(draft_of(knapsack()))
    qtbot.waitUntil(window.strip.stop_button.isVisible, timeout=20_000)
    qtbot.wait(1000)
    window.strip.stop_button.click()
    assert plan_of(window).status == "feasible"
    assert window.strip.status.text() == "Not proven best"


def test_water_from_the_library_and_the_months(window, plan_of):
    page, document = window.water_page, window.document
    page.months_button.click()
    months = {
        (at, key): size for at in range(12) for key, size in (("et0", 5.0), ("rainfall", 0.0))
    }
    document.edit("Paste", with_cells(document.draft, CLIMATE, months))

    def choose(dialog):
        dialog.crop.setCurrentIndex(0)
        assert dialog.kind.currentText() == "Lucerne (alfalfa)"
        dialog.date.setText("1 Jan")

    window.prompts.in_dialog = choose
    page.library_button.click()
    assert document.draft.rows(CALENDAR)[0]["kc_mid"] == 0.95
    lucerne = plan_of(window).plantings[0]
    assert lucerne.water == pytest.approx(lucerne.area * 17_337.5 * lucerne.crop.irrigated_fraction)
    window.crops_page.editor.model.choose_column("water_requirement", True)
    assert window.crops_page.editor.model.index(0, 3).data() == "1,734 (climate)"
    reveal(page.budget)
    assert page.budget.months.results.lines[0].cells[0] == "Lucerne"


def test_show_me_turns_to_a_fault_in_the_calendar(window):
    window.document.edit("Type", with_cells(window.document.draft, CALENDAR, {(0, "name"): "Rye"}))
    window.show_trouble()
    assert window.water_page.calendar.isVisible()
