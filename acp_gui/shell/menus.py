"""The menu bar and its shortcuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QTabWidget

from acp_engine.reading.examples import EXAMPLES
from acp_engine.version import PRODUCT, __version__
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import tr
from acp_gui.files.opener import Opener
from acp_gui.files.saver import Saver
from acp_gui.pages.base import reveal
from acp_gui.shell.guide import Guide
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.tables.base_view import BaseView


def add_menus(
    window: QMainWindow,
    document: Document,
    planner: Planner,
    opener: Opener,
    saver: Saver,
    tabs: QTabWidget,
    prompts: Prompts,
) -> None:
    bar = window.menuBar()
    file = bar.addMenu(tr("&File"))
    _add(file, tr("&New scheme"), opener.new, "Ctrl+N")
    _add(file, tr("&Open…"), opener.open, "Ctrl+O")
    recent = file.addMenu(tr("Open &recent"))
    recent.aboutToShow.connect(lambda: _list_recent(recent, opener))
    examples = file.addMenu(tr("Open an e&xample"))
    for name, title in EXAMPLES.items():
        _add(examples, tr(title), partial(opener.open_example, name))
    _add(file, tr("&Import…"), opener.import_file, "Ctrl+I")
    file.addSeparator()
    need_scheme = [
        _add(file, tr("&Save"), saver.save, "Ctrl+S"),
        _add(file, tr("Save &as…"), saver.save_as, "Ctrl+Shift+S"),
    ]
    need_plan = [
        _add(file, tr("&Export plan…"), saver.export_plan, "Ctrl+E"),
        _add(file, tr("Export a &hand-out (PDF)…"), saver.export_handout, "Ctrl+P"),
    ]
    _add(file, tr("Save a &blank template…"), saver.export_template)
    file.addSeparator()
    _add(file, tr("&Quit"), window.close, "Ctrl+Q")

    edit = bar.addMenu(tr("&Edit"))
    undo = document.history.createUndoAction(window, tr("&Undo"))
    undo.setShortcut(QKeySequence("Ctrl+Z"))
    redo = document.history.createRedoAction(window, tr("&Redo"))
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    edit.addActions([undo, redo])
    edit.addSeparator()
    edit.aboutToShow.connect(lambda: _list_table_commands(edit, window))

    view = bar.addMenu(tr("&View"))
    pages = [
        _add(view, tabs.tabText(at), partial(reveal, page), f"Ctrl+{at + 1}")
        for at in range(tabs.count())
        if (page := tabs.widget(at))
    ]
    need_scheme += pages

    help_menu = bar.addMenu(tr("&Help"))
    _add(help_menu, tr("&Guide"), lambda: Guide(window).show(), "F1")
    _add(help_menu, tr("&About"), lambda: prompts.tell(_about()))

    def enable() -> None:
        for action in need_scheme:
            action.setEnabled(document.is_open)
        for action in need_plan:
            action.setEnabled(planner.results.shown is not None)

    def list_pages() -> None:
        for at, action in enumerate(pages):
            action.setVisible(tabs.isTabVisible(at))
        # The keys count the tabs that are in sight.
        for number, action in enumerate(filter(QAction.isVisible, pages), start=1):
            action.setShortcut(f"Ctrl+{number}")

    planner.changed.connect(enable)
    # Later, so that the window has hidden or shown its pages.
    for signal in (document.changed, tabs.currentChanged):
        signal.connect(lambda: QTimer.singleShot(0, window, list_pages))
    enable()


def _about() -> str:
    text = tr(
        "{product} {version}\nThe model and the search methods follow Chetty and Adewumi (2013). "
        "Crop water follows FAO-56. Built on Qt (LGPL), HiGHS and other open libraries, whose "
        "licences are in the program's folder."
    )
    return text.format(product=PRODUCT, version=__version__)


def _list_recent(menu: QMenu, opener: Opener) -> None:
    menu.clear()
    for path in opener.recent:
        _add(menu, str(path).replace("&", "&&"), partial(opener.open, path))
    if menu.isEmpty():
        menu.addAction(tr("Nothing has been opened yet")).setEnabled(False)


def _list_table_commands(menu: QMenu, window: QMainWindow) -> None:
    """After Undo, Redo and the separator come the commands of the table that has the keys."""
    for action in menu.actions()[3:]:
        menu.removeAction(action)
    if isinstance(table := window.focusWidget(), BaseView):
        menu.addActions(table.actions())


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: command())
    return action
