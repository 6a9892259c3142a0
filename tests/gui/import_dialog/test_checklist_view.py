"""The list of crops and problems, as the dialog draws it."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QWidget

from acp_engine.reading.checklist.items import FIRST_FEW, Status, Topic
from tests.gui.import_dialog.driving import dialog_for, press, views

HEADERS = "Crop,Yield (t/ha),Price (per t),Variable costs (per ha),Gross margin (per ha)"


def budget(name, margin):
    lines = f"{name} per ha\nItem,Qty,Unit,Price,Amount\nYield,4,t,200,800\nSeed,10,kg,3,30"
    return f"{lines}\nGross margin,,,,{margin}" if margin else lines


def three_crops():
    crops = {"Maize": 770, "Teff": None, "Beans": 500}
    return {name: budget(name, margin) for name, margin in crops.items()}


def test_each_crop_has_its_verdict_and_problems_come_first(window, tmp_path):
    dialog = dialog_for(window, tmp_path, three_crops())
    beans, maize, teff = (view.item for view in views(dialog))
    assert (beans.status, beans.figure) == (Status.PROBLEM, "770")
    assert beans.details[0].startswith("Your sheet says 500.")
    assert "as read give 770" not in " ".join(beans.details)
    assert maize.details == ("Matches your sheet, E5",)
    assert teff.status is Status.NOT_CHECKED
    assert dialog.summary.text() == "1 matches your sheet · 1 not checked · 1 differs"
    assert dialog.import_button.text() == "Import 3 crops"


def test_a_crop_stays_in_its_place_once_fixed_and_the_next_file_is_checked_anew(window, tmp_path):
    dialog = dialog_for(window, tmp_path, three_crops())
    press(views(dialog)[0].controls, "Keep these figures")
    beans = views(dialog)[0].item
    assert (beans.title, beans.status, beans.fixes) == ("Beans", Status.GOOD, ())
    assert not dialog.outcome.doubts
    dialog.import_button.click()
    assert views(dialog_for(window, tmp_path, three_crops()))[0].item.status is Status.PROBLEM


def test_a_click_on_a_crop_shows_its_sheet_and_its_cell(window, tmp_path):
    dialog = dialog_for(window, tmp_path, three_crops())
    assert dialog.sheet.model.marked.sheet.name == "Beans"
    assert dialog.sheet.model.marked.suspects == {(4, 4)}
    QTest.mouseClick(views(dialog)[1], Qt.MouseButton.LeftButton)
    assert (dialog.sheet.model.marked.sheet.name, str(dialog.sheet.view.block)) == ("Maize", "E5")


def test_a_crops_fault_stands_under_it(window, tmp_path):
    dialog = dialog_for(window, tmp_path, f"{HEADERS}\nTeff,2,600,400,800\nOats,-1,700,450,")
    oats = views(dialog)[0].item
    assert (oats.title, oats.status) == ("Oats", Status.PROBLEM)
    assert "Yield" in " ".join(oats.details)
    assert Topic.WARNINGS not in dialog.list.sections


def test_a_cell_with_a_fault_is_outlined_and_shown(window, tmp_path):
    rows = "Teff,2,600,400,800\nOats,1,ask,450,\nRye,2,,300,"
    dialog = dialog_for(window, tmp_path, f"{HEADERS}\n{rows}")
    assert dialog.sheet.model.marked.suspects == {(2, 2), (3, 2)}
    assert str(dialog.sheet.view.block) == "C3"


def test_a_word_for_a_lines_price_is_outlined_and_shown(window, tmp_path):
    dialog = dialog_for(window, tmp_path, budget("Teff", None) + "\nUrea,50,kg,ask,")
    assert dialog.sheet.model.marked.suspects == {(4, 3)}
    assert str(dialog.sheet.view.block) == "D5"


def test_a_fault_in_an_update_is_outlined_in_the_files_own_row(window, tmp_path):
    current = dialog_for(
        window, tmp_path, f"{HEADERS}\nTeff,2,600,400,800\nOats,1,700,450,250"
    ).draft
    dialog = dialog_for(window, tmp_path, "Crop,Yield (t/ha)\nOats,-1\nTeff,3", current)
    assert dialog.sheet.model.marked.suspects == {(1, 1)}


def test_of_many_crops_the_problems_and_the_first_few_are_drawn(window, tmp_path):
    rows = [f"Crop {number},2,600,400,800" for number in range(400)]
    dialog = dialog_for(window, tmp_path, "\n".join([HEADERS, *rows, "Oats,1,700,450,90"]))
    assert (len(views(dialog)), views(dialog)[0].item.title) == (FIRST_FEW, "Oats")
    dialog.list.sections[Topic.CROPS].more_button.click()
    assert FIRST_FEW < len(views(dialog)) < len(rows)


def test_a_users_text_stays_text(window, tmp_path):
    dialog = dialog_for(
        window, tmp_path, {"R&D": budget("<b>Teff</b>", 770), "B": budget("Oats", 770)}
    )
    assert dialog.sheet.tabs.tabText(0) == "R&&D"
    labels = dialog.findChildren(QLabel)
    assert {each.textFormat() for each in labels} == {Qt.TextFormat.PlainText}
    assert not any("<b>" in each.toolTip() for each in dialog.findChildren(QWidget))


def test_tab_goes_through_named_controls_in_the_order_of_the_page(window, tmp_path):
    dialog = dialog_for(window, tmp_path, three_crops())
    dialog.give({"unused:nothing": "Leave out"})
    dialog.holds.setFocus()
    names = []
    while dialog.focusWidget() is not dialog.import_button:
        dialog.focusNextChild()
        names.append(dialog.focusWidget().accessibleName())
    assert all(names)
    wanted = ["Keep these figures", "Budget: Teff", "Start again", "The sheet", "Cost", "Cancel"]
    assert [name for name in names if name in wanted] == wanted


def test_it_fits_a_small_screen(window, tmp_path):
    text = "Crop,Net irrigation (mm),Yield (t/ha),Price (per t),Cost (per ha)\nTeff,100,2,600,400"
    dialog = dialog_for(window, tmp_path, text)
    dialog.resize(871, 430)
    QTest.qWait(10)
    assert dialog.size().toTuple() == (871, 430)
    assert dialog.list.widget().width() <= dialog.list.viewport().width()
