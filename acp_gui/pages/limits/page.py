"""The optional rules: food, cash, rotation, named limits, markets and smallest plantings."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QTabWidget

from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.household_tables import PURSE_SETTINGS, ROTATION
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.edits.calendar_edits import TOTAL, monthly_limit_rows
from acp_engine.draft.rows import text_in
from acp_engine.draft.shown_columns import (
    has_products_to_show,
    is_given_elsewhere,
    is_rule,
    place_keys,
    questioned_keys,
)
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import (
    PAGE_MARGIN,
    button,
    column,
    label,
    name_tab,
    named,
    panel,
    row,
    side_panel,
    tr,
)
from acp_gui.pages.base import TabPage, reveal
from acp_gui.pages.limits.by_month import ByMonth, ByMonthDialog
from acp_gui.pages.limits.household_starts import CashStart, FoodStart, RotationStart
from acp_gui.pages.limits.starts import LabourStart, LandShareStart, Start
from acp_gui.state.document import Document, Finding
from acp_gui.state.planner import Planner
from acp_gui.tables.base_view import Index, Role
from acp_gui.tables.draft_model import DraftModel
from acp_gui.tables.editor import TableEditor
from acp_gui.tables.settings_form import SettingsForm

STARTS: tuple[type[Start], ...] = (LabourStart, FoodStart, CashStart, RotationStart, LandShareStart)
PURSE_KEYS = ("cash", *(setting.key for setting in PURSE_SETTINGS))


class RulesModel(DraftModel):
    """The crops' columns that belong with the limits."""

    def usual_keys(self) -> set[str]:
        rules = filter(_is_beside_the_crop, self.draft.columns(CROPS))
        return {"name", *place_keys(self.draft), *(rule.key for rule in rules)}

    def holds(self, finding: Finding) -> bool:
        is_cell = finding.table is CROPS and bool(finding.key)
        return is_cell and _is_beside_the_crop(self.draft.column(CROPS, finding.key))

    def can_grow(self) -> bool:
        return False


class LimitsModel(DraftModel):
    """The table of limits, where a monthly one's bounds say so."""

    def usual_keys(self) -> set[str]:
        return super().usual_keys() - {"by_month"} | questioned_keys(self.document.review, LIMITS)

    def look(self, index: Index, role: int) -> Any:
        shown = super().look(index, role)
        is_bound = role == Role.DisplayRole and self.keys[index.column()] in ("at_least", "at_most")
        if is_bound and isinstance(self.cell(index), float):
            is_monthly = index.row() in monthly_limit_rows(self.draft)
            return tr("{figure} a month").format(figure=shown) if is_monthly else shown
        return shown


