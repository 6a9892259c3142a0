"""Reads or writes a file off the window's thread, so that the window stays alive and can cancel."""

import threading
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from acp_engine.model.stopping import Stopped, on_progress, should_stop
from acp_gui.controls.widgets import PAGE_MARGIN, button, column, label, row, tr

Result = TypeVar("Result")
# Work that is done this soon shows nothing.
_MOMENT = 0.25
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

    def look() -> None:
        dialog.bar.setMaximum(progress[-1][1])
        dialog.bar.setValue(progress[-1][0])
        if not thread.is_alive():
            dialog.accept()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(_MOMENT)
    if thread.is_alive():
        dialog = WaitingDialog(parent, doing)
        timer = QTimer(dialog)
        timer.timeout.connect(look)
        timer.start(_LOOK_EVERY_MS)
        if not dialog.exec():
            stop.set()
            dialog.cancel_button.setEnabled(False)
            while is_writing and thread.is_alive():
                dialog.exec()
        timer.stop()
        dialog.deleteLater()
        if stop.is_set() and not is_writing:
            return None
    if errors:
        raise errors[0]
    return results[0] if results else None
