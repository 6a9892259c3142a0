"""Solves what the officer is looking at, on one worker thread."""

import time
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from acp_engine import Plan
from acp_engine.analysis.group import Memory
from acp_engine.draft.columns.what_if_tables import WHAT_IFS
from acp_engine.solvers.mixed import Patience
from acp_gui.state.answers import Answers, Task, Topic
from acp_gui.state.document import Document
from acp_gui.state.view import Results, View
from acp_gui.state.worker import Job, Worker

_TIME_TO_PAINT_MS = 5
_TIME_FOR_A_WHAT_IF_MS = 200
_QUIET_SECONDS = 0.25


class Planner(QObject):
    """Holds the view, and the results that follow from it.

    `results` is worked out again after every change, so it is always about the view as it stands.
    """

    changed = Signal()
    # Carries how many rows of a long list of farmers are planned.
    progressed = Signal(int)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.view = View()
        self.results = Results()
        self._memory = Memory()
        self._answers: Answers | None = None
        # All that the answers rest on.
        self._figures: object = None
        self._worker = Worker(self)
        self._task: Task | None = None
        self._is_stopped = False
        self._next_start = QTimer(self, singleShot=True, interval=_TIME_TO_PAINT_MS)
        self._next_start.timeout.connect(self._start)
        self._late_redraw = QTimer(self, singleShot=True, interval=_TIME_FOR_A_WHAT_IF_MS)
        self._late_redraw.timeout.connect(self.changed)
        document.changed.connect(self._follow_document)
        document.opened.connect(lambda: self.choose_farmer(""))

    @property
    def plan(self) -> Plan | None:
        return self.results.plan

    @property
    def is_working(self) -> bool:
        return self._task is not None

    def choose_farmer(self, name: str) -> None:
        """Puts one listed farmer's plan in view, or with no name everyone's."""
        if name != self.view.farmer:
            self._turn_to(replace(self.view, farmer=name))

    def choose_what_if(self, name: str | None) -> None:
        """Puts a what-if on screen, or with None takes it away."""
        if name != self.view.what_if_name:
            self._turn_to(replace(self.view, what_if_name=name))

    def adopt(self, found: Plan | None) -> None:
        """Takes a search's plan, unless the scheme has changed since. None is the best again."""
        if self._answers and self.view.scheme:
            self._answers.adopt(self.view, found)
            # A what-if that is being solved would stand beside the other plan.
            self._task = None
            self._turn_to(self.view)

    def stop(self) -> None:
        """Settles for what has been found so far."""
        self._is_stopped = True
        self._worker.stop()

    def replan(self) -> None:
        """Solves everything again, as after a stop."""
        self._figures = None
        self._follow_document()

    def _follow_document(self) -> None:
        scheme = self._document.review.scheme
        if scheme:
            figures = (self._document.draft.with_rows(WHAT_IFS, []), scheme.doubts)
            if figures != self._figures:
                self._figures = figures
                self._answers = Answers(scheme, self._memory)
                self._task = None
        self._turn_to(replace(self.view, scheme=scheme))

    def _turn_to(self, view: View) -> None:
        self.view = view
        self._is_stopped = False
        self._update(is_in_a_hurry=True)

    def _update(self, is_in_a_hurry: bool) -> None:
        """Works the results out from the view, and goes on to whatever it still needs."""
        answers = self._answers if self.view.scheme else None
        self.results = answers.results(self.view) if answers else Results()
        task = answers.next_task(self.view) if answers else None
        if task is None or task != self._task:
            self._task = task
            self._worker.cancel()
            if is_in_a_hurry:
                self._start()
            else:
                # Working on would fight the drawing for Python's lock, and double the wait.
                self._next_start.start()
        self._redraw()

    def _redraw(self) -> None:
        """Tells the pages. They wait a moment for a what-if, or a slider makes them flicker."""
        if self._task is None or self._task.question.topic is not Topic.WHAT_IF:
            self._late_redraw.stop()
            self.changed.emit()
        elif not self._late_redraw.isActive():
            self._late_redraw.start()

    def _start(self) -> None:
        self._next_start.stop()
        if task := self._task:
            work = partial(self._work, task)
            self._worker.submit(work, partial(self._take, task), self.progressed.emit)

    def _work(self, task: Task, job: Job) -> object:
        """Does a task, on the worker's thread."""
        started = time.monotonic()

        def count(done: int) -> None:
            # A short list is planned before a count could be read, and drawing one would delay it.
            if time.monotonic() - started > _QUIET_SECONDS:
                job.report(done)

        self._memory.progress = count
        return task.work(Patience(should_stop=lambda: job.should_stop() or self._is_stopped))

    def _take(self, task: Task, answer: object) -> None:
        if self._answers:
            self._answers.keep(task.question, answer, self.view)
        self._update(is_in_a_hurry=False)
