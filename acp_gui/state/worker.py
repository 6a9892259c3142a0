"""A thread for the engine's work, so that the window never waits for it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QThread, Signal, Slot

from acp_engine import InputError, NoPlanError, SolverError

# What a job may end in besides its result. Anything else is a fault of ours.
Trouble = InputError | NoPlanError | SolverError


@dataclass(eq=False)
class Job:
    """One piece of work on the worker's thread, which can report and be stopped."""

    work: Callable[["Job"], Any]
    on_done: Callable[[Any], object]
    on_progress: Callable[..., object]
    report: Callable[..., None] = lambda *_: None
    is_stopped: bool = False

    def should_stop(self) -> bool:
        return self.is_stopped


class Worker(QThread):
    """Runs one job at a time. A new job takes the last one's place, whose news is then dropped."""

    _reported = Signal(object, object)
    _ended = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wake = threading.Condition()
        self._current: Job | None = None
        self._waiting: Job | None = None
        self._is_closing = False
        self._reported.connect(self._pass_on_progress)
        self._ended.connect(self._pass_on_result)

    @property
    def is_busy(self) -> bool:
        return self._current is not None

    def submit(
        self,
        work: Callable[[Job], Any],
        on_done: Callable[[Any], object],
        on_progress: Callable[..., object] = lambda *_: None,
    ) -> None:
        """Starts a job.

        `on_done` gets the result or the Trouble. Both callables run on the window's thread.
        """
        self.cancel()
        if self._is_closing:
            return
        job = Job(work, on_done, on_progress)
        job.report = lambda *news: self._reported.emit(job, news)
        with self._wake:
            self._current = self._waiting = job
            self._wake.notify()
        self.start()

    def stop(self) -> None:
        """Ask for the result so far."""
        if self._current:
            self._current.is_stopped = True

    def cancel(self) -> None:
        self.stop()
        with self._wake:
            self._current = self._waiting = None

    def shut_down(self) -> None:
        self.cancel()
        with self._wake:
            self._is_closing = True
            self._wake.notify()
        self.wait()

    def run(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._waiting or self._is_closing)
                job, self._waiting = self._waiting, None
            if job is None:
                return
            try:
                result = job.work(job)
            except Exception as error:
                result = error
            self._ended.emit(job, [result])

    @Slot(object, object)
    def _pass_on_progress(self, job: Job, news: tuple[Any, ...]) -> None:
        if job is self._current:
            job.on_progress(*news)

    @Slot(object, object)
    def _pass_on_result(self, job: Job, wrapped: list[Any]) -> None:
        if job is not self._current:
            return
        self._current = None
        (result,) = wrapped
        if isinstance(result, Exception) and not isinstance(result, Trouble):
            job.on_done(SolverError("Something went wrong that the planner did not expect."))
            raise result
        job.on_done(result)
