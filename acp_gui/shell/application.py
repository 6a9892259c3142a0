"""Starts Qt and runs the window."""

import math
import os
import sys
import time
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QLocale, QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from acp_engine import log
from acp_engine.log import LOG
from acp_engine.notation.number_format import MARKS
from acp_engine.places import resource
from acp_engine.version import PRODUCT, __version__
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr
from acp_gui.shell.window import Window
from acp_gui.system import requirements

# An error in drawing comes back with every repaint, and its message must leave time to save.
_SECONDS_TO_SAVE = 20


def create() -> QApplication:
    application = QApplication.instance()
    if not isinstance(application, QApplication):
        qInstallMessageHandler(_on_qt_message)
        application = QApplication(sys.argv[:1])
    application.setApplicationName(PRODUCT)
    application.setApplicationVersion(__version__)
    application.setWindowIcon(QIcon(str(resource("icon.svg"))))
    use_marks_of(QLocale())
    theme.install(application)
    return application


def use_marks_of(locale: QLocale) -> None:
    MARKS.decimal = "," if locale.decimalPoint() == "," else "."
    group = locale.groupSeparator()
    MARKS.group = group if group and group != MARKS.decimal and group != "٬" else "\u00a0"


def run(file: Path | None) -> int:
    application = create()
    window = Window()
    window.show()
    explain_errors(window)
    QTimer.singleShot(0, window, lambda: _begin(window, file))
    status = application.exec()
    window.shut_down()
    return status


def explain_errors(window: Window) -> None:
    """An error that nothing expected is logged and explained, and the window stays open."""
    quiet_until = 0.0

    def explain(kind: type[BaseException], error: BaseException, _: TracebackType | None) -> None:
        nonlocal quiet_until
        LOG.error("Unexpected error", exc_info=error)
        if time.monotonic() < quiet_until:
            return
        quiet_until = math.inf
        try:
            window.recovery.keep()
            text = tr(
                "Something went wrong that the planner did not expect ({error}). Your work is "
                "still open: save it, then try again.\nIf it happens again, pass on this file: "
                "{log}"
            )
            window.prompts.tell(text.format(log=log.path(), error=kind.__name__))
        finally:
            quiet_until = time.monotonic() + _SECONDS_TO_SAVE

    sys.excepthook = explain


def _begin(window: Window, file: Path | None) -> None:
    if not window.recovery.offer(window.prompts) and file:
        window.opener.open(file)


def _on_qt_message(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
    LOG.warning("Qt: %s", message)
    if kind == QtMsgType.QtFatalMsg and "platform plugin" in message:
        print(requirements.cannot_connect(), file=sys.stderr, flush=True)
        # Qt aborts as soon as this returns.
        os._exit(requirements.MISSING)
