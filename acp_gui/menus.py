"""The menu bar and its shortcuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QTabWidget

from acp_gui.document import Document
from acp_gui.files import Files
from acp_gui.planner import Planner
from acp_gui.widgets import tr


def add_menus(
    window: QMainWindow, document: Document, planner: Planner, files: Files, tabs: QTabWidget
) -> None:
    bar = window.menuBar()
    file = bar.addMenu(tr("&File"))
    _add(file, tr("&New scheme"), files.new, "Ctrl+N")
    _add(file, tr("&Open…"), files.open, "Ctrl+O")
    _add(file, tr("Open the &Taung example (illustrative)"), files.open_example)
    file.addSeparator()
    need_scheme = [
        _add(file, tr("&Save"), files.save, "Ctrl+S"),
        _add(file, tr("Save &as…"), files.save_as, "Ctrl+Shift+S"),
    ]
    need_plan = [_add(file, tr("&Export plan…"), files.export_plan, "Ctrl+E")]
    file.addSeparator()
    _add(file, tr("&Quit"), window.close, "Ctrl+Q")

    edit = bar.addMenu(tr("&Edit"))
    undo = document.history.createUndoAction(window, tr("&Undo"))
    undo.setShortcut(QKeySequence("Ctrl+Z"))
    redo = document.history.createRedoAction(window, tr("&Redo"))
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    edit.addActions([undo, redo])

    view = bar.addMenu(tr("&View"))
    for at in range(tabs.count()):
        show = partial(tabs.setCurrentIndex, at)
        need_scheme.append(_add(view, tabs.tabText(at), show, f"Ctrl+{at + 1}"))

    def enable() -> None:
        for action in need_scheme:
            action.setEnabled(document.is_open)
        for action in need_plan:
            action.setEnabled(planner.plan is not None)

    planner.changed.connect(enable)
    enable()


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: command())
    return action
