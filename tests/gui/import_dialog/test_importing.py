import time

import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from acp_engine import solve
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.open_import import Importer
from acp_gui.controls.aside import WaitingDialog, read_aside
from acp_gui.import_dialog.dialog import ImportDialog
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


def choose(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())
    QApplication.processEvents()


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


def select(dialog, first, last):
    view, model = dialog.sheet.view, dialog.sheet.model
    view.setCurrentIndex(model.index(*first))
    cells = QItemSelection(model.index(*first), model.index(*last))
    view.selectionModel().select(cells, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def test_a_question_must_be_answered_and_its_answer_is_offered_again(new_window, plan_of, tmp_path):
    def type_weight(dialog):
        field = dialog.questions.fields["weight:bag"]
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
        select(dialog, (1, MOST), (1, MOST))
        assert dialog.sheet.meaning.currentText() == "Leave out"
        choose(dialog.sheet.meaning, "Max area")
        choose(dialog.sheet.unit, "acres")
        assert dialog.sheet.model.headerData(MOST, Qt.Orientation.Horizontal) == "K\nMax area"

    window = new_window()
    window.prompts.in_dialog = correct
    window.opener.open(whole(tmp_path, changed(table(), MOST, "Size", lambda _: 100 * ACRES)))
    assert plan_of(window).scheme.crops[1].max_area == pytest.approx(100)


def test_a_season_that_may_overlap_is_asked_about(new_window, plan_of, tmp_path):
    def settle(dialog):
        assert not dialog.import_button.isEnabled()
        choose(dialog.questions.fields["season:long"], "All year")
        fill_in(dialog)

    rows = changed(table(), SEASON, by=lambda season: season.replace("All year", "Long"))
    window = new_window()
    window.prompts.in_dialog = settle
    window.opener.open(text_file(tmp_path, without(rows, PLOT)))
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)


def test_a_table_in_unknown_words_is_pointed_at_turned_and_trimmed(new_window, plan_of, tmp_path):
    def settle(dialog):
        select(dialog, (1, 0), (4, 3))
        dialog.sheet.table_button.click()
        dialog.sheet.turn_button.click()
        select(dialog, (1, 3), (1, 3))
        dialog.sheet.skip_button.click()
        for id_, choice in (("yield", "Mavuno (t/ha)"), ("price", "Bei (per t)")):
            choose(dialog.questions.fields[id_], choice)
        choose(dialog.questions.fields["is:gharama"], "A cost item")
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
    window.prompts.in_dialog = lambda d: shown.append(d.results.currentWidget().results.lines[0])
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, buttons, keys))
    qtbot.waitUntil(lambda: window.document.draft != before)
    assert shown[0].cells[2:] == ("4,332.00", "5,000.00")
    prices = [crop["price"] for crop in window.document.draft.rows(CROPS)]
    assert prices[:4] == [1185.52, 5000, 1577.09, 2500]
    window.document.history.undo()
    assert window.document.draft == before


def test_a_question_keeps_its_place_once_answered(window, tmp_path):
    text = "Crop,Price (per t)\nTomatoes,4000\nCabbages,1500"
    importer = Importer.of_file(written(tmp_path, text), tmp_path / "answers.json")
    dialog = ImportDialog(window, importer, window.document.draft)
    first, second = dialog.questions.fields
    dialog.answer(first, "Tomato")
    assert list(dialog.questions.fields) == [first, second]


def test_a_bare_table_takes_the_years_water_as_a_volume(window, tmp_path):
    text = "Crop,Net irrigation (mm),Yield (t/ha),Price (per t),Cost (per ha)\nTeff,100,2,600,400"
    importer = Importer.of_file(written(tmp_path, text), tmp_path / "answers.json")
    dialog = ImportDialog(window, importer, None)
    for key, typed in (("total_area", "50"), ("water_volume", "20,000 m3"), ("water_price", "0")):
        dialog.settings.fields[key].insert(typed)
    assert solve(scheme_of(dialog.draft)).areas == pytest.approx([20])
