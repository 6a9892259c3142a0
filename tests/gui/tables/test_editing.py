import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QLabel, QLineEdit, QMenu

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import draft_of
from acp_gui.shell import application
from acp_gui.tables.base_view import Role
from acp_gui.tables.delegate import arrow_room
from acp_gui.tables.draft_model import DraftModel
from tests.schemes import TAUNG_PROFIT, crop, field


def shown(model, row):
    return [model.index(row, at).data() for at in range(model.columnCount())]


def test_the_example_opens_on_its_plan_and_is_labelled(window):
    assert window.tabs.currentWidget() is window.plan_page
    assert window.strip.profit.value.text() == "ZAR 285,908,440"
    assert window.strip.land.value.text() == "1,750 of 1,750 ha"
    assert "Illustrative" in window.plan_page.note.text()
    assert shown(window.plan_page.table.results, 1)[2:4] == ["Tomato", "1,401.06"]


def test_the_models_keep_qts_contract(window, qtmodeltester):
    qtmodeltester.check(DraftModel(window.document, CROPS))
    qtmodeltester.check(window.plan_page.table.results)
    assert shown(window.crops_page.editor.model, 3)[-2:] == ["7,000", "7,353"]


def test_the_strip_follows_an_edit_and_its_undo(window, type_in, plan_of):
    type_in(window, window.crops_page.editor, 0, "price", "1285.52")
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT + 16_000)
    assert window.strip.profit.value.text() == "ZAR 285,924,440"
    assert window.crops_page.editor.view.currentIndex().row() == 1
    window.document.history.undo()
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT)


def test_an_old_plan_is_never_current(window, plan_of, tmp_path):
    old = window.planner.plan
    for quota in (5000.0, 6000.0, 7000.0):
        window.document.edit("", window.document.draft.with_settings({"water_quota": quota}))
        assert window.planner.plan is None
        assert window.strip.profit.value.text() == "–"
        assert not window.export_button.isEnabled()
    assert plan_of(window).water_m3 == pytest.approx(7000 * 1750)
    window.planner.adopt(old)
    assert window.planner.plan is not old


def test_a_bad_cell_is_kept_marked_and_found(window, type_in, tmp_path):
    editor = window.crops_page.editor
    type_in(window, editor, 3, "price", "ask co-op")
    cell = editor.model.index(3, editor.model.keys.index("price"))
    assert cell.data() == "ask co-op"
    assert "not a number" in cell.data(Role.ToolTipRole)
    assert cell.data(Role.BackgroundRole) is not None
    assert "Row 4: Maize, Price" in editor.fault_list.item(0).text()
    window.tabs.setCurrentWidget(window.plan_page)
    assert "Maize, Price" in window.plan_page.notice.text()
    window.show_trouble()
    assert editor.view.isVisible()
    assert editor.view.currentIndex() == cell
    assert not window.saver.export_plan(tmp_path / "p.xlsx")


def test_no_plan_says_so(window, qtbot, plan_of):
    field = window.scheme_page.form.fields["water_quota"]
    field.selectAll()
    qtbot.keyClicks(field, "200")
    qtbot.keyClick(field, Qt.Key.Key_Return)
    assert plan_of(window) is None
    assert window.strip.status.text() == "No plan is possible"
    assert "165,313 m³" in window.plan_page.notice.text()


def test_add_duplicate_and_delete_rows(window, qtbot):
    window.tabs.setCurrentWidget(window.crops_page)
    editor = window.crops_page.editor
    editor.view.go_to(1)
    editor.duplicate_button.click()
    assert shown(editor.model, 2)[0] == "Tomato 2"
    editor.delete_button.click()
    assert shown(editor.model, 2)[0] == "Pumpkin"
    editor.add_button.click()
    assert shown(editor.model, 3)[:3] == ["", "Double-crop", "Summer"]
    assert len(editor.model.rows) == 11


def test_a_season_is_completed_and_the_typing_goes_on(window, press):
    window.tabs.setCurrentWidget(window.crops_page)
    window.crops_page.editor.view.go_to(10)
    press("Rye\td\tw\t3\t4000\nOats\n")
    rye, oats = window.document.draft.rows(CROPS)[10:]
    assert list(rye.values()) == ["Rye", "Double-crop", "Winter", 3, 4000]
    assert oats["name"] == "Oats"


def test_a_unit_is_never_completed_with_a_weight(acres, press):
    acres.crops_page.editor.model.choose_column("sold_as", True)
    acres.crops_page.editor.view.go_to(0, "sold_as")
    press("bag\t")
    assert acres.document.draft.rows(CROPS)[0]["sold_as"] == "bag"


def test_the_arrow_offers_that_plot_types_seasons(window, qtbot):
    window.tabs.setCurrentWidget(window.crops_page)
    view = window.crops_page.editor.view
    view.go_to(1, "season")
    arrow = arrow_room(view.visualRect(view.currentIndex())).center()
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=arrow)
    menu = view.findChild(QMenu)
    assert [action.text() for action in menu.actions()] == ["Summer", "Winter", "All year"]
    menu.actions()[1].trigger()
    menu.close()
    assert view.currentIndex().data() == "Winter"


def test_escape_and_shift_tab_leave_a_table(window, press):
    window.tabs.setCurrentWidget(window.crops_page)
    view = window.crops_page.editor.view
    for keys in ("\t{Escape}", "{Backtab}"):
        view.go_to(0)
        press(keys)
        assert not view.hasFocus()


def test_a_column_that_a_doubt_brings_up_does_not_take_the_next_figure(window, press):
    window.document.open(draft_of(field(crop("Maize", irrigated_fraction=0))))
    window.tabs.setCurrentWidget(window.crops_page)
    editor = window.crops_page.editor
    editor.view.go_to(0)
    press("Banana\t9\t200\t50\tKale\t")
    assert "max_area" in editor.model.keys
    assert [row["name"] for row in window.document.draft.rows(CROPS)] == ["Banana", "Kale"]


def test_undo_reaches_the_scheme_from_a_field_that_is_not_being_typed_in(window, type_in, qtbot):
    before = window.document.draft
    type_in(window, window.crops_page.editor, 0, "price", "999")
    window.tabs.setCurrentWidget(window.scheme_page)
    (field_, *_) = filter(QLineEdit.isVisible, window.scheme_page.findChildren(QLineEdit))
    window.activateWindow()
    field_.setFocus()
    qtbot.waitUntil(field_.hasFocus)
    qtbot.keyClick(field_, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert window.document.draft == before


def test_a_decimal_comma_system(window, type_in, plan_of):
    application.use_marks_of(QLocale("de_DE"))
    type_in(window, window.crops_page.editor, 0, "price", "1.285,52")
    type_in(window, window.crops_page.editor, 0, "crop_yield", "16,000")
    assert plan_of(window).profit == pytest.approx(TAUNG_PROFIT + 16_000)
    assert window.strip.profit.value.text() == "ZAR 285.924.440"
    assert shown(window.crops_page.editor.model, 0)[4] == "1.285,52"


def test_markup_in_a_name_stays_text(window, type_in):
    type_in(window, window.crops_page.editor, 0, "name", "<b>x</b>")
    cell = window.crops_page.editor.model.index(0, 0)
    assert cell.data() == "<b>x</b>"
    assert "&lt;b&gt;x" in cell.data(Role.ToolTipRole)
    assert {text.textFormat() for text in window.findChildren(QLabel)} == {Qt.TextFormat.PlainText}
