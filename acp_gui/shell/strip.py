"""The strip that is always in view: profit, land and water, or why there are none."""

import math

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QProgressBar, QSizePolicy, QWidget

from acp_engine import NoPlanError, Plan
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.model.plan import LAND, WATER, LimitUse
from acp_engine.notation.number_format import amount, brief, money
from acp_engine.report.plan_grids import shown_limits
from acp_engine.report.plan_headline import doubt_count, headline
from acp_engine.solvers.mixed import CutShortError
from acp_gui.controls.widgets import button, column, elided, label, named, restyle, row, tooltip, tr
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner

_NOTHING = "–"


class Gauge(QWidget):
    """A small bar that shows how much of a limit is used."""

    def __init__(self, title: str, has_bar: bool = True) -> None:
        super().__init__()
        self._title = title
        self.caption = label(title, "quiet")
        self.value = label(_NOTHING, "heading")
        self._bar = named(QProgressBar(), title)
        self._bar.setTextVisible(False)
        self._bar.setRange(0, 1000)
        keeps_room = self._bar.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        self._bar.setSizePolicy(keeps_room)
        self.setLayout(column(self.caption, self.value, self._bar, spacing=1))
        self._bar.setVisible(has_bar)
        self.setMinimumWidth(160)

    def show_use(self, limit: LimitUse | None) -> None:
        if limit is None:
            used, left = _NOTHING, ""
        elif math.isinf(limit.at_most):
            used, left = amount(limit.used, limit.unit), tr("no limit")
        else:
            used = tr("{used} of {all}").format(
                used=brief(limit.used), all=amount(limit.at_most, limit.unit)
            )
            left = tr("{amount} left").format(amount=amount(round(limit.left, 2), limit.unit))
        self.value.setText(used)
        self.caption.setText(f"{self._title} · {left}" if left else self._title)
        self._bar.setValue(round(1000 * limit.share) if limit else 0)


class Strip(QFrame):
    """The bar at the foot of the window: the plan's status, its profit and its gauges."""

    # The officer asks to be shown what is wrong.
    show_me = Signal()

    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__()
        self.setObjectName("strip")
        self._document, self._planner = document, planner
        self.profit = Gauge(tr("Gross profit"), has_bar=False)
        self.land = Gauge(tr("Land used"))
        self.water = Gauge(tr("Water used"))
        self.status = label(role="strong")
        self._detail, self._full_detail = label(role="quiet"), ""
        for text in (self.status, self._detail):
            text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.show_me_button = button(tr("Show me"), self.show_me.emit)
        self.show_me_button.setShortcut("F8")
        self.show_me_button.setToolTip("F8")
        self.stop_button = button(tr("Stop"), planner.stop)
        self.stop_button.hide()
        self.go_on_button = button(tr("Go on"), planner.replan)
        # Most plans take milliseconds, and the button would only flicker.
        self._slow = QTimer(self, singleShot=True, interval=500)
        self._slow.timeout.connect(lambda: self.stop_button.setVisible(planner.is_working))
        words = column(None, self.status, self._detail, None, spacing=1)
        layout = row(
            self.profit,
            self.land,
            self.water,
            words,
            1,
            self.show_me_button,
            self.stop_button,
            self.go_on_button,
        )
        layout.setContentsMargins(12, 6, 12, 8)
        layout.setSpacing(24)
        self.setLayout(layout)
        planner.changed.connect(self._refresh)
        planner.progressed.connect(self._count_farmers)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_detail()

    def _refresh(self) -> None:
        plan = self._planner.results.shown
        self.profit.value.setText(money(plan.profit, plan.scheme.currency) if plan else _NOTHING)
        caption = tr("Gross profit")
        if plan and plan.food:
            caption = tr("Gross profit · {sum} in hand").format(sum=money(plan.money_in_hand, ""))
        self.profit.caption.setText(caption)
        limits = shown_limits(plan) if plan else {}
        self.land.show_use(limits.get(LAND))
        self.water.show_use(limits.get(WATER))
        self.water.setVisible(not self._document.draft.is_rain_fed)
        status, self._full_detail, role = self._words(plan)
        self.status.setText(status)
        restyle(self.status, "role", role)
        self.show_me_button.setVisible(role != "strong")
        results = self._planner.results
        is_cut_short = isinstance(results.trouble or results.what_if_trouble, CutShortError)
        self.go_on_button.setVisible(is_cut_short or bool(plan and plan.not_worked_out))
        self.stop_button.hide()
        self._slow.start()
        self._fit_detail()
        # Again once the gauges have taken their new widths.
        QTimer.singleShot(0, self, self._fit_detail)

    def _count_farmers(self, done: int) -> None:
        rows = len(self._document.draft.rows(FARMERS))
        self._full_detail = tr("{done} of {all} farmers are planned.").format(done=done, all=rows)
        self._fit_detail()

    def _fit_detail(self) -> None:
        if layout := self.layout():
            layout.activate()
        self._detail.setText(elided(self._detail, self._full_detail))
        self._detail.setToolTip(tooltip(self._full_detail))

    def _words(self, plan: Plan | None) -> tuple[str, str, str]:
        """The status, its detail, and the role that colours it."""
        faults, trouble = self._document.review.faults, self._planner.results.trouble
        what_if, base = self._planner.results.what_if, self._planner.plan
        if base and what_if and what_if.moves_the_plan:
            status = tr("What if: {name}").format(name=what_if.name)
            is_refused = plan is None and self._planner.results.outlook is not None
            detail = tr("It allows no plan.") if is_refused else tr("Export gives this plan.")
            detail = str(self._planner.results.what_if_trouble or detail)
            doubts = doubt_count(base.scheme)
            return status, f"{doubts} {detail}".strip(), "caution" if doubts else "strong"
        if plan and plan.scheme.doubts:
            count = doubt_count(plan.scheme).rstrip(".")
            status = count if plan.status == "optimal" else f"{count}, and not proven best"
            return status, plan.scheme.doubts[0].text, "caution"
        if plan and plan.status == "optimal":
            status = tr("Base plan") if what_if else plan.farmer or tr("Best plan")
            return status, tr("It follows every change that you make."), "strong"
        if plan:
            return tr("Not proven best"), headline(plan), "strong"
        if faults:
            many = tr("{count} things to fill in or mend").format(count=len(faults))
            return (
                tr("1 thing to fill in or mend") if len(faults) == 1 else many,
                faults[0].message,
                "bad",
            )
        if isinstance(trouble, NoPlanError):
            return tr("No plan is possible"), " ".join(trouble.sentences), "bad"
        if trouble:
            return tr("No plan was found"), str(trouble), "bad"
        return tr("Working…"), "", "strong"
