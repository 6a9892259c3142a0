"""The main window: the pages in the order of the work, above the strip."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QTabWidget

from acp_engine.version import PRODUCT
from acp_gui.document import Document
from acp_gui.files import Files
from acp_gui.menus import add_menus
from acp_gui.pages.base import Page
from acp_gui.pages.crops import CropsPage
from acp_gui.pages.methods.page import MethodsPage
from acp_gui.pages.plan import PlanPage
from acp_gui.pages.scheme import SchemePage
from acp_gui.pages.welcome import Welcome
from acp_gui.planner import Planner
from acp_gui.prompts import Prompts
from acp_gui.search_process import SearchProcess
from acp_gui.strip import Strip
from acp_gui.tables.editor import TableEditor
from acp_gui.widgets import button, column, named, panel, row, tr
from acp_gui.worker import Worker


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = document = Document(self)
        self.planner = planner = Planner(document)
        self.files = Files(document, planner, Prompts(self))
        self._search_process = SearchProcess()

        self.welcome = Welcome(self.files)
        self.scheme_page = SchemePage(document)
        self.crops_page = CropsPage(document)
        self.plan_page = PlanPage(document, planner)
        self.methods_page = MethodsPage(document, planner, self.files, self._search_process)
        self.pages: dict[str, Page] = {
            tr("Scheme"): self.scheme_page,
            tr("Crops"): self.crops_page,
            tr("Plan"): self.plan_page,
            tr("Methods"): self.methods_page,
        }
        self.tabs = named(QTabWidget(), tr("Pages"))
        self.tabs.setObjectName("pages")
        for title, page in self.pages.items():
            self.tabs.addTab(page, title)
        self.export_button = button(tr("Export plan…"), self.files.export_plan, main=True)
        corner = row(button(tr("Save"), self.files.save), self.export_button)
        corner.setContentsMargins(0, 0, 12, 4)
        self.tabs.setCornerWidget(panel(corner))
        self.strip = Strip(document, planner)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.welcome)
        self._stack.addWidget(panel(column(self.tabs, 1, self.strip, spacing=0)))
        self.setCentralWidget(self._stack)
        add_menus(self, document, planner, self.files, self.tabs)

        document.opened.connect(self._on_opened)
        for signal in (document.changed, document.history.cleanChanged, self.files.written):
            signal.connect(self._show_title)
        planner.changed.connect(lambda: self.export_button.setEnabled(planner.plan is not None))
        self.strip.show_me.connect(self.show_trouble)
        self._show_title()
        self.resize(self.screen().availableSize().boundedTo(QSize(1280, 720)))

    def show_trouble(self) -> None:
        """Go to the first fault, or to the page that says why there is no plan."""
        for fault in self.document.review.faults[:1]:
            for page in self.pages.values():
                if holder := page.holds(fault):
                    self.tabs.setCurrentWidget(page)
                    holder.setFocus()
                    if isinstance(holder, TableEditor):
                        holder.go_to(fault)
                    return
        self.tabs.setCurrentWidget(self.plan_page)

    def shut_down(self) -> None:
        for worker in self.findChildren(Worker):
            worker.shut_down()
        self._search_process.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self.shut_down()

    def _on_opened(self) -> None:
        self._stack.setCurrentIndex(1)
        self.show_trouble()

    def _show_title(self) -> None:
        # Qt takes "[*]" as the place for the mark of unsaved work.
        name = self.document.title.replace("[*]", "[ * ]")
        self.setWindowTitle(f"{name}[*] – {PRODUCT}" if self.document.is_open else f"{PRODUCT}[*]")
        self.setWindowModified(self.document.is_modified)
