import time

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest

from acp_engine import solve
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.checklist.items import Topic
from acp_gui.controls.aside import WaitingDialog, read_aside
from tests.gui.import_dialog.driving import (
    answer,
    choose,
    controls_of,
    dialog_for,
    from_more,
    select,
    views,
)
from tests.schemes import TAUNG_PROFIT, saved, scheme_of, taung
from tests.untidy import (
    ACRES,
    MOST,
    PLOT,
    SEASON,
    YIELD,
    changed,
    table,
    text_file,
    whole,
    without,
    written,
)


def fill_in(dialog):
    for key, text in {
        "total_area": "1 750",
        "water_quota": "8417",
        "water_price": "0.0877",
    }.items():
        dialog.settings.fields[key].insert(text)


def test_a_clean_file_opens_with_no_dialog(new_window, plan_of, tmp_path):
    window = new_window()
    window.opener.open(saved(taung(), tmp_path / "s.xlsx"))
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)
    assert (window.prompts.asked, window.isWindowModified()) == ([], False)
    assert new_window().welcome.recent_buttons[0].text() == "s.xlsx"


def test_a_bare_table_asks_for_land_and_water(new_window, plan_of, tmp_path):
    window = new_window()
    window.prompts.paths, window.prompts.in_dialog = (
        [text_file(tmp_path, without(table(), PLOT))],
        fill_in,
    )
    window.welcome.import_button.click()
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)
    assert window.isWindowModified()


def test_a_question_must_be_answered_and_its_answer_is_offered_again(new_window, plan_of, tmp_path):
    def type_weight(dialog):
        (field,) = controls_of(dialog, "weight:bag")
        QTest.keyClicks(field, "50")
        QTest.keyClick(field, Qt.Key.Key_Return)
        assert dialog.isVisible()

    bags = changed(table(), YIELD, "Yield (bags/acre)", lambda tonnes: tonnes * 20 / ACRES)
    path, window = whole(tmp_path, bags), new_window()
    window.opener.open(path)
    assert not window.document.is_open

    window.prompts.in_dialog = type_weight
    window.opener.open(path)
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)

    later = new_window()
    later.opener.open(whole(tmp_path, [*bags[:1], *bags[:0:-1]]))
    assert plan_of(later).profit == pytest.approx(TAUNG_PROFIT)
    assert later.prompts.asked == ["Import"]


def test_a_columns_meaning_and_unit_are_corrected_on_the_sheet(new_window, plan_of, tmp_path):
    def correct(dialog):
        select(dialog, "K2")
        assert dialog.sheet.meanings.description.text() == "K2 is left out."
        from_more(dialog, "Something else", "Max area")
        from_more(dialog, "Unit", "acres")
        assert dialog.sheet.model.headerData(MOST, Qt.Orientation.Horizontal) == "K\nMax area"

    window = new_window()
    window.prompts.in_dialog = correct
    window.opener.open(whole(tmp_path, changed(table(), MOST, "Size", lambda _: 100 * ACRES)))
    assert plan_of(window).scheme.crops[1].max_area == pytest.approx(100)


def test_a_season_that_may_overlap_is_asked_about(new_window, plan_of, tmp_path):
    def settle(dialog):
        assert not dialog.import_button.isEnabled()
        answer(dialog, "season:long", "All year")
        fill_in(dialog)

    rows = changed(table(), SEASON, by=lambda season: season.replace("All year", "Long"))
    window = new_window()
    window.prompts.in_dialog = settle
    window.opener.open(text_file(tmp_path, without(rows, PLOT)))
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)


def test_a_table_in_unknown_words_is_pointed_at_turned_and_trimmed(new_window, plan_of, tmp_path):
    def settle(dialog):
        dialog.sheet.stop_pointing()
        select(dialog, "A2:D5")
        from_more(dialog, "Use the selected cells")
        from_more(dialog, "Swap rows and columns")
        select(dialog, "D2")
        from_more(dialog, "Leave out these columns")
        answer(dialog, "yield", "Mavuno (t/ha)")
        answer(dialog, "price", "Bei (per t)")
        answer(dialog, "is:gharama", "A cost item")
        dialog.settings.fields["total_area"].insert("10")
        shown.append(dialog.draft)

    text = (
        "2024\nZao,Teff,Oats,Weeds\nMavuno (t/ha),2,1,9\nBei (per t),600,700,900\nGharama,400,450,1"
    )
    window, shown = new_window(), []
    window.prompts.in_dialog = settle
    window.opener.open(written(tmp_path, text))
    assert window.document.draft == shown[0]
    assert [(c["name"], c["price"]) for c in shown[0].rows(CROPS)] == [("Teff", 600), ("Oats", 700)]


