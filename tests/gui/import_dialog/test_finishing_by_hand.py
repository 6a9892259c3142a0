"""The budgets beside their cells, and cells that are given their meaning by hand."""

import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel

from acp_engine.reading.open_import import Importer
from acp_gui.import_dialog.dialog import ImportDialog
from tests.gui.import_dialog.test_importing import choose
from tests.untidy import written


def dialog_for(window, tmp_path, content):
    importer = Importer.of_file(written(tmp_path, content), tmp_path / "answers.json")
    dialog = ImportDialog(window, importer, None)
    dialog.show()
    return dialog


def select(dialog, first, last=None):
    sheet = dialog.sheet
    cells = QItemSelection(sheet.model.index(*first), sheet.model.index(*(last or first)))
    sheet.view.setCurrentIndex(cells.indexes()[0])
    sheet.view.selectionModel().select(cells, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def test_a_budget_leads_to_its_cells_and_a_stray_figure_can_be_left_out(window, tmp_path):
    content = "Maize per ha\nItem,Qty,Unit,Price\nYield,4,t,200\nSeed,10,kg,3,,77"
    dialog = dialog_for(window, tmp_path, content)
    tab = dialog.results.budgets
    assert dialog.results.currentWidget() is tab
    assert [tuple(line.cells) for line in tab.table.results.lines[1:]] == [
        ("Seed", "D4", "10 kg", "3.00", "-30.00"),
        ("Margin", "", "", "", "770.00"),
    ]
    tab.table.setCurrentIndex(tab.table.model().index(1, 0))
    assert dialog.sheet.model.place(dialog.sheet.view.currentIndex()) == (3, 3)
    assert dialog.sheet.model.marked.is_stray((3, 5))
    select(dialog, (3, 4))
    choose(dialog.sheet.meaning, "Leave out")
    assert not dialog.outcome.doubts


def test_a_form_in_unknown_words_is_finished_once_for_all_its_sheets(window, tmp_path):
    form = "Mavuno,{}\nBei,{}\nMbegu,30\nMbolea,50"
    dialog = dialog_for(window, tmp_path, {"A": form.format(4, 200), "B": form.format(2, 700)})
    assert dialog.outcome.refusal
    for cells, meaning, unit in (
        ([(0, 1)], "Yield", "t/ha"),
        ([(1, 1)], "Price", "per t"),
        ([(2, 1), (3, 1)], "A cost item", "per ha"),
    ):
        for box, text in ((dialog.sheet.meaning, meaning), (dialog.sheet.unit, unit)):
            select(dialog, *cells)
            choose(box, text)
    assert dialog.outcome.is_ready
    margins = [each.margin for each in dialog.outcome.review.hectares.values()]
    assert margins == pytest.approx([720, 1320])
