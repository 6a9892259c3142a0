"""The crop table beside the selected crop's panel."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QMenu, QPushButton, QSplitter

from acp_engine.draft.checks.faults import Fault
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.shown_columns import ALWAYS_SHOWN, WATER_KEYS, is_rule
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import PAGE_MARGIN, button, column, commit_typing, tr
from acp_gui.files.opener import Opener
from acp_gui.pages.base import TabPage, reveal
from acp_gui.pages.crops.panel import CropPanel
from acp_gui.pages.crops.table import CropsModel
from acp_gui.state.document import Document, Finding
from acp_gui.tables.editor import TableEditor

# What the panel takes if the table can spare it.
_PANEL_LETTERS = 70
_LEAST_LETTERS = 52


class CropsPage(TabPage):
    # The officer asks for a whole Table.
    table_wanted = Signal(object)

    def __init__(self, document: Document, opener: Opener, prompts: Prompts) -> None:
        super().__init__()
        self._document = document
        self.more_button = QPushButton(tr("More columns"))
        self.more_button.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(partial(self._list_more, menu))
        self.editor = TableEditor(
            document,
            CROPS,
            tr("Add crop"),
            tr('There are no crops yet. Type one, paste them from Excel, or press "Import…".'),
            self.more_button,
            button(tr("Import…"), opener.import_file),
            model=CropsModel(document),
        )
        self.panel = CropPanel(document, prompts)
        self._halves = QSplitter()
        self._halves.setChildrenCollapsible(False)
        self._halves.setHandleWidth(PAGE_MARGIN)
        self._halves.addWidget(self.editor)
        self._halves.addWidget(self.panel)
        self._shared_for = (0, 0)
        self.setLayout(column(self._halves, margin=PAGE_MARGIN))
        view = self.editor.view
        view.selectionModel().currentRowChanged.connect(lambda now: self.panel.select(now.row()))
        for each in (view, self.panel.budget.view):
            each.fitted.connect(self._share_room)
        self.panel.budget.view.left.connect(self._back_to_table)
        self.panel.dates.added.connect(lambda crop: view.go_to(crop, "crop_yield"))
        QShortcut(QKeySequence("F6"), self, self._change_sides)
        document.opened.connect(self._start_at_the_top)

    def go_to(self, finding: Finding) -> bool:
        is_in_table = finding.table is CROPS and finding.key in ("", *self.editor.model.keys)
        # The open Water tab knows which of the ways of giving water the officer has chosen.
        is_in_hand = finding.key in WATER_KEYS and self.panel.water.isVisible()
        found = None if is_in_table and not is_in_hand else self.panel.tab_with(finding)
        if found:
            tab, crop = found
            self.panel.show()
            reveal(tab)
            self.editor.view.go_to(crop)
            self.panel.select(crop)
            tab.go_to(finding)
            return True
        if finding.table is not CROPS or not self.editor.model.holds(finding):
            return False
        if not is_in_table:
            self.editor.model.choose_column(finding.key, True)
        reveal(self.editor)
        self.editor.go_to(finding)
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_room()

    def _share_room(self) -> None:
        """Shares the width between the table and the panel.

        The panel gives way, as far as it can, before the table scrolls sideways.
        """
        room = self.width() - 3 * PAGE_MARGIN
        letter = self.fontMetrics().horizontalAdvance("0")
        usual = _PANEL_LETTERS * letter
        least = max(_LEAST_LETTERS * letter, self.panel.budget.view.least_width())
        spare = room - self.editor.view.least_width()
        width = min(room // 2, max(least, min(spare, usual)))
        # Otherwise the divider stays where the officer dragged it.
        if (room, width) != self._shared_for:
            self._shared_for = (room, width)
            self._halves.setSizes([room - width, width])

    def _start_at_the_top(self) -> None:
        self.panel.select(0)
        self.editor.view.setCurrentIndex(self.editor.model.index(0, 0))
        self.editor.view.scrollToTop()

    def _change_sides(self) -> None:
        is_in_panel = self.panel.isAncestorOf(self.window().focusWidget())
        crop = self.editor.view.currentIndex().row()
        commit_typing()
        if is_in_panel:
            self._back_to_table(is_done=False)
        else:
            # Taking in the typing has moved the cursor down, as Enter does.
            self.panel.select(crop)
            self._back_to_table(is_done=False)
            self.panel.show()
            self.panel.enter()

    def _back_to_table(self, is_done: bool) -> None:
        view = self.editor.view
        key = self.editor.model.keys[max(0, view.currentIndex().column())]
        if is_done:
            view.go_to(self.panel.crop + 1)
        else:
            view.go_to(self.panel.crop, key)

    def _list_more(self, menu: QMenu) -> None:
        model, draft = self.editor.model, self._document.draft
        menu.clear()
        for each in draft.columns(CROPS):
            is_of_use = each.key in model.keys or not (each.key in WATER_KEYS and draft.is_rain_fed)
            if is_of_use and each.key not in ALWAYS_SHOWN and not is_rule(each):
                action = menu.addAction(tr(each.name))
                action.setCheckable(True)
                action.setChecked(each.key in model.keys)
                action.toggled.connect(partial(model.choose_column, each.key))
        menu.addSeparator()
        panel = menu.addAction(tr("The crop's budget, water and dates"))
        panel.setCheckable(True)
        panel.setChecked(self.panel.isVisible())
        panel.toggled.connect(self.panel.setVisible)
        seasons = Fault(PLOT_TYPES, 0, "seasons", "")
        menu.addAction(tr("Add a season…"), lambda: self._document.pointed_at.emit(seasons))
        menu.addAction(tr("All budget lines in one table"), lambda: self.table_wanted.emit(COSTS))
