import re

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from acp_gui.controls.prompts import Prompts
from acp_gui.pages.base import reveal
from acp_gui.shell import application
from acp_gui.shell.window import Window
from tests.schemes import case_draft


class Scripted(Prompts):
    """Gives prepared answers, and remembers what was asked."""

    def __init__(self, parent):
        super().__init__(parent)
        self.answers, self.paths, self.asked = [], [], []
        self.in_dialog = lambda dialog: None

    def run(self, dialog):
        self.asked.append(dialog.windowTitle())
        dialog.show()
        self.in_dialog(dialog)
        (getattr(dialog, "import_button", None) or dialog.accept_button).click()
        dialog.hide()
        return bool(dialog.result())

    def choose(self, text, answers):
        self.asked.append(text)
        return list(answers).index(self.answers.pop(0)) if len(answers) > 1 else 0

    def file_to_open(self, title, folder):
        return self.paths.pop(0)

    def file_to_save(self, title, suggestion):
        self.asked.append(title)
        return self.paths.pop(0)


@pytest.fixture(scope="session")
def styled(qapp):
    QLocale.setDefault(QLocale("en_GB"))
    return application.create()


@pytest.fixture
def new_window(styled, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr("acp_engine.places.data_folder", lambda: tmp_path / "data")
    windows = []

    def make(prompts=Scripted):
        window = Window(prompts)
        window.resize(1280, 720)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        windows.append(window)
        return window

    yield make
    for window in windows:
        window.shut_down()
        window.hide()
        window.deleteLater()
    application.use_marks_of(QLocale("en_GB"))


@pytest.fixture
def window(new_window, qtbot):
    """The window with the example open and planned."""
    window = new_window()
    window.welcome.example_button.click()
    qtbot.waitUntil(lambda: window.planner.plan is not None)
    return window


@pytest.fixture
def plan_of(qtbot):
    def wait(window):
        qtbot.waitUntil(lambda: not window.planner.is_working, timeout=30_000)
        return window.planner.plan

    return wait


@pytest.fixture
def type_in(qtbot):
    """Types into a cell with the keyboard."""

    def type_(window, editor, row, key, text, enter=True):
        page = next(page for page in window.pages.values() if page.isAncestorOf(editor))
        reveal(page)
        editor.view.go_to(row, key)
        qtbot.keyClick(editor.view, Qt.Key.Key_F2)
        field = editor.view.indexWidget(editor.view.currentIndex())
        field.selectAll()
        qtbot.keyClick(field, Qt.Key.Key_Backspace)
        field.insert(text)
        if enter:
            qtbot.keyClick(field, Qt.Key.Key_Return)
            qtbot.waitUntil(lambda: editor.view.state() != editor.view.State.EditingState)

    return type_


@pytest.fixture
def press():
    """Sends keys to whatever has the focus. A name in braces is one key, such as {F6}."""

    def press_(keys):
        for named, letter in re.findall(r"\{(\w+)\}|(.)", keys, re.DOTALL):
            key = {"\t": "Tab", "\n": "Return"}.get(letter, named)
            target = QApplication.focusWidget()
            QTest.keyClick(target, getattr(Qt.Key, f"Key_{key}") if key else letter)

    return press_


@pytest.fixture
def acres(window, plan_of):
    """The window at the Crops page of a scheme in acres and bags."""
    window.document.open(case_draft("acres"))
    plan_of(window)
    reveal(window.crops_page)
    return window