class LimitsPage(TabPage):
    """The page for cash, named limits and each crop's rules."""

    def __init__(self, document: Document, planner: Planner, prompts: Prompts) -> None:
        super().__init__()
        self._document, self._prompts = document, prompts
        self.form = SettingsForm(document, PURSE_KEYS, self._shows)
        self.start_buttons = [
            button(f"{tr(start.TITLE)}…", partial(self._start, start)) for start in STARTS
        ]
        empty = tr("There are no named limits, and a plan needs none. Try a ready start.")
        self.monthly_button = button(tr("Hold by month…"), self._hold_by_month)
        model = LimitsModel(document, LIMITS)
        self.limits = TableEditor(
            document, LIMITS, tr("Add limit"), empty, self.monthly_button, model=model
        )
        self.by_month = ByMonth(document, planner)
        no_crops = tr("Add crops on the Crops page.")
        self.rules = TableEditor(document, CROPS, "", no_crops, model=RulesModel(document, CROPS))
        self.rules.title.setText(tr("Rules for each crop"))
        self.uses = named(self.rules.view, self.rules.title.text())
        about = tr(
            "All of this is optional. It keeps the plan to what the farmers can pay for, work "
            "and sell."
        )
        side = column(
            label(tr("Real limits"), "heading"),
            label(about, "quiet", wrap=True),
            *self.start_buttons,
            self.form,
            None,
        )
        self.tabs = named(QTabWidget(), tr("Limits"))
        self.tabs.addTab(panel(column(self.limits, 2, self.rules, 3)), tr("Limits and rules"))
        self.tabs.addTab(self.by_month, "")
        no_products = tr("Add a product, such as Straw, to say how much of it sells.")
        self.products = TableEditor(
            document, PRODUCTS, tr("Add product"), no_products, shows=lambda _: True
        )
        self.tabs.addTab(self.products, tr("Food and markets"))
        self.rotation = TableEditor(document, ROTATION, tr("Add group"), "")
        self.tabs.addTab(self.rotation, tr("Rotation"))
        self.setLayout(row(side_panel(side, 42), self.tabs, 1, margin=PAGE_MARGIN))
        InSight(self, document.changed, self._follow_document)
        self.limits.view.selectionModel().currentChanged.connect(self._offer_months)

    def go_to(self, finding: Finding) -> bool:
        if cell := self.by_month.cell_of(finding):
            self._follow_document()
            reveal(self.by_month)
            self.by_month.editor.view.go_to(*cell)
        return cell is not None or super().go_to(finding)

    def _shows(self, setting: Column) -> bool:
        settings = self._document.draft.settings
        return setting.key in ("cash", *settings) or "cash_from" in settings

    def _follow_document(self) -> None:
        draft = self._document.draft
        names = [text_in(draft.rows(LIMITS)[at], "name") for at in monthly_limit_rows(draft)]
        title = tr("{limit} by month").format(limit=names[0][:30]) if len(names) == 1 else ""
        name_tab(self.tabs, 1, title or tr("By month"))
        shown = {self.by_month: bool(names), self.products: has_products_to_show(draft)}
        shown[self.rotation] = bool(draft.rows(ROTATION))
        for tab, is_shown in shown.items():
            if self.tabs.isTabVisible(self.tabs.indexOf(tab)) != is_shown:
                self.tabs.setTabVisible(self.tabs.indexOf(tab), is_shown)
        self.tabs.tabBar().setVisible(any(shown.values()))
        self._offer_months()

    def _chosen_limit(self) -> int | None:
        """The row of the limit under the cursor, or else the first, if it has a name."""
        limits, at = self._document.draft.rows(LIMITS), self.limits.view.currentIndex().row()
        at = at if 0 <= at < len(limits) else 0
        return at if limits and text_in(limits[at], "name") else None

    def _offer_months(self) -> None:
        at = self._chosen_limit()
        is_monthly = at in monthly_limit_rows(self._document.draft)
        self.monthly_button.setText(tr("Show its months") if is_monthly else tr("Hold by month…"))
        self.monthly_button.setVisible(at is not None)

    def _hold_by_month(self) -> None:
        at, draft = self._chosen_limit(), self._document.draft
        if at is not None and at not in monthly_limit_rows(draft):
            dialog = ByMonthDialog(self, draft, at)
            if self._prompts.run(dialog):
                self._document.edit(tr("Hold a limit by month"), dialog.result_draft())
            dialog.deleteLater()
        if at is not None and at in monthly_limit_rows(self._document.draft):
            self._show_months(at)

    def _show_months(self, limit: int) -> None:
        self._follow_document()
        self.by_month.choose(limit)
        reveal(self.by_month)
        self.by_month.editor.view.go_to(1, TOTAL)

    def _start(self, start: type[Start]) -> None:
        dialog = start(self, self._document.draft)
        if self._prompts.run(dialog):
            self._document.edit(tr(start.TITLE), draft := dialog.result_draft())
            if start.TABLE is not LIMITS:
                reveal(
                    {PRODUCTS: self.products, ROTATION: self.rotation}.get(start.TABLE, self.form)
                )
            elif (new := dialog.limit_row(draft)) in monthly_limit_rows(draft):
                self._show_months(new)
            elif draft.rows(CROPS) and not is_given_elsewhere(draft.columns(CROPS)[-1]):
                self.tabs.setCurrentIndex(0)
                self.uses.go_to(0, draft.columns(CROPS)[-1].key)
        dialog.deleteLater()


def _is_beside_the_crop(column: Column) -> bool:
    return is_rule(column) and not is_given_elsewhere(column)
