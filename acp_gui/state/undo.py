"""One step of undo, for anything that is changed by replacing its value."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtGui import QUndoCommand

Value = TypeVar("Value")


class UndoStep(QUndoCommand, Generic[Value]):
    def __init__(
        self, name: str, put: Callable[[Value], None], before: Value, after: Value, is_sliding: bool
    ) -> None:
        """Steps of one name that are sliding become one, so that a drag is undone at once."""
        super().__init__(name)
        self._put, self._before, self._after, self._is_sliding = put, before, after, is_sliding

    def id(self) -> int:
        return 1 if self._is_sliding else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, UndoStep) or other.text() != self.text():
            return False
        self._after = other._after
        return True

    def redo(self) -> None:
        self._put(self._after)

    def undo(self) -> None:
        self._put(self._before)
