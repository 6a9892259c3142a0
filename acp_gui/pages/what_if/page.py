"""The officer's two questions: what if this changes, and can we survive a bad year?"""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget

from acp_engine import Plan, Scheme
from acp_engine.analysis.what_if import outlooks_beside
from acp_engine.draft.edits.what_if_edits import with_what_if
from acp_engine.model.changed_scheme import changed, locked
from acp_engine.model.plan import WATER, Outlook
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf
from acp_engine.notation.number_format import money_rounded
from acp_engine.report.what_if_verdicts import changes_of, left_out_of, side_by_side
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import (
    PAGE_MARGIN,
    column,
    label,
    named,
    panel,
    row,
    say,
    side_panel,
    tr,
)
from acp_gui.pages.base import NeedsPlan
from acp_gui.pages.what_if.areas import AreasTable
from acp_gui.pages.what_if.bad_years import BadYearsView
from acp_gui.pages.what_if.cards import Cards
from acp_gui.pages.what_if.curve import CurveView
from acp_gui.pages.what_if.levers import Levers
from acp_gui.pages.what_if.rescue_view import RescueView
from acp_gui.pages.what_if.what_if_bar import WhatIfBar
from acp_gui.pages.what_if.year_starts import YearDialog, YearStart
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.tables.result_table import ResultTable

_ON_THE_CURVE = (Lever.WATER_VOLUME, Lever.CASH)
# The what-if that the slider from most profit to safest moves.
SAFER = "Safer plan"


