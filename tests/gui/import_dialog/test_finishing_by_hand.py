"""Cells that are given their meaning by hand."""

import pytest
from PySide6.QtWidgets import QApplication

from acp_engine.reading.checklist.items import Topic
from tests.gui.import_dialog.driving import (
    dialog_for,
    from_more,
    margins,
    press,
    say_they_are,
    select,
    views,
)

WITH_A_STRAY = "Maize per ha\nItem,Qty,Unit,Price\nYield,4,t,200\nSeed,10,kg,3,,77"
WITH_A_TOTAL = """
    Maize per ha
    Item,Qty,Unit,Price,Amount
    Yield,4,t,200,800
    Seed,10,kg,3,30
    Fertiliser,2,bag,55,110
    Ploughing,1,ha,45,45
    Total variable costs,,,,185
"""
TABLE = """
    Crop,Yield (t/ha),Price (per t),Seed (per ha),Kemb
    Teff,2,600,400,50
    Oats,1,700,450,20
"""


def test_a_budget_leads_to_its_cells_and_a_stray_figure_can_be_left_out(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_STRAY)
    (maize,) = views(dialog)
    maize.breakdown_button.click()
    table = maize.breakdown_table
    assert [tuple(line.cells) for line in table.results.lines[1:3]] == [
        ("Seed", "10 kg at 3", "-30.00"),
        ("Gross margin", "", "770.00"),
    ]
    table.setCurrentIndex(table.model().index(1, 0))
    assert str(dialog.sheet.view.block) == "D4"
    assert (3, 5) in dialog.sheet.model.marked.unused
    select(dialog, "F4")
    say_they_are(dialog, "Not needed")
    assert not dialog.outcome.doubts
    assert views(dialog)[0].is_unfolded


def test_what_is_not_used_is_left_out_by_its_button_and_can_be_brought_back(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_STRAY)
    assert Topic.WARNINGS not in dialog.list.sections
    press(views(dialog, Topic.UNUSED)[0].controls, "Leave it out")
    assert not dialog.outcome.doubts
    dialog.list.sections[Topic.ANSWERS].fold_button.click()
    press(views(dialog, Topic.ANSWERS)[-1].controls, "Take it back")
    assert dialog.checklist.items(Topic.UNUSED)


def test_what_is_not_used_can_be_given_a_meaning(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_STRAY)
    press(views(dialog, Topic.UNUSED)[0].controls, "It is…")
    assert str(dialog.sheet.view.block) == "F4"
    menu = QApplication.activePopupWidget()
    next(action for action in menu.actions() if action.text() == "Cost").trigger()
    menu.close()
    assert margins(dialog) == {"Maize": "693"}


def test_a_cost_in_a_total_that_is_not_needed_is_called_an_overhead(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_TOTAL)
    select(dialog, "E6")
    say_they_are(dialog, "Not needed")
    assert dialog.outcome.answers == {"column:ploughing": "An overhead"}


def test_a_cost_that_is_not_needed_comes_out_of_the_total(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_TOTAL)
    select(dialog, "E6")
    say_they_are(dialog, "Not needed")
    assert margins(dialog) == {"Maize": "660"}
    say_they_are(dialog, "Cost")
    assert margins(dialog) == {"Maize": "615"}


def test_calling_a_total_a_cost_does_not_count_it_twice(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_TOTAL)
    for cells in ("E7", "E4:E7"):
        select(dialog, cells)
        say_they_are(dialog, "Cost")
    assert margins(dialog) == {"Maize": "615"}


def test_a_cell_of_a_table_speaks_for_its_column_and_a_name_for_its_row(window, tmp_path):
    dialog = dialog_for(window, tmp_path, TABLE)
    select(dialog, "E2")
    say_they_are(dialog, "Income")
    assert margins(dialog) == {"Teff": "850", "Oats": "270"}
    select(dialog, "A3")
    say_they_are(dialog, "Not needed")
    assert margins(dialog) == {"Teff": "850"}
    from_more(dialog, "Bring back these rows")
    assert len(margins(dialog)) == 2


def test_a_form_in_unknown_words_is_finished_once_for_all_its_sheets(window, tmp_path):
    form = "Mavuno,{}\nBei,{}\nMbegu,30\nMbolea,50"
    dialog = dialog_for(window, tmp_path, {"A": form.format(4, 200), "B": form.format(2, 700)})
    assert dialog.outcome.refusal
    dialog.sheet.pointing.stop_button.click()
    for cells, meaning, unit in (
        ("B1", "Yield", "t/ha"),
        ("B2", "Price", "per t"),
        ("B3:B4", "A cost item", "per ha"),
    ):
        select(dialog, cells)
        from_more(dialog, "Something else", meaning)
        from_more(dialog, "Unit", unit)
    assert dialog.outcome.is_ready
    hectares = dialog.outcome.review.hectares.values()
    assert [each.margin for each in hectares] == pytest.approx([720, 1320])


def test_an_answer_that_is_refused_is_explained_and_changes_nothing(window, tmp_path):
    dialog = dialog_for(window, tmp_path, WITH_A_TOTAL)
    before = dialog.outcome
    dialog.give({"column:seed": "Weather"})
    assert dialog.outcome is before
    assert 'cannot be "Weather"' in dialog.complaint.text()
    select(dialog, "E4")
    say_they_are(dialog, "Not needed")
    assert dialog.complaint.isHidden()


def test_a_meaning_that_was_only_guessed_is_confirmed_by_its_button(window, tmp_path):
    dialog = dialog_for(window, tmp_path, TABLE)
    assert not dialog.outcome.is_ready
    select(dialog, "E2")
    (guess,) = [each for each in dialog.sheet.meanings.buttons if each.isChecked()]
    guess.click()
    assert dialog.outcome.is_ready
