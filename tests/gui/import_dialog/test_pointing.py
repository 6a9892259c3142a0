"""Crops that are added by pointing at their cells."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from acp_engine.reading.checklist.items import Status
from tests.gui.import_dialog.driving import (
    answer,
    click_cells,
    dialog_for,
    margins,
    press,
    select,
    views,
)

NO_LAYOUT = "Oru 7,,,\n,Dovi,,Kemb\nMaize,Tasu 3,900,\n,,,\n,12,Kemb,340\n,,Beans,\n401,Dovi,,1100"
FORM = "{}\nDovi,{}\nKemb,130\nTasu,45\nOru,{}"


def point_at(dialog, *blocks):
    for cells in blocks:
        click_cells(dialog, cells)


def test_a_file_with_no_layout_opens_ready_for_pointing_and_gives_its_crops(window, tmp_path):
    dialog = dialog_for(window, tmp_path, NO_LAYOUT)
    assert dialog.sheet.is_pointing
    assert not dialog.import_button.isEnabled()
    point_at(dialog, "A3", "C3", "D5")
    dialog.sheet.pointing.skip_button.click()
    assert dialog.outcome.answers == {"budget:A3": "C3,D5", "other-budgets": "Keep"}
    answer(dialog, "budget-unit", "per ha")

    dialog.list.point_button.click()
    for cell in ("C6", "D7", "A7"):
        select(dialog, cell)
        QTest.keyClick(dialog.sheet.view, Qt.Key.Key_Return)
    dialog.sheet.pointing.skip_button.click()
    assert margins(dialog) == {"Maize": "560", "Beans": "699"}
    assert dialog.import_button.isEnabled()


def test_pointing_is_repeated_on_the_sheets_that_look_the_same(window, tmp_path):
    sheets = {
        "One": FORM.format("Teff", 900, 725),
        "Two": FORM.format("Oats", 700, 525),
        "Three": FORM.format("Rye", 600, 425),
    }
    dialog = dialog_for(window, tmp_path, sheets)
    dialog.sheet.start_pointing()
    point_at(dialog, "A1", "B2", "B3:B4", "B5")
    assert dialog.outcome.answers["budget:one:A1"] == "B2,B3:B4,B5"
    answer(dialog, "budget-unit", "per ha")
    offer = dialog.list.view_of("repeat")
    assert offer.item.details == ("Oats and Rye",)
    press(offer.controls, "Add them too")
    assert margins(dialog) == {"Teff": "725", "Oats": "525", "Rye": "425"}
    assert {view.item.status for view in views(dialog)} == {Status.GOOD}


def test_a_wrong_cell_is_refused_and_a_step_can_be_taken_back(window, tmp_path):
    dialog = dialog_for(window, tmp_path, NO_LAYOUT)
    bar = dialog.sheet.pointing
    point_at(dialog, "C3")
    assert bar.hint.text() == "There is no name in C3."
    point_at(dialog, "A3", "B2")
    assert bar.hint.text() == "There is no figure in B2."
    point_at(dialog, "C3", "C3")
    assert bar.hint.text() == "You have pointed at C3 already."
    bar.back_button.click()
    assert list(bar.pointed) == [(2, 0)]
    QTest.keyClick(dialog.sheet.view, Qt.Key.Key_Escape)
    assert dialog.isVisible()
    assert not dialog.sheet.is_pointing
