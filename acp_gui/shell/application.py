"""Starts Qt and runs the window."""

import os
import sys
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
    is_explaining = False

    def explain(kind: type[BaseException], error: BaseException, _: TracebackType | None) -> None:
        nonlocal is_explaining
        LOG.error("Unexpected error", exc_info=error)
        if is_explaining:
            return
        is_explaining = True
        try:
            window.recovery.keep()
            text = tr(
                "Something went wrong that the planner did not expect. Your work is still open: "
                "save it, then try again.\nIf it happens again, pass on this file: {log}\n{error}"
            )
            window.prompts.tell(text.format(log=log.path(), error=f"{kind.__name__}: {error}"))
        finally:
            is_explaining = False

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
