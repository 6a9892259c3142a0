"""Moves things in a copy of the scheme, and shows how each plan fares."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget

from acp_engine import Plan, Scheme
from acp_engine.analysis.safety import with_floors_in_reach
from acp_engine.analysis.what_if import outlook_for, outlooks_beside
from acp_engine.draft.edits.what_if_edits import with_what_if
from acp_engine.model.changed_scheme import changed, locked
from acp_engine.model.plan import WATER, Outlook
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf
from acp_engine.notation.names import listed, quoted
from acp_engine.notation.number_format import money_rounded
from acp_engine.report.what_if_verdicts import changes_of, rain_remark, side_by_side
from acp_engine.solvers.mixed import Patience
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
    waiting,
)
from acp_gui.pages.base import NeedsPlan
from acp_gui.pages.what_if.areas import AreasTable
from acp_gui.pages.what_if.bad_years import BadYearsView
from acp_gui.pages.what_if.cards import Cards
from acp_gui.pages.what_if.curve import CurveView
from acp_gui.pages.what_if.keeping_bar import KeepingBar
from acp_gui.pages.what_if.levers import Levers
from acp_gui.pages.what_if.year_starts import YearDialog, YearStart
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.state.worker import Trouble, Worker
from acp_gui.tables.result_table import ResultTable

_ON_THE_CURVE = (Lever.WATER_VOLUME, Lever.CASH)


def _moved(base: Plan, what_if: WhatIf) -> Scheme:
    return locked(changed(base.scheme, what_if, base.water_m3), what_if)


class WhatIfPage(NeedsPlan):
    def __init__(self, document: Document, planner: Planner, prompts: Prompts) -> None:
        super().__init__(document, planner)
        self.worker, self._prompts = Worker(self), prompts
        self.years = BadYearsView()
        self.bar = KeepingBar(document, prompts)
        self.history = self.bar.history
        self.levers, self.cards, self.curve = Levers(), Cards(), CurveView()
        self.table = AreasTable()
        self.areas = self.table.areas
        empty = tr('Move something and press "Keep it…". Each kept what-if gets a column here.')
        self.compared = ResultTable(tr("What-ifs side by side"), empty)
        self.moves, self.complaint = label(role="caution", wrap=True), label(role="bad", wrap=True)
        self.views = named(QTabWidget(), tr("Views"))
        areas = row(column(self.table, 1, self.complaint), 5, self.curve, 4)
        self.views.addTab(panel(column(self.cards, areas, 1)), tr("This what-if"))
        self.views.addTab(self.years, tr("Bad years"))
        self.views.addTab(self.compared, tr("Side by side"))
        side = side_panel(column(self.levers, self.moves, None), 30)
        self.content.setLayout(column(self.bar, row(side, self.views, 1), 1, margin=PAGE_MARGIN))
        self.levers.moved.connect(self._slide)
        self.areas.edited.connect(lambda typed: self.bar.step_to(tr("Type an area"), typed))
        self.areas.refused.connect(lambda text: say(self.complaint, text))
        self.curve.picked.connect(self._pick)
        self.years.floor_picked.connect(self._pick_floor)
        self.years.floor_kept.connect(self._keep_floor)
        self.years.start_wanted.connect(self._add_year)
        self.views.currentChanged.connect(self._work_out)
        # The last figures stand for a moment, or a slider would make them flicker.
        self._slow = QTimer(self, singleShot=True, interval=200)
        self._slow.timeout.connect(self._withdraw)
        self.bar.changed.connect(self._work_out)
        self.bar.reopened.connect(lambda: self.levers.turn_to(self.bar.what_if))

    def show_plan(self, plan: Plan) -> None:
        self.bar.follow(plan)
        self.levers.offer(plan.scheme)
        # The figures of the scheme as it was must not stand while the new ones are worked out.
        self._show_text(plan, tr("Working…"))
        self._work_out()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._work_out()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self.planner.show_what_if(None)

    def _slide(self, lever: Lever, percent: float, of: str) -> None:
        what_if = self.bar.what_if
        what_if = what_if.without(Lever.WATER_VOLUME) if lever is Lever.WATER else what_if
        self.bar.slide_to(what_if.with_value(lever, percent, of))

    def _pick(self, limit: str, size: float) -> None:
        lever = Lever.WATER_VOLUME if limit == WATER else Lever.CASH
        self.bar.slide_to(self.bar.what_if.without(*_ON_THE_CURVE).with_value(lever, size))

    def _pick_floor(self, floor: float, is_lowest: bool) -> None:
        """Sets the what-if's floor from the slider.

        The lowest is no change at all, unless it takes the place of the scheme's own floor.
        """
        has_floor = "worst_year" in self.document.draft.settings
        value = None if is_lowest and not has_floor else money_rounded(floor, up=False)
        self.bar.slide_to(self.bar.what_if.with_value(Lever.WORST_YEAR, value))

    def _keep_floor(self, floor: float | None) -> None:
        draft = self.document.draft.with_settings({"worst_year": floor})
        base = self.planner.plan
        with waiting():
            lowered = (
                with_floors_in_reach(base, floor, Patience()) if base and floor is not None else []
            )
        if base and lowered:
            question = tr("Under this floor there would be no plan for {names}.").format(
                names=listed([quoted(each.name) for each in lowered])
            )
            answers = [tr("Give each the highest floor that it can meet"), tr("Cancel")]
            if self._prompts.choose(question, answers):
                return
            for each in lowered:
                draft = with_what_if(draft, base.scheme, each)
        self.bar.edit_scheme(tr("Set the floor"), draft, self.bar.what_if.without(Lever.WORST_YEAR))

    def _add_year(self, start: YearStart) -> None:
        if plan := self.planner.plan:
            dialog = YearDialog(self, start, plan)
            if self._prompts.run(dialog):
                draft = dialog.added_to(self.document.draft)
                self.bar.edit_scheme(tr("Add a year"), draft, self.bar.what_if)
            dialog.deleteLater()

    def _work_out(self) -> None:
        base, what_if = self.planner.plan, self.bar.what_if
        self.worker.cancel()
        if base is None or not self.isVisible():
            return
        self.areas.what_if = what_if
        self.levers.show_what_if(what_if)
        self.planner.show_what_if(what_if)
        self._slow.start()
        self.worker.submit(
            lambda job: outlook_for(
                base.scheme, base, what_if, Patience(should_stop=job.should_stop)
            ),
            self._show,
        )
        if self.views.currentIndex() == 0:
            self.curve.show_scheme(_moved(base, what_if.without(*_ON_THE_CURVE)))
        if self.views.currentWidget() is self.years:
            self.years.show_scheme(_moved(base, what_if.without(Lever.WORST_YEAR)))
        say(self.complaint, "")

    def _show(self, outlook: Outlook | Trouble) -> None:
        base, view = self.planner.plan, self.views.currentWidget()
        if base and not isinstance(outlook, Outlook):
            self._show_text(base, str(outlook))
        elif base and isinstance(outlook, Outlook) and outlook.base is base:
            self.cards.show_outlook(outlook)
            self._show_areas(base, outlook.plan)
            self.years.show_outlook(outlook if view is self.years else None)
            changes = changes_of(outlook.what_if, outlook.scheme)
            said = tr("Changed: {changes}.").format(changes=changes) if changes else ""
            say(self.moves, f"{said} {rain_remark(outlook)}".strip())
            beside = outlooks_beside(base.outlooks, outlook) if view is self.compared else ()
            if grid := side_by_side(base, beside):
                self.compared.show_grid(grid)
            else:
                self.compared.fill([], [])
            if self.isVisible():
                self.planner.show_what_if(outlook.what_if, outlook)

    def _withdraw(self) -> None:
        if self.worker.is_busy and self.isVisible() and (base := self.planner.plan):
            self._show_text(base, tr("Working…"))
            self.planner.show_what_if(None)
            self.planner.show_what_if(self.bar.what_if)

    def _show_text(self, base: Plan, text: str) -> None:
        self.cards.show_text(text)
        self.years.show_outlook(None)
        self.compared.fill([], [])
        self._show_areas(base, None)

    def _show_areas(self, base: Plan, new: Plan | None) -> None:
        self.table.show_plans(base, new, self.bar.what_if, self.document.palette)
        self.curve.mark(new)
