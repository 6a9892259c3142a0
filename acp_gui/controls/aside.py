"""Waits for work on another thread, so that the window stays alive and can cancel it."""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QEventLoop, QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from acp_engine.model.stopping import Stopped, on_progress, should_stop
from acp_gui.controls.widgets import PAGE_MARGIN, button, column, label, row, tr

Result = TypeVar("Result")
# Work that is done this soon shows nothing.
_MOMENT = 0.25
_PAUSE = 0.005
_LOOK_EVERY_MS = 20


class WaitingDialog(QDialog):
    """Says what is being done, with a bar and Cancel."""

    def __init__(self, parent: QWidget, doing: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Please wait"))
        self.bar = QProgressBar()
        self.bar.setRange(0, 0)
        self.bar.setTextVisible(False)
        self.cancel_button = button(tr("Cancel"), self.reject)
        words = label(doing, wrap=True)
        self.setLayout(column(words, self.bar, row(None, self.cancel_button), margin=PAGE_MARGIN))
        self.setMinimumWidth(22 * self.fontMetrics().height())


def read_aside(parent: QWidget, name: str, work: Callable[[], Result]) -> Result | None:
    return done_aside(parent, tr("Reading {name}…").format(name=name), work)


def done_aside(
    parent: QWidget, doing: str, work: Callable[[], Result], is_writing: bool = False
) -> Result | None:
    """Does some work on another thread, behind a progress dialog.

    The result, or None if the officer cancels. Raises what the work raises. A writing that is
    cancelled is waited for, since it may have been too late to stop it.
    """
    stop, progress = threading.Event(), [(0, 0)]
    results: list[Result] = []
    errors: list[Exception] = []

    def run() -> None:
        should_stop.set(stop.is_set)
        on_progress.set(lambda done, of: progress.append((done, of)))
        try:
            results.append(work())
        except Stopped:
            pass
        except Exception as error:
            errors.append(error)

    def is_done() -> bool:
        return not thread.is_alive()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(_MOMENT)
    if not _waited(parent, doing, is_done, lambda: progress[-1]):
        stop.set()
        if not is_writing:
            return None
        while not _waited(parent, tr("Stopping…"), is_done):
            pass
    if errors:
        raise errors[0]
    return results[0] if results else None


def waited_for(parent: QWidget, doing: str, is_done: Callable[[], bool]) -> bool:
    """Waits for work that reports through Qt's events. False if the officer cancels."""
    end = time.monotonic() + _MOMENT
    while not is_done() and time.monotonic() < end:
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        time.sleep(_PAUSE)
    return _waited(parent, doing, is_done)


def _waited(
    parent: QWidget,
    doing: str,
    is_done: Callable[[], bool],
    progress: Callable[[], tuple[int, int]] = lambda: (0, 0),
) -> bool:
    """Shows the dialog until the work is done. False if the officer cancels first."""
    if is_done():
        return True
    dialog = WaitingDialog(parent, doing)

    def look() -> None:
        done, whole = progress()
        dialog.bar.setMaximum(whole)
        dialog.bar.setValue(done)
        if is_done():
            dialog.accept()

    timer = QTimer(dialog)
    timer.timeout.connect(look)
    timer.start(_LOOK_EVERY_MS)
    is_accepted = bool(dialog.exec())
    timer.stop()
    dialog.deleteLater()
    return is_accepted
