"""The selected crop's panel. Each side of the crop is a tab."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QTabWidget, QWidget

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import text_in
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import column, label, named, row, tooltip, tr
from acp_gui.pages.crops.budget_tab import BudgetTab
from acp_gui.pages.crops.crop_tab import CropTab
from acp_gui.pages.crops.dates_tab import DatesTab
from acp_gui.pages.crops.months_tab import MonthsTab
from acp_gui.pages.crops.water_tab import WaterTab
from acp_gui.state.document import Document, Finding


class CropPanel(QWidget):
    def __init__(self, document: Document, prompts: Prompts) -> None:
        super().__init__()
        self._document = document
        self.crop = 0
        self.budget, self.water = BudgetTab(document, prompts), WaterTab(document)
        self.dates, self.months = DatesTab(document, prompts), MonthsTab(document)
        self._tabs: dict[str, CropTab] = {
            tr("Budget"): self.budget,
            tr("Water"): self.water,
            tr("Dates"): self.dates,
            tr("By month"): self.months,
        }
        self.tabs = named(QTabWidget(), tr("The selected crop"))
        for title, tab in self._tabs.items():
            self.tabs.addTab(tab, title)
        self.title, self._basis = label(role="heading"), label(role="quiet")
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._empty = label(tr("Name a crop, and its budget appears here."), "quiet", wrap=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        top = row(self.title, 1, self._basis)
        top.setContentsMargins(0, 3, 0, 0)
        self.setLayout(column(top, self.tabs, 1, self._empty, 1, spacing=2))
        self._in_sight = InSight(self, document.changed, self._refresh)
        self.tabs.currentChanged.connect(self._in_sight.update)

    def select(self, crop: int) -> None:
        """Turns to a crop row. The blank row at the end leaves the last crop in the panel."""
        if crop != self.crop and 0 <= crop < len(self._document.draft.rows(CROPS)):
            self.crop = crop
            self._in_sight.update()

    def tab_with(self, finding: Finding) -> tuple[CropTab, int] | None:
        crops = self._document.draft.rows(CROPS)
        for tab in self._tabs.values():
            if (crop := tab.crop_of(finding)) is not None and text_in(crops[crop], "name"):
                return tab, crop
        return None

    def enter(self) -> None:
        if not self.tabs.isHidden():
            self._current().go_to(None)

    def _current(self) -> CropTab:
        return list(self._tabs.values())[self.tabs.currentIndex()]

    def _refresh(self) -> None:
        draft = self._document.draft
        crops = draft.rows(CROPS)
        self.crop = max(0, min(self.crop, len(crops) - 1))
        title = draft.index.labels[self.crop] if crops and "name" in crops[self.crop] else ""
        for at, tab in enumerate(self._tabs.values()):
            if self.tabs.isTabVisible(at) != tab.is_of_use():
                self.tabs.setTabVisible(at, tab.is_of_use())
        self.title.setText(title if len(title) <= 28 else f"{title[:27]}…")
        self.title.setToolTip(tooltip(title))
        currency = self._document.review.sound.currency[:12]
        basis = tr("For one {area}, in {currency}") if currency else tr("For one {area}")
        self._basis.setText(basis.format(area=draft.area.noun, currency=currency) if title else "")
        self.tabs.setVisible(bool(title))
        self._empty.setVisible(not title)
        if title:
            self._current().show_crop(self.crop)
