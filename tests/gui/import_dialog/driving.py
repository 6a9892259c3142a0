"""Works the import dialog as an officer would."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox

from acp_engine.reading.checklist.items import Topic
from acp_engine.reading.chosen_cells import Block
from acp_engine.reading.detectors.sheets.pointing import cells_named
from acp_engine.reading.open_import import Importer
from acp_gui.import_dialog.dialog import ImportDialog
from tests.untidy import written


def dialog_for(window, tmp_path, content, current=None):
    importer = Importer.of_file(written(tmp_path, content), tmp_path / "answers.json")
    dialog = ImportDialog(window, importer, current)
    dialog.show()
    QApplication.processEvents()
    return dialog


def block_of(cells):
    rows, columns = cells_named(cells)
    return Block((rows[0], columns[0]), (rows[-1], columns[-1]))


def select(dialog, cells):
    dialog.sheet.view.select(block_of(cells))


def click_cells(dialog, cells):
    """Clicks a cell with the mouse, or drags over a range."""
    view = dialog.sheet.view
    first, last = (view.visualRect(view.cells.index_of(at)).center() for at in block_of(cells))
    QTest.mousePress(view.viewport(), Qt.MouseButton.LeftButton, pos=first)
    QTest.mouseMove(view.viewport(), last)
    QTest.mouseRelease(view.viewport(), Qt.MouseButton.LeftButton, pos=last)


def press(buttons, text):
    (widget,) = [each for each in buttons if each.accessibleName() == text and not each.isHidden()]
    assert widget.isEnabled()
    widget.click()
    QApplication.processEvents()


def say_they_are(dialog, text):
    press(dialog.sheet.meanings.buttons, text)


def from_more(dialog, *path):
    """Chooses from the menu under More, by way of its submenus."""
    menu = dialog.sheet.meanings.more_button.popup
    menu.aboutToShow.emit()
    for text in path:
        (action,) = [each for each in menu.actions() if each.text() == text]
        assert action.isEnabled()
        menu = action.menu()
    action.trigger()
    QApplication.processEvents()


def choose(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())
    QApplication.processEvents()


def controls_of(dialog, question_id):
    return dialog.list.view_of(f"question:{question_id}").controls


def answer(dialog, question_id, choice):
    controls = controls_of(dialog, question_id)
    if isinstance(controls[0], QComboBox):
        choose(controls[0], choice)
    else:
        press(controls, choice)


def views(dialog, topic=Topic.CROPS):
    return dialog.list.sections[topic].views


def margins(dialog):
    return {item.title: item.figure for item in dialog.checklist.items(Topic.CROPS)}
