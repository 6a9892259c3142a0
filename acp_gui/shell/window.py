"""The main window: the pages in the order of the work, above the strip."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QSize, QTimer, QUrl
from PySide6.QtGui import QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QTabWidget, QWidget

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.draft.edits.household_edits import scaled_for_farmers
from acp_engine.draft.rows import number_in
from acp_engine.draft.shown_columns import has_water_to_show
from acp_engine.notation.number_format import figure
from acp_engine.reading.formats.fingerprint import fingerprint
from acp_engine.version import PRODUCT
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import button, column, named, panel, row, tr
from acp_gui.files.opener import Opener
from acp_gui.files.recovery import Recovery
from acp_gui.files.saver import Saver
from acp_gui.pages.base import LaterPage, TabPage, reveal
from acp_gui.pages.crops.page import CropsPage
from acp_gui.pages.farmers import FARMER_SETTINGS, FarmersPage
from acp_gui.pages.plan import PlanPage
from acp_gui.pages.scheme import SchemePage
from acp_gui.pages.sheet import SheetPage
from acp_gui.pages.welcome import Welcome
from acp_gui.shell.banner import Banner
from acp_gui.shell.menus import add_menus
from acp_gui.shell.strip import Strip
from acp_gui.state.collector import Collector
from acp_gui.state.document import Document, Finding
from acp_gui.state.planner import Planner
from acp_gui.state.search_process import SearchProcess
from acp_gui.state.worker import Worker
from acp_gui.system.preferences import Preferences
from acp_gui.tables.editor import TableEditor

if TYPE_CHECKING:
    from acp_gui.pages.limits.page import LimitsPage
    from acp_gui.pages.methods.page import MethodsPage
    from acp_gui.pages.water.page import WaterPage
    from acp_gui.pages.what_if.page import WhatIfPage

_FRAME = QSize(0, 32)


class Window(QMainWindow):
    def __init__(self, prompts_for: Callable[[QWidget], Prompts] = Prompts) -> None:
        super().__init__()
        self.document = document = Document(self)
        self.planner = planner = Planner(document)
        self.prompts, self.preferences = prompts_for(self), Preferences()
        self.saver = saver = Saver(document, planner, self.prompts, self.preferences)
        self.opener = opener = Opener(document, self.prompts, self.preferences, saver.may_discard)
        self.recovery = Recovery(document)
        self._search_process, self._collector = SearchProcess(), Collector(self)

        self.welcome = Welcome(opener, self.preferences.recent)
        self.scheme_page = SchemePage(document)
        self.crops_page = CropsPage(document, opener, self.prompts)
        self.plan_page = PlanPage(document, planner)
        self._limits = LaterPage(lambda: self.limits_page)
        self._farmers_tab = LaterPage(lambda: self.farmers_page)
        self._water = LaterPage(lambda: self.water_page)
        self._what_if = LaterPage(lambda: self.what_if_page)
        self._methods = LaterPage(lambda: self.methods_page)
        self.pages: dict[str, TabPage] = {
            tr("Scheme"): self.scheme_page,
            tr("Crops"): self.crops_page,
            tr("Limits"): self._limits,
            tr("Water"): self._water,
            tr("Farmers"): self._farmers_tab,
            tr("Plan"): self.plan_page,
            tr("What if"): self._what_if,
            tr("Methods"): self._methods,
        }
        self.tabs = named(QTabWidget(), tr("Pages"))
        self.tabs.setObjectName("pages")
        self._stack, self.banner, work = QStackedWidget(), Banner(), column(self.tabs, 1, spacing=0)
        self._stack.addWidget(self.welcome)
        self._stack.addWidget(panel(work))
        self.setCentralWidget(panel(column(self._stack, 1, self.banner, spacing=0)))
        # The pages go in last, because each move to a new parent styles them all again.
        for title, page in self.pages.items():
            self.tabs.addTab(page, title)
        self.export_button = button(tr("Export plan…"), saver.export_plan, main=True)
        self.handout_button = button(tr("Hand-out (PDF)…"), saver.export_handout)
        corner = row(button(tr("Save"), saver.save), self.handout_button, self.export_button)
        corner.setContentsMargins(0, 0, 12, 4)
        self.tabs.setCornerWidget(panel(corner))
        self.strip = Strip(document, planner)
        work.addWidget(self.strip)
        self.setAcceptDrops(True)
        add_menus(self, document, planner, opener, saver, self.tabs, self.prompts)
        # After the menus, which list only the pages that stay.
        self.sheet_page = SheetPage(document)
        self._sheet: Table | None = None
        self.tabs.setTabVisible(self.tabs.addTab(self.sheet_page, ""), False)
        for each in (self.tabs.currentChanged, document.changed):
            each.connect(self._hide_unused_pages)

        document.opened.connect(self._on_opened)
        for signal in (document.changed, document.history.cleanChanged, document.saved):
            signal.connect(self._show_title)
        planner.changed.connect(self._offer_exports)
        self.plan_page.reasons.years_wanted.connect(lambda: reveal(self.what_if_page.years))
        self.strip.show_me.connect(self.show_trouble)
        document.pointed_at.connect(self.go_to)
        self.scheme_page.farmers_wanted.connect(lambda: reveal(self.farmers_page))
        self.crops_page.table_wanted.connect(self.show_table)
        self.crops_page.panel.water.climate_wanted.connect(lambda: reveal(self._water))
        document.table_pasted.connect(opener.import_text)
        document.refused.connect(self.prompts.tell)
        document.choose = self.prompts.choose
        document.deleted.connect(
            lambda news: self.banner.tell(news, tr("Undo"), document.history.undo)
        )
        for signal in (document.changed, document.saved):
            signal.connect(self.banner.hide)
        self._farmers: float | None = None
        document.changed.connect(self._offer_scaling)
        document.opened.connect(self.banner.hide)
        saver.exported.connect(partial(self._offer_file, tr("Saved {file}")))
        saver.copied.connect(partial(self._offer_file, tr("Saved. The old file is kept as {file}")))
        self._show_title()
        if not self.restoreGeometry(self.preferences.geometry):
            self.resize((self.screen().availableSize() - _FRAME).boundedTo(QSize(1280, 720)))

    @cached_property
    def limits_page(self) -> "LimitsPage":
        from acp_gui.pages.limits.page import LimitsPage

        return self._limits.take(LimitsPage(self.document, self.planner, self.prompts))

    @cached_property
    def farmers_page(self) -> FarmersPage:
        page = FarmersPage(self.document, self.opener.import_file)
        page.table_wanted.connect(self.show_table)
        return self._farmers_tab.take(page)

    @cached_property
    def water_page(self) -> "WaterPage":
        from acp_gui.pages.water.page import WaterPage

        return self._water.take(WaterPage(self.document, self.planner, self.opener, self.prompts))

    @cached_property
    def what_if_page(self) -> "WhatIfPage":
        from acp_gui.pages.what_if.page import WhatIfPage

        page = WhatIfPage(self.document, self.planner, self.prompts)
        page.years.import_wanted.connect(self.opener.import_past_years)
        page.years.table_wanted.connect(lambda: self.show_table(YEARS))
        return self._what_if.take(page)

    @cached_property
    def methods_page(self) -> "MethodsPage":
        from acp_gui.pages.methods.page import MethodsPage

        page = MethodsPage(self.document, self.planner, self.saver, self._search_process)
        return self._methods.take(page)

    def show_trouble(self) -> None:
        """Go to the first fault, the page that says why there is no plan, or the first doubt."""
        review = self.document.review
        findings: list[Finding] = [
            *review.faults,
            *(() if self.planner.results.trouble else review.doubts),
        ]
        if findings:
            self.go_to(findings[0])
        else:
            self.tabs.setCurrentWidget(self.plan_page)

    def go_to(self, finding: Finding) -> None:
        if self.tabs.currentWidget() is self.sheet_page and self._sheet is finding.table:
            self.show_table(finding.table).go_to(finding)
            return
        with_inputs = (self._limits, self._water, self._farmers_tab)
        for page in self.pages.values():
            built = page.build() if isinstance(page, LaterPage) and page in with_inputs else page
            if built.go_to(finding):
                return
        self.show_table(finding.table).go_to(finding)

    def show_table(self, table: Table) -> TableEditor:
        self._sheet, editor = table, self.sheet_page.show_table(table)
        self.tabs.setTabText(self.tabs.indexOf(self.sheet_page), tr(table.sheet))
        reveal(self.sheet_page)
        return editor

    def shut_down(self) -> None:
        # A page that is hidden as the window goes would reach controls that have gone already.
        self.planner.blockSignals(True)
        for worker in self.findChildren(Worker):
            worker.shut_down()
        self._search_process.close()
        self._collector.shut_down()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.saver.may_discard())
        if event.isAccepted():
            self.preferences.keep_geometry(self.saveGeometry())
            self.recovery.close()
            self.shut_down()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.notice_changed_file()

    def notice_changed_file(self) -> None:
        source = self.document.source
        if source and fingerprint(source.path) not in ("", source.fingerprint):
            text = tr("{file} has been changed since you opened it.").format(file=source.path.name)
            self.banner.tell(text, tr("Open it again"), partial(self.opener.open, source.path))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # Later, or the file manager would hang for as long as a dialog is open.
        QTimer.singleShot(0, self, lambda: self.opener.take_dropped(*paths))

    def _hide_unused_pages(self) -> None:
        """Hides the tabs that the scheme has no use for.

        Never the one in use, which would vanish from under the officer's hands.
        """
        tabs, has_water = self.tabs, has_water_to_show(self.document.draft)
        draft = self.document.draft
        has_farmers = bool(draft.rows(FARMERS) or draft.settings.keys() & FARMER_SETTINGS)
        uses = {self._water: has_water, self._farmers_tab: has_farmers, self.sheet_page: False}
        for page, is_used in uses.items():
            is_shown = is_used or tabs.currentWidget() is page
            if tabs.isTabVisible(tabs.indexOf(page)) != is_shown:
                tabs.setTabVisible(tabs.indexOf(page), is_shown)

    def _offer_exports(self) -> None:
        results = self.planner.results
        self.export_button.setEnabled(results.shown is not None)
        self.handout_button.setEnabled(bool(results.shown or results.falls_short))

    def _offer_scaling(self) -> None:
        """When the number of farmers changes, offers to scale what is theirs with it."""
        draft, before = self.document.draft, self._farmers
        self._farmers = now = number_in(draft.settings, "farmers")
        if before and now and (scaled := scaled_for_farmers(draft, now / before)) != draft:
            text = tr("The food, cash and labour are still those of {count} farmers.")
            verb = tr("Scale them to {count}").format(count=figure(now))
            scale = partial(self.document.edit, verb, scaled)
            self.banner.tell(text.format(count=figure(before)), verb, scale)

    def _offer_file(self, news: str, path: Path) -> None:
        show = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(path))
        self.banner.tell(news.format(file=path), tr("Open it"), show)

    def _on_opened(self) -> None:
        self._stack.setCurrentIndex(1)
        self._sheet = None
        if faults := self.document.review.faults:
            self.go_to(faults[0])
        else:
            self.tabs.setCurrentWidget(self.plan_page)

    def _show_title(self) -> None:
        # Qt takes "[*]" as the place for the mark of unsaved work.
        name = self.document.title.replace("[*]", "[ * ]")
        self.setWindowTitle(f"{name}[*] – {PRODUCT}" if self.document.is_open else f"{PRODUCT}[*]")
        self.setWindowModified(self.document.is_modified)
