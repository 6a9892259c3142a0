"""One step of undo, for anything that is changed by replacing its value."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtGui import QUndoCommand

Value = TypeVar("Value")


class UndoStep(QUndoCommand, Generic[Value]):
    def __init__(
        self, name: str, put: Callable[[Value], None], before: Value, after: Value
    ) -> None:
        super().__init__(name)
        self._put, self._before, self._after = put, before, after

    def redo(self) -> None:
        self._put(self._after)

    def undo(self) -> None:
        self._put(self._before)
