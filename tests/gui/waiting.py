import time

from PySide6.QtWidgets import QApplication


def settled(window, seconds=90):
    """The scheme's plan, once all that the window is working out has come."""
    end = time.monotonic() + seconds
    while window.planner.is_working:
        assert time.monotonic() < end, "The planner never finished."
        QApplication.processEvents()
        time.sleep(0.002)
    return window.planner.plan
