"""The dialog's buttons, lists and labels, whose texts may be a user's own."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QMenu, QPushButton, QSizePolicy, QWidget

from acp_gui.controls.widgets import Choice, button, elided, tooltip, tr
from acp_gui.import_dialog.signs import draw_chevron

_LONGEST_BUTTON = 40


class DropDown(Choice):
    """A drop-down list in the dialog's flat style."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        draw_chevron(self)


class MoreButton(QPushButton):
    """A button that opens a menu."""

    def __init__(self, name: str) -> None:
        super().__init__(tr("More"))
        self.setObjectName("more")
        self.setAccessibleName(name)
        self.setAutoDefault(False)
        # Not by setMenu, which would draw the style's own arrow.
        self.popup = QMenu(self)
        self.clicked.connect(lambda: self.popup.popup(self.mapToGlobal(self.rect().bottomLeft())))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        draw_chevron(self)


class OneLine(QLabel):
    """A label that keeps to one line and to the room that it is given."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), elided(self, self.text()))


def literal(text: str) -> str:
    """A text for a button, a tab or a menu, which would take "&" for the mark of a shortcut."""
    return text.replace("&", "&&")


def text_button(text: str, on_click: Callable[[], object], role: str = "") -> QPushButton:
    """A button with any text. `role` is "main", "link" or "aside", for its style."""
    is_long = len(text) > _LONGEST_BUTTON
    shown = f"{text[: _LONGEST_BUTTON - 1]}…" if is_long else text
    widget = button(literal(shown), on_click)
    widget.setProperty("role", role)
    widget.setAccessibleName(text)
    if is_long:
        widget.setToolTip(tooltip(text))
    if role in ("link", "aside"):
        widget.setCursor(Qt.CursorShape.PointingHandCursor)
    return widget


def put_in_tab_order(container: QWidget) -> None:
    """Makes Tab go from a widget through its children. New ones would come last in the window."""
    previous = container
    for widget in _focusable_in(container):
        QWidget.setTabOrder(previous, widget)
        previous = widget


def _focusable_in(container: QWidget) -> list[QWidget]:
    found = []
    for child in container.children():
        if isinstance(child, QWidget) and not child.isWindow():
            if child.focusPolicy() & Qt.FocusPolicy.TabFocus and not child.focusProxy():
                found.append(child)
            found += _focusable_in(child)
    return found
