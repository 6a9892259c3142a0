"""Keeps the current plan in step with the document."""

import threading
from functools import partial

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QThread, QTimer, Signal

from acp_engine import NoPlanError, Plan, Scheme, solve
from acp_engine.analysis.solving import best_plan
from acp_engine.analysis.what_if import outlook_for, plan_under
from acp_engine.model.plan import Outlook
from acp_engine.model.what_if import WhatIf
from acp_engine.solvers.mixed import Patience
from acp_gui.state.document import Document
from acp_gui.state.worker import Job, Trouble, Worker

_TIME_TO_PAINT_MS = 5


def _work(scheme: Scheme, job: Job) -> Plan:
    """Solves a scheme, on the worker's thread.

    The plan is shown before its reasons, which take a solve each.
    """

    def show(plan: Plan) -> None:
        # Working on would fight the drawing for Python's lock, and double the wait for the plan.
        job.report(plan, drawn := threading.Event())
        while not (drawn.wait(0.02) or job.should_stop()):
            pass

    return best_plan(scheme, Patience(should_stop=job.should_stop), show)


class Planner(QObject):
    """Solves the document again after each edit.

    `plan` is always a plan for the document as it stands, or None.
    """

    changed = Signal()
    # Also sent when a what-if comes on screen, moves or goes.
    shown_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._worker = Worker(self)
        self.best: Plan | None = None
        self.plan: Plan | None = None
        self.trouble: Trouble | None = None
        # The what-if that is on screen, and its figures once they are worked out.
        self.what_if: WhatIf | None = None
        self.outlook: Outlook | None = None
        document.changed.connect(self._replan)
        self.changed.connect(self.shown_changed)

    @property
    def is_working(self) -> bool:
        return self._worker.is_busy

    def settled(self) -> Plan | None:
        """The plan, after waiting for one that is on its way."""
        while self.is_working:
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            QThread.msleep(5)
        return self.plan

    @property
    def shown(self) -> Plan | None:
        """The plan on screen: a what-if's while there is one, and otherwise the scheme's own."""
        if self.plan and self.what_if and self.what_if.moves_the_plan:
            return self.outlook.plan if self.outlook else None
        return self.plan

    def show_what_if(self, what_if: WhatIf | None, outlook: Outlook | None = None) -> None:
        """Notes the what-if that is on screen.

        The last figures stand while a slider's next ones are on their way.
        """
        self.what_if, self.outlook = what_if, (outlook or self.outlook) if what_if else None
        self.shown_changed.emit()

    def for_export(self) -> Plan | None:
        """The plan on screen, with its reasons and its name. None if there is no such plan."""
        base, what_if = self.settled(), self.what_if
        if base is None or what_if is None:
            return base
        try:
            return plan_under(
                outlook_for(base.scheme, base, what_if, Patience()), base.outlooks, solve
            )
        except NoPlanError:
            return None

    def stop(self) -> None:
        """Settle for the best plan so far."""
        self._worker.stop()

    def adopt(self, plan: Plan | None) -> None:
        """Make a search's plan the current one, unless the scheme has changed since."""
        if plan and plan.scheme == self._document.review.scheme:
            self.plan = plan
            self.changed.emit()

    def _replan(self) -> None:
        self.best = self.plan = self.trouble = self.outlook = None
        self._worker.cancel()
        if scheme := self._document.review.scheme:
            self._worker.submit(partial(_work, scheme), self._take, self._take_early)
        self.changed.emit()

    def _take_early(self, plan: Plan, drawn: threading.Event) -> None:
        self._take(plan)
        # PySide holds a bound method weakly, and crashes if the worker frees `drawn` meanwhile.
        QTimer.singleShot(_TIME_TO_PAINT_MS, self, lambda: drawn.set())

    def _take(self, result: Plan | Trouble) -> None:
        if isinstance(result, Plan):
            is_adopted = self.plan is not self.best
            self.best, self.plan = result, self.plan if is_adopted else result
        else:
            self.trouble = result
        self.changed.emit()
