"""Starts Qt and runs the window."""

import os
import sys
from pathlib import Path

from PySide6.QtCore import QLocale, QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from acp_engine.model.figures import MARKS
from acp_engine.places import resource
from acp_engine.version import PRODUCT, __version__
from acp_gui import requirements, theme
from acp_gui.log import LOG
from acp_gui.window import Window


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
    if file:
        QTimer.singleShot(0, lambda: window.files.open(file))
    status = application.exec()
    window.shut_down()
    return status


def _on_qt_message(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
    LOG.warning("Qt: %s", message)
    if kind == QtMsgType.QtFatalMsg and "platform plugin" in message:
        print(requirements.cannot_connect(), file=sys.stderr, flush=True)
        # Qt aborts as soon as this returns.
        os._exit(requirements.MISSING)
