"""The What if page, used as an officer would."""

from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QLabel

from acp_engine import read_scheme, solve
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.columns.what_if_tables import WHAT_IFS
from acp_engine.draft.conversion import draft_of
from acp_engine.model.scheme import Change, Lever
from acp_engine.notation.number_format import money
from acp_engine.solvers.mixed import Patience
from acp_gui.pages.base import reveal
from acp_gui.pages.what_if.areas import LOCKED, OWN
from tests.gui.waiting import settled
from tests.schemes import TAUNG_PROFIT, case_draft, hazell_with_years


@pytest.fixture
def what_if(window, qtbot):
    page = window.what_if_page
    reveal(page)

    def settle():
        qtbot.waitUntil(
            lambda: (
                not (
                    page.curve.worker.is_busy
                    or page.years.worker.is_busy
                    or window.planner.is_working
                )
            )
        )
        return page

    return settle


def test_a_percentage_that_is_typed_quickly_keeps_every_digit(window, what_if, qtbot):
    box = what_if().levers.water.box
    for typed in ("50", "120"):
        box.selectAll()
        qtbot.keyClicks(box, typed)
        assert what_if().what_if.factor(Lever.WATER) == int(typed) / 100


def test_a_move_is_saved_at_once_and_a_drag_is_one_step_of_undo(window, what_if):
    for percent in (90, 70, 50):
        what_if().levers.water.slider.setValue(percent)
        assert window.planner.plan.profit == pytest.approx(TAUNG_PROFIT)
    page = what_if()
    assert page.cards.kept.figure.text() == money(
        window.planner.results.outlook.rescue.profit, "ZAR"
    )
    # Half the quota, at 18.489105 a m³.
    assert page.cards.new.figure.text() == "ZAR 149,738,493"
    assert window.planner.plan.outlooks[0].plan.profit == pytest.approx(149_738_493)
    assert window.document.history.count() == 1
    window.document.history.undo()
    assert (what_if().cards.new.figure.text(), page.levers.water.box.value()) == (
        "ZAR 285,908,440",
        100,
    )


def test_a_lock_and_the_farmers_plan_outlast_an_edit(window, what_if, plan_of):
    model = what_if().areas
    assert not model.setData(model.index(1, LOCKED), "lots")
    model.setData(model.index(1, LOCKED), "100")
    model.setData(model.index(1, OWN), "1800")
    draft = window.document.draft
    window.document.edit("Sort", draft.with_rows(CROPS, reversed(draft.rows(CROPS))))
    plan_of(window)
    assert "under its minimum" in what_if().cards.own.remark.text()
    assert model.lines[8].cells[2:] == ["100.00", "100", "1,800"]


