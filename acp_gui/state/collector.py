"""Collects Python's garbage on the window's thread alone.

Left to itself Python collects on whichever thread is busy, and a chart's cast-off Qt items crash
the program when a worker thread deletes them.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_EVERY_MS = 250


class Collector(QTimer):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.timeout.connect(_collect_if_due)
        gc.disable()
        # What is loaded by now stays, and going over it again would make the window stutter.
        gc.freeze()
        self.start(_EVERY_MS)

    def shut_down(self) -> None:
        """Gives collecting back to Python. Call it only once the workers have ended."""
        self.stop()
        gc.unfreeze()
        gc.enable()


def _collect_if_due() -> None:
    due = [count > most for count, most in zip(gc.get_count(), gc.get_threshold(), strict=True)]
    if due[0]:
        gc.collect(max(generation for generation, is_due in enumerate(due) if is_due))
