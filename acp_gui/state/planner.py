"""Keeps the current plan in step with the document."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QThread, QTimer, Signal

from acp_engine import NoPlanError, Plan, Scheme, solve
from acp_engine.analysis.group import Memory
from acp_engine.analysis.solving import best_plan, farmers_plan
from acp_engine.analysis.what_if import outlook_for, outlooks_again, plan_under
from acp_engine.model.plan import Outlook
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf
from acp_engine.solvers.mixed import Patience
from acp_gui.state.document import Document
from acp_gui.state.outlooks import LatestOutlook
from acp_gui.state.worker import Job, Trouble, Worker

_TIME_TO_PAINT_MS = 5
_QUIET_SECONDS = 0.25


def _work(scheme: Scheme, memory: Memory, job: Job) -> Plan:
    """Solves a scheme, on the worker's thread.

    The plan is shown before its reasons, which take a solve each.
    """

    def show(plan: Plan) -> None:
        # Working on would fight the drawing for Python's lock, and double the wait for the plan.
        job.report(plan, drawn := threading.Event())
        while not (drawn.wait(0.02) or job.should_stop()):
            pass

    def count(done: int) -> None:
        # A short list is planned before a count could be read, and drawing one would delay it.
        if time.monotonic() - started > _QUIET_SECONDS:
            job.report(done)

    started, memory.progress = time.monotonic(), count
    return best_plan(scheme, Patience(should_stop=job.should_stop), show, memory)


def _differs_in_what_ifs_alone(old: Scheme, new: Scheme) -> bool:
    is_same = replace(old, what_ifs=new.what_ifs) == new and old.doubts == new.doubts
    return is_same and repr(old.what_ifs) != repr(new.what_ifs)


class Planner(QObject):
    """Solves the document again after each edit.

    `plan` is always a plan for the document as it stands, or None.
    """

    changed = Signal()
    # Also sent when a what-if comes on screen, moves or goes, and as each farmer is planned.
    shown_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._memory = document, Memory()
        self._worker, self._own_worker = Worker(self), Worker(self)
        self.best: Plan | None = None
        self.plan: Plan | None = None
        self.trouble: Trouble | None = None
        # The last plan whose reasons and what-ifs were all worked out, if it still holds.
        self._finished: Plan | None = None
        # The what-if that is on screen, and its figures once they are worked out.
        self.what_if: WhatIf | None = None
        self.outlook: Outlook | None = None
        # With a list: how many rows are planned, the farmer who is chosen, and their plan.
        self.farmers_done, self.farmer = 0, ""
        self.latest_outlook = LatestOutlook()
        self._own: Plan | None = None
        document.changed.connect(self.replan)
        self.changed.connect(self.shown_changed)

    @property
    def is_working(self) -> bool:
        return self._worker.is_busy or self._own_worker.is_busy

    def settled(self) -> Plan | None:
        """The plan, after waiting for one that is on its way."""
        while self.is_working:
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            QThread.msleep(5)
        return self.plan

    @property
    def viewed(self) -> Plan | None:
        """The chosen farmer's plan, or else the scheme's."""
        return self._own or self.plan

    @property
    def searched(self) -> Plan | None:
        """The plan whose scheme a search runs on."""
        return self._own or self.best

    @property
    def shown(self) -> Plan | None:
        """The plan on screen: a what-if's while there is one, and otherwise the one in view."""
        if self.plan and self.what_if and self.what_if.moves_the_plan:
            return self.outlook.plan or self.outlook.safest if self.outlook else None
        return self.plan if self.what_if else self.viewed

    def show_what_if(self, what_if: WhatIf | None, outlook: Outlook | None = None) -> None:
        """Notes the what-if that is on screen.

        The last figures stand while a slider's next ones are on their way.
        """
        self.what_if, self.outlook = what_if, (outlook or self.outlook) if what_if else None
        self.shown_changed.emit()

    def choose_farmer(self, name: str) -> None:
        """Puts one listed farmer's plan in view, or with no name everyone's."""
        self.farmer = name
        self._follow_farmer()
        self.changed.emit()

    def export_work(self) -> Callable[[], Plan | None]:
        """Something that gives the plan on screen, with its reasons and its name, on any thread."""
        base, what_if, viewed = self.settled(), self.what_if, self.viewed

        def plan() -> Plan | None:
            if base is None or what_if is None:
                return viewed
            outlook = outlook_for(base.scheme, base, what_if, Patience())
            if outlook.safest:
                lowered = what_if.with_value(Lever.WORST_YEAR, outlook.safest.scheme.worst_year)
                outlook = outlook_for(base.scheme, base, lowered, Patience())
            try:
                return plan_under(outlook, base.outlooks, solve)
            except NoPlanError:
                return None

        return plan

    def stop(self) -> None:
        """Settle for the best plan so far."""
        self._worker.stop()

    def adopt(self, plan: Plan | None) -> None:
        """Make a search's plan the current one, unless the scheme has changed since."""
        if plan and self._own and plan.scheme == self._own.scheme:
            self._own = replace(plan, farmer=self._own.farmer)
        elif plan and plan.scheme == self._document.review.scheme:
            self.plan = plan
        self.changed.emit()

    def replan(self) -> None:
        scheme, old = self._document.review.scheme, self.best
        self._worker.cancel()
        if scheme and old and _differs_in_what_ifs_alone(old.scheme, scheme):
            # The plan stands, so that a slider is not taken from under the officer's hand.
            self.best = self.plan = replace(old, scheme=scheme, outlooks=())
        else:
            self.best = self.plan = self.trouble = self.outlook = self._finished = None
            self.farmers_done = 0
            self._follow_farmer()
        if scheme and (done := self._finished):
            again = partial(outlooks_again, done, scheme, self.latest_outlook.of)
            self._worker.submit(
                lambda job: again(Patience(should_stop=job.should_stop)), self._finish
            )
        elif scheme:
            self._worker.submit(partial(_work, scheme, self._memory), self._finish, self._take_news)
        self.changed.emit()

    def _follow_farmer(self) -> None:
        """Shows the chosen farmer's plan at once, and then again with its reasons."""
        self._own_worker.cancel()
        chosen = (
            each
            for each in (self.plan.farmers if self.plan else ())
            if each.farmer.name == self.farmer
        )
        self._own = own = next((each.plan for each in chosen), None)
        if own and self.plan:
            scheme, name = self.plan.scheme, self.farmer

            def work(job: Job) -> Plan:
                patience = Patience(should_stop=job.should_stop)
                return farmers_plan(scheme, name, lambda its: best_plan(its, patience))

            self._own_worker.submit(work, self._take_own)

    def _take_own(self, result: Plan | Trouble) -> None:
        if isinstance(result, Plan):
            self._own = result
            self.changed.emit()

    def _take_news(self, news: Plan | int, drawn: threading.Event | None = None) -> None:
        if isinstance(news, int):
            self.farmers_done = news
            self.shown_changed.emit()
        elif drawn:
            self._take(news)
            # PySide holds a bound method weakly, and crashes if the worker frees `drawn` meanwhile.
            QTimer.singleShot(_TIME_TO_PAINT_MS, self, lambda: drawn.set())

    def _finish(self, result: Plan | Trouble) -> None:
        self._finished = result if isinstance(result, Plan) else None
        self._take(result)

    def _take(self, result: Plan | Trouble) -> None:
        if isinstance(result, Plan):
            is_adopted, is_first = self.plan is not self.best, self.plan is None
            self.best, self.plan = result, self.plan if is_adopted else result
            if is_first:
                self._follow_farmer()
        else:
            self.trouble = result
        self.changed.emit()