def test_a_long_reading_leaves_the_window_alive_and_can_be_cancelled(new_window, qtbot):
    def endless():
        try:
            while True:
                stop_if_asked()
                time.sleep(0.01)
        finally:
            ended.append(True)

    def cancel():
        if dialog := window.findChild(WaitingDialog):
            dialog.cancel_button.click()

    window, ended, timer = new_window(), [], QTimer(interval=20, timeout=cancel)
    timer.start()
    assert read_aside(window, "big.xlsx", endless) is None
    timer.stop()
    qtbot.waitUntil(lambda: bool(ended))


def test_dropped_prices_update_by_name_as_one_step(window, qtbot, tmp_path):
    path = text_file(tmp_path, [["Crop", "Price (R/kg)"], ["tomato", 5], ["Maize", 2.5]])
    before, data = window.document.draft, QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    buttons, keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    shown = []
    window.prompts.in_dialog = lambda d: shown.append(views(d, Topic.CHANGES)[0].item)
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, buttons, keys))
    qtbot.waitUntil(lambda: window.document.draft != before)
    assert shown[0].figure == "4,332.00 → 5,000.00"
    prices = [crop["price"] for crop in window.document.draft.rows(CROPS)]
    assert prices[:4] == [1185.52, 5000, 1577.09, 2500]
    window.document.history.undo()
    assert window.document.draft == before


def test_a_question_keeps_its_place_once_answered(window, tmp_path):
    text = "Crop,Price (per t)\nTomatoes,4000\nCabbages,1500"
    dialog = dialog_for(window, tmp_path, text, window.document.draft)
    first, second = (view.item.question for view in views(dialog, Topic.QUESTIONS))
    answer(dialog, first.id, "Tomato")
    assert [v.item.question.id for v in views(dialog, Topic.QUESTIONS)] == [first.id, second.id]
    assert dialog.focusWidget() is controls_of(dialog, second.id)[0]

    answer(dialog, second.id, "Cabbage")
    assert Topic.QUESTIONS not in dialog.list.sections
    assert not views(dialog, Topic.ANSWERS)
    dialog.list.sections[Topic.ANSWERS].fold_button.click()
    assert [v.item.question.answer for v in views(dialog, Topic.ANSWERS)] == ["Tomato", "Cabbage"]

    dialog.list.restart_button.click()
    assert not dialog.outcome.answers


def test_enter_on_a_choice_answers_and_does_not_import(window, tmp_path):
    dialog = dialog_for(
        window, tmp_path, "Crop,Price (per t)\nTomatoes,4000", window.document.draft
    )
    QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    assert dialog.outcome.is_ready
    assert dialog.isVisible()


def test_an_update_that_changes_nothing_cannot_be_imported(window, tmp_path):
    dialog = dialog_for(window, tmp_path, "Crop,Price (per t)\nTomato,4332", window.document.draft)
    assert views(dialog, Topic.CHANGES)[0].item.title == "Nothing would change"
    assert not dialog.import_button.isEnabled()


def test_a_file_can_replace_the_crops_or_start_a_scheme(window, tmp_path):
    text = "Crop,Yield (t/ha),Price (per t),Cost (per ha)\nMaize,2,600,400"
    dialog = dialog_for(window, tmp_path, text, window.document.draft)
    assert len(dialog.draft.rows(CROPS)) == len(window.document.draft.rows(CROPS))
    choose(dialog.modes, "Replace the scheme's crops")
    assert len(dialog.draft.rows(CROPS)) == 1
    choose(dialog.modes, "Start a new scheme")
    assert "total_area" in dialog.settings.fields


def test_the_guess_of_what_a_file_holds_comes_first_and_can_be_changed(window, tmp_path):
    text = "Farmer,Area (ha)\nPlot 1,2\nPlot 2,3"
    dialog = dialog_for(window, tmp_path, text, window.document.draft)
    assert (dialog.holds.currentIndex(), dialog.holds.currentText()) == (0, "Farmers")
    assert [view.item.figure for view in views(dialog, Topic.FARMERS)] == ["2 ha", "3 ha"]
    assert dialog.import_button.text() == "Import 2 farmers"
    choose(dialog.holds, "Prices")
    assert dialog.outcome.answers == {"holds": "Prices"}


def test_a_pasted_table_is_imported(new_window):
    window = new_window()
    window.opener.import_text("Crop\tYield (t/ha)\tPrice (per t)\tCost (per ha)\nTeff\t2\t600\t400")
    assert window.document.draft.rows(CROPS)[0]["name"] == "Teff"


def test_a_bare_table_takes_the_years_water_as_a_volume(window, tmp_path):
    text = "Crop,Net irrigation (mm),Yield (t/ha),Price (per t),Cost (per ha)\nTeff,100,2,600,400"
    dialog = dialog_for(window, tmp_path, text)
    for key, typed in (("total_area", "50"), ("water_volume", "20,000 m3"), ("water_price", "0")):
        dialog.settings.fields[key].insert(typed)
    assert solve(scheme_of(dialog.draft)).areas == pytest.approx([20])
