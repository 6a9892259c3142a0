import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QApplication

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Unreadable
from acp_gui.shell import application
from tests.schemes import taung


@pytest.fixture
def view(window):
    window.tabs.setCurrentWidget(window.crops_page)
    return window.crops_page.editor.view


def cells(window, key):
    return [row.get(key) for row in window.document.draft.rows(CROPS)]


def paste(view, row, key, text):
    view.go_to(row, key)
    QApplication.clipboard().setText(text)
    view.paste()


def test_a_paste_adds_rows_and_is_one_step(window, view):
    paste(view, 9, "crop_yield", "1\tR 2,500.50\r\n2\t1,200\r\n")
    assert cells(window, "price")[9:] == [2500.5, 1200]
    window.document.history.undo()
    assert window.document.review.scheme == taung()


def test_the_column_settles_the_decimal_mark(window, view):
    paste(view, 0, "crop_yield", "9,99\n1,250")
    assert cells(window, "crop_yield")[:2] == [9.99, 1.25]
    paste(view, 0, "crop_yield", "9,99\n1,250\n2.5")
    assert isinstance(cells(window, "crop_yield")[1], Unreadable)


def test_one_cell_fills_the_selection(window, view):
    view.selectColumn(view.cells.keys.index("min_area"))
    QApplication.clipboard().setText("5\n")
    view.paste()
    assert cells(window, "min_area") == [5] * 10


def test_a_block_that_does_not_fit_changes_nothing(window, view):
    paste(view, 0, "max_area", "\t".join("12345"))
    assert "more columns" in window.prompts.asked[0]
    assert not window.document.is_modified


def test_copying_follows_the_locale_and_keeps_text_as_text(window, view, qtbot):
    application.use_marks_of(QLocale("de_DE"))
    paste(view, 0, "name", "'=1+1")
    view.selectRow(0)
    qtbot.keyClick(view, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    text = QApplication.clipboard().text()
    assert text.startswith("'=1+1\tSingle-crop\tAll year\t16\t1185,52\t")
    paste(view, 1, "name", text)
    first, second = window.document.draft.rows(CROPS)[:2]
    assert all(first.get(key) == second.get(key) for key in view.cells.keys)


def test_a_table_with_headers_is_matched_by_name(window, view):
    paste(view, 0, "name", "Price per kg\tCrop\n5\tTomato\n")
    assert cells(window, "price")[:2] == [1185.52, 5000]


def test_the_whole_table_comes_back_unchanged(window, view):
    view.selectAll()
    view.copy()
    view.paste()
    assert window.prompts.asked == ["Import"]
    assert window.document.review.scheme == taung()


def test_sorting_turns_about_and_can_be_undone(window, view):
    margin = view.cells.columnCount() - 1
    view.sort(margin)
    view.sort(margin)
    assert cells(window, "name")[:2] == ["Tomato", "Cabbage"]
    view.sort(0)
    assert cells(window, "name")[:2] == ["Barley", "Cabbage"]
    window.document.history.setIndex(0)
    assert window.document.review.scheme == taung()


def test_a_copied_harvest_keeps_its_unit(acres):
    view = acres.crops_page.editor.view
    view.selectRow(0)
    view.copy()
    paste(view, 6, "name", QApplication.clipboard().text())
    assert [cells(acres, key)[6] for key in ("sold_as", "crop_yield", "price")] == [
        "bag of 90 kg",
        21,
        3500,
    ]


def test_ditto_marks_do_not_swallow_the_rows_between_them(window, view):
    QApplication.clipboard().setText('Okra\t3\t200\r\nKale\t6\t"\r\nLeek\t4\t"\r\nYam\t5\t150\r\n')
    view.go_to(10, "name")
    view.paste()
    names = [row["name"] for row in window.document.draft.rows(CROPS)[10:]]
    assert names == ["Okra", "Kale", "Leek", "Yam"]