class WhatIfPage(NeedsPlan):
    """Shows how the plans fare under one what-if. Every move on it is an edit of the document."""

    _shown = Signal()
    _hidden = Signal()

    def __init__(self, document: Document, planner: Planner, prompts: Prompts) -> None:
        super().__init__(document, planner)
        self._prompts = prompts
        self.years, self.bar = BadYearsView(), WhatIfBar(document, planner)
        self.levers, self.cards, self.curve = Levers(), Cards(), CurveView()
        self.table, self.rescue = AreasTable(), RescueView()
        self.areas = self.table.areas
        self.compared = ResultTable(tr("What-ifs side by side"))
        self.moves, self.complaint = label(role="caution", wrap=True), label(role="bad", wrap=True)
        self._lay_out()
        self.levers.moved.connect(self._slide)
        self.areas.edited.connect(self._type_area)
        self.areas.refused.connect(lambda text: say(self.complaint, text))
        self.curve.picked.connect(self._pick)
        self.years.floor_picked.connect(self._pick_floor)
        self.years.floor_kept.connect(self._keep_floor)
        self.years.start_wanted.connect(self._add_year)
        self.questions.currentChanged.connect(self._turn)
        self.views.currentChanged.connect(self.in_sight.update)
        self.bar.turned.connect(self._turn)
        self._shown.connect(self._follow_the_bar)
        self._hidden.connect(lambda: planner.choose_what_if(None))
        document.changed.connect(self._follow_the_bar)

    @property
    def what_if(self) -> WhatIf:
        return self.bar.named(tr(SAFER)) if self._is_on_years else self.bar.what_if

    @property
    def _is_on_years(self) -> bool:
        return self.questions.currentWidget() is self.years

    def _lay_out(self) -> None:
        self.views = named(QTabWidget(tabBarAutoHide=True), tr("Views"))
        areas = row(column(self.table, 1, self.complaint), 5, self.curve, 4)
        self.views.addTab(panel(areas), tr("Areas"))
        self.views.addTab(self.rescue, tr("If the water fails after planting"))
        self.views.addTab(self.compared, tr("All what-ifs side by side"))
        side = side_panel(column(self.levers, self.moves, None), 30)
        changes = column(self.bar, row(side, column(self.cards, self.views, 1), 1), 1)
        self.questions = named(QTabWidget(), tr("Questions"))
        self.questions.addTab(panel(changes), tr("What if this changes?"))
        self.questions.addTab(self.years, tr("Can we survive a bad year?"))
        self.content.setLayout(column(self.questions, margin=PAGE_MARGIN))

    def show_plan(self, plan: Plan) -> None:
        offered = {self.rescue: not plan.scheme.is_rain_fed, self.compared: plan.scheme.what_ifs}
        for view, is_offered in offered.items():
            self.views.setTabVisible(self.views.indexOf(view), bool(is_offered))
        self.views.tabBar().setVisible(any(offered.values()))
        self.levers.offer(plan.scheme)
        self._follow_the_bar()
        if self._is_on_years:
            self.years.show_scheme(_moved(plan, self.what_if.without(Lever.WORST_YEAR)))
        else:
            self.curve.show_scheme(_moved(plan, self.what_if.without(*_ON_THE_CURVE)))
        results = self.planner.results
        if results.outlook is None:
            self._show_text(plan, str(results.what_if_trouble or tr("Working…")))
        elif self._is_on_years:
            self.years.show_outlook(results.outlook)
        else:
            self._show_change(plan, results.outlook)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._shown.emit()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self._hidden.emit()

    def _turn(self) -> None:
        self.levers.turn_to(self.bar.what_if)
        self._follow_the_bar()
        self.in_sight.update()

    def _follow_the_bar(self) -> None:
        """Sets the controls at once, and tells the planner which what-if is on screen."""
        self.areas.what_if = self.bar.what_if
        if self.isVisible():
            self.levers.show_what_if(self.bar.what_if)
            self.planner.choose_what_if(self.what_if.name)

    def _slide(self, lever: Lever, percent: float, of: str) -> None:
        what_if = self.bar.what_if
        what_if = what_if.without(Lever.WATER_VOLUME) if lever is Lever.WATER else what_if
        step = tr("Move {what}").format(what=f"{of} {tr(lever)}".strip())
        self.bar.put(step, what_if.with_value(lever, percent, of), is_sliding=True)

    def _type_area(self, lever: Lever, scheme: Scheme, row: int, area: float | None) -> None:
        say(self.complaint, "")
        self.bar.put(tr("Type an area"), self.bar.what_if.with_area(lever, scheme, row, area))

    def _pick(self, limit: str, size: float) -> None:
        lever = Lever.WATER_VOLUME if limit == WATER else Lever.CASH
        picked = self.bar.what_if.without(*_ON_THE_CURVE).with_value(lever, size)
        self.bar.put(tr("Pick a point on the curve"), picked, is_sliding=True)

    def _pick_floor(self, floor: float, is_lowest: bool) -> None:
        """Sets the safer plan's floor from the slider.

        The lowest is no change at all, unless it takes the place of the scheme's own floor.
        """
        has_floor = "worst_year" in self.document.draft.settings
        value = None if is_lowest and not has_floor else money_rounded(floor, up=False)
        safer = replace(self.what_if, name=tr(SAFER)).with_value(Lever.WORST_YEAR, value)
        self.bar.save(tr("Choose a safer plan"), safer, is_sliding=True)

    def _keep_floor(self, floor: float | None) -> None:
        if scheme := self.document.review.scheme:
            draft = with_what_if(
                self.document.draft, scheme, self.what_if.without(Lever.WORST_YEAR)
            )
            self.document.edit(tr("Set the floor"), draft.with_settings({"worst_year": floor}))

    def _add_year(self, start: YearStart) -> None:
        if plan := self.planner.plan:
            dialog = YearDialog(self, start, plan)
            if self._prompts.run(dialog):
                self.document.edit(tr("Add a year"), dialog.added_to(self.document.draft))
            dialog.deleteLater()

    def _show_change(self, base: Plan, outlook: Outlook) -> None:
        self.cards.show_outlook(outlook)
        if self.views.currentWidget() is self.rescue:
            self.rescue.show_outlook(outlook, self.document.palette)
        self._show_areas(base, outlook.plan or outlook.safest)
        changes = changes_of(outlook.what_if, outlook.scheme)
        said = tr("Changed: {changes}.").format(changes=changes) if changes else ""
        say(self.moves, f"{said} {left_out_of(outlook)}".strip())
        is_wanted = self.views.currentWidget() is self.compared
        if grid := side_by_side(base, outlooks_beside(base.outlooks, outlook) if is_wanted else ()):
            self.compared.show_grid(grid)
        else:
            self.compared.fill([], [])

    def _show_text(self, base: Plan, text: str) -> None:
        self.cards.show_text(text)
        self.rescue.show_text(text)
        self.years.show_outlook(None)
        self.compared.fill([], [])
        self._show_areas(base, None)

    def _show_areas(self, base: Plan, new: Plan | None) -> None:
        self.table.show_plans(base, new, self.bar.what_if, self.document.palette)
        self.curve.mark(new)


def _moved(base: Plan, what_if: WhatIf) -> Scheme:
    return locked(changed(base.scheme, what_if, base.water_m3), what_if)