def test_a_click_on_the_cash_curve_shows_that_plan(window, what_if, qtbot):
    assert not what_if().curve.against.isVisible()
    window.document.edit("Cash", window.document.draft.with_settings({"cash": 2e8}))
    view = what_if().curve
    view.against.setCurrentIndex(1)
    what_if()
    qtbot.wait(100)
    point = QPointF(view.curve.amounts[10], view.curve.profits[10])
    at = view.plot.mapFromScene(view.plot.getViewBox().mapViewToScene(point))
    qtbot.mouseClick(view.plot.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert what_if().cards.new.figure.text() == f"ZAR {point.y():,.0f}"


def test_typing_down_the_farmers_plan_and_undoing_it(window, what_if, qtbot):
    window.document.edit("Price", window.document.draft.with_settings({"water_price": 1.0}))
    settled(window)
    page = what_if()
    page.table.setFocus()
    page.table.setCurrentIndex(page.areas.index(0, OWN))
    for row, text in enumerate(("4", "3")):
        qtbot.keyClicks(page.table, text)
        qtbot.keyClick(page.table.focusWidget(), Qt.Key.Key_Return)
        qtbot.waitUntil(lambda row=row: page.table.currentIndex().row() > row)
    assert page.areas.typed(OWN) == {0: 4, 1: 3}
    window.document.history.undo()
    assert page.areas.typed(OWN) == {0: 4}
    assert window.document.draft.settings["water_price"] == 1


def test_an_answer_that_arrives_while_typing_leaves_the_typing_alone(what_if, qtbot):
    page = what_if()
    page.table.setFocus()
    page.table.setCurrentIndex(page.areas.index(0, OWN))
    qtbot.keyClicks(page.table, "3")
    editor = page.table.focusWidget()
    page.levers.water.box.setValue(90)
    what_if()
    qtbot.keyClicks(editor, "0")
    assert editor.text() == "30"


DRY_PROFIT = 176_972_482.59


def test_a_what_if_is_renamed_reopened_compared_and_deleted(window, what_if):
    what_if().levers.water.box.setValue(60)
    what_if().bar.name.setText("Dry year")
    what_if().bar.name.editingFinished.emit()
    assert window.document.draft.rows(WHAT_IFS) == (
        {"name": "Dry year", "lever": "Water (%)", "value": 60},
    )
    what_if().bar.choice.activated.emit(1)
    assert (what_if().levers.water.box.value(), window.strip.status.text()) == (100, "Base plan")
    what_if().bar.choice.activated.emit(0)
    page = what_if()
    assert (page.levers.water.box.value(), window.strip.status.text()) == (60, "What if: Dry year")
    reveal(page.compared)
    assert what_if().compared.results.lines[0].cells[1:] == ["285,908,440", "176,972,483"]
    page.bar.delete_button.click()
    assert not window.document.draft.rows(WHAT_IFS)


def test_it_becomes_the_schemes_figures_in_one_step(window, what_if):
    what_if().levers.water.box.setValue(60)
    before = window.document.draft
    what_if().bar.adopt_button.click()
    assert what_if().levers.water.box.value() == 100
    assert window.document.draft.settings["water_quota"] == 5050.2
    assert window.planner.plan.profit == pytest.approx(DRY_PROFIT)
    window.document.history.undo()
    assert (window.document.draft, what_if().levers.water.box.value()) == (before, 60)


def test_export_gives_the_plan_on_screen_and_names_it(window, what_if, tmp_path):
    what_if().levers.water.box.setValue(60)
    what_if()
    assert window.strip.profit.value.text() == "ZAR 176,972,483"
    window.saver.export_plan(tmp_path / "dry.xlsx")
    window.saver.export_handout(tmp_path / "dry.pdf")
    assert solve(read_scheme(tmp_path / "dry.xlsx")).profit == pytest.approx(DRY_PROFIT)
    assert "water at 60%" in PdfReader(tmp_path / "dry.pdf").pages[0].extract_text()
    what_if().levers.water.box.setValue(1)
    assert what_if() and not window.export_button.isEnabled()
    reveal(window.plan_page)
    assert window.planner.results.to_export(Patience()).profit == pytest.approx(TAUNG_PROFIT)


def test_areas_are_typed_in_the_schemes_unit(window, what_if):
    window.document.open(case_draft("acres"))
    reveal(window.what_if_page)
    model = what_if().areas
    model.setData(model.index(0, LOCKED), "10")
    assert what_if() and model.lines[0].cells[2:4] == ["10.00", "10"]
    assert "Maize (Long rains) held at 10 acres" in what_if().moves.text()


def test_the_slider_from_most_profit_to_safest(window, what_if):
    window.document.open(draft_of(hazell_with_years()))
    settled(window)
    assert "Pepper does the most damage" in window.plan_page.reasons.toPlainText()
    window.plan_page.reasons.years_wanted.emit()
    years = what_if().years
    years.slider.setValue(years.curve.amounts.index(55_000))
    assert what_if().years.trade.text() == (
        "Giving up USD 6,993 in a usual year lifts the worst year from USD 37,559 to USD 55,000."
    )
    years.keep_button.click()
    assert what_if() and window.planner.plan.profit == pytest.approx(71_003.16)
    years.slider.setValue(0)
    what_if().years.keep_button.click()
    assert "worst_year" not in window.document.draft.settings


def test_the_invitation_leads_to_a_guessed_glut(window, what_if):
    reveal(window.plan_page)
    settled(window)
    assert "See what a bad year would do" in window.plan_page.reasons.toPlainText()
    window.plan_page.reasons.years_wanted.emit()
    what_if().years.start_buttons[1].click()
    (year,) = what_if() and window.planner.plan.years
    tomatoes = window.planner.plan.plantings[1].tonnes
    assert year.name == "Glut (guess)"
    assert year.profit == pytest.approx(TAUNG_PROFIT - 0.6 * 4332 * tomatoes)


def test_a_floor_leaves_a_what_if_its_safest_plan(window, what_if):
    poor = (Change("Poor", "Price (%)", "Carrot", "", 50),)
    window.document.open(draft_of(replace(hazell_with_years(), what_ifs=poor)))
    settled(window)
    window.plan_page.reasons.years_wanted.emit()
    years = what_if().years
    years.slider.setValue(years.slider.maximum())
    what_if().years.keep_button.click()
    plan = settled(window)
    assert plan.worst().profit == pytest.approx(60_455, abs=1)
    assert plan.outlooks[0].safest.worst().profit < 60_000


def test_water_that_fails_after_planting_shows_what_to_keep_watering(window, what_if):
    window.document.open(case_draft("dam"))
    reveal(window.what_if_page.rescue)
    what_if().bar.turn_to("Short water")
    page = what_if()
    assert (page.cards.new.figure.text(), page.cards.kept.figure.text()) == ("$ 9,000", "$ 8,600")
    assert page.rescue.advice.text().endswith("Stop watering 1 ha of Maize. Do not plant Wheat.")
    blocks = {each.text() for each in page.rescue.findChildren(QLabel)}
    assert blocks >= {"Maize\n5 ha", "Tomato\n4 ha", "Left dry\n1 ha", "Not planted\n10 ha"}
