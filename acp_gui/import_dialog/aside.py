"""Reads a file off the window's thread, so that the window stays alive and can cancel."""

import threading
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from acp_engine.reading.stopping import Stopped, should_stop
from acp_gui.controls.widgets import PAGE_MARGIN, button, column, label, row, tr

Result = TypeVar("Result")
# Work that is done this soon shows nothing.
_MOMENT = 0.25
_LOOK_EVERY_MS = 20


class ReadingDialog(QDialog):
    def __init__(self, parent: QWidget, name: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Reading"))
        bar = QProgressBar()
        bar.setRange(0, 0)
        bar.setTextVisible(False)
        self.cancel_button = button(tr("Cancel"), self.reject)
        words = label(tr("Reading {name}…").format(name=name), wrap=True)
        self.setLayout(column(words, bar, row(None, self.cancel_button), margin=PAGE_MARGIN))
        self.setMinimumWidth(22 * self.fontMetrics().height())


def read_aside(parent: QWidget, name: str, work: Callable[[], Result]) -> Result | None:
    """Reads on a worker thread, behind a progress dialog.

    The result, or None if the officer cancels. Raises what the work raises.
    """
    stop = threading.Event()
    results: list[Result] = []
    errors: list[Exception] = []

    def run() -> None:
        should_stop.set(stop.is_set)
        try:
            results.append(work())
        except Stopped:
            pass
        except Exception as error:
            errors.append(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(_MOMENT)
    if thread.is_alive():
        dialog = ReadingDialog(parent, name)
        timer = QTimer(dialog)
        timer.timeout.connect(lambda: None if thread.is_alive() else dialog.accept())
        timer.start(_LOOK_EVERY_MS)
        is_done = dialog.exec()
        timer.stop()
        dialog.deleteLater()
        if not is_done:
            stop.set()
            return None
    if errors:
        raise errors[0]
    return results[0]
