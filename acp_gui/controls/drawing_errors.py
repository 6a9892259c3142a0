"""Keeps an error in drawing from ending the program."""

import sys
from collections.abc import Callable
from functools import partial, wraps
from typing import ParamSpec, TypeVar

from PySide6.QtCore import QTimer

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def drawn_safely(method: Callable[Arguments, Result]) -> Callable[Arguments, Result | None]:
    """For a method that Qt calls while it paints. An error in it draws nothing, and is reported.

    PySide would otherwise carry the error out of the event loop, and the work with it.
    """

    @wraps(method)
    def safely(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result | None:
        try:
            return method(*arguments, **named)
        except Exception as error:
            # Later, since no message can be shown in the middle of a paint.
            QTimer.singleShot(0, partial(sys.excepthook, type(error), error, error.__traceback__))
            return None

    return safely
