"""Keeps a widget up to date only while it can be seen, so that an edit stays quick."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Signal, SignalInstance
from PySide6.QtWidgets import QWidget


class InSight(QObject):
    """Calls `refresh` on each signal, or else when the widget is next shown."""

    # An error in a slot is reported and left behind. One in an event handler can crash Qt.
    _due = Signal()

    def __init__(
        self, widget: QWidget, changed: SignalInstance, refresh: Callable[[], object]
    ) -> None:
        super().__init__(widget)
        self._widget, self._is_stale = widget, True
        self._due.connect(lambda: refresh())
        widget.installEventFilter(self)
        changed.connect(self.update)

    def update(self) -> None:
        self._is_stale = not self._widget.isVisible()
        if not self._is_stale:
            self._due.emit()

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and self._is_stale:
            self._is_stale = False
            self._due.emit()
        return False
