"""Small widgets and layouts. A user's text stays text in all of them."""

import html
from collections.abc import Callable, Iterable
from typing import TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

AnyWidget = TypeVar("AnyWidget", bound=QWidget)
# None is a stretch. A number after an item is that item's share of the spare room.
LayoutItem = QWidget | QLayout | int | None
PAGE_MARGIN = 12


def tr(text: str) -> str:
    return QCoreApplication.translate("", text)


class Choice(QComboBox):
    """A drop-down that a scroll of the page past it does not change."""

    def __init__(self, name: str, letters: int = 14) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    return widget


class DocumentField(QLineEdit):
    """A field of the scheme. Unless it is being typed in, Undo and Redo are the whole scheme's."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
            # On X11 a field takes Ctrl+E, which is Export, for the end of its line.
            is_export = event.key() == Qt.Key.Key_E and event.matches(
                QKeySequence.StandardKey.MoveToEndOfLine
            )
            if is_export or (not self.isModified() and any(map(event.matches, keys))):
                return False
        return super().event(event)


class TickList(QListWidget):
    """A list of names to tick. A click anywhere on a line counts."""

    def __init__(self, name: str, ticked: Iterable[tuple[str, bool]]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSelectionMode(QListWidget.SelectionMode.MultiSelection)
        for text, is_ticked in ticked:
            item = QListWidgetItem(text, self)
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
            item.setSelected(is_ticked)
        self.itemSelectionChanged.connect(self._tick_the_selected)
        self._tick_the_selected()

    def rows(self) -> list[int]:
        return [at for at in range(self.count()) if self.item(at).isSelected()]

    def texts(self) -> list[str]:
        return [self.item(at).text() for at in self.rows()]

    def _tick_the_selected(self) -> None:
        for item in map(self.item, range(self.count())):
            is_ticked = item.isSelected()
            item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)


def say(widget: QLabel, text: str, role: str | None = None) -> None:
    """Set a label that takes no room while it has nothing to say."""
    widget.setText(text)
    widget.setVisible(bool(text))
    if role is not None:
        restyle(widget, "role", role)


def name_tab(tabs: QTabWidget, at: int, title: str) -> None:
    """Sets a tab's title, if it differs: Qt would draw the whole page again regardless."""
    if tabs.tabText(at) != (text := title.replace("&", "&&")):
        tabs.setTabText(at, text)


def elided(widget: QWidget, text: str) -> str:
    return widget.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, widget.width())


def restyle(widget: QWidget, name: str, value: object) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    """A text as a tooltip. It is escaped, since Qt would read "<b>" in it as HTML."""
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def button(text: str, on_click: Callable[[], object], main: bool = False) -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", "main" if main else "")
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: on_click())
    return widget


def commit_typing() -> None:
    """Take in what is being typed, which a shortcut or a menu would otherwise leave out."""
    for window in QApplication.topLevelWidgets():
        typing = window.focusWidget()
        if isinstance(typing, QLineEdit) and typing.isModified():
            enter = QKeyEvent(
                QEvent.Type.KeyPress, Qt.Key.Key_Enter, Qt.KeyboardModifier.NoModifier
            )
            QApplication.sendEvent(typing, enter)
            # A table's editor commits through a queued call.
            QApplication.sendPostedEvents(None, QEvent.Type.MetaCall)


def named(widget: AnyWidget, name: str) -> AnyWidget:
    widget.setAccessibleName(name)
    return widget


def row(*items: LayoutItem, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, margin)


def column(*items: LayoutItem, margin: int = 0, spacing: int = 8) -> QBoxLayout:
    layout = _filled(QVBoxLayout(), items, margin)
    layout.setSpacing(spacing)
    return layout


def panel(layout: QLayout, card: bool = False) -> QFrame:
    frame = QFrame()
    frame.setObjectName("card" if card else "")
    frame.setLayout(layout)
    return frame


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def side_panel(layout: QLayout, letters: int = 46) -> QScrollArea:
    """A column of controls beside a page's results."""
    layout.setContentsMargins(0, 0, 6, 0)
    area = scrolling(panel(layout))
    area.setFixedWidth(letters * area.fontMetrics().horizontalAdvance("n"))
    return area


def _filled(layout: QBoxLayout, items: tuple[LayoutItem, ...], margin: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(8)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, int):
            layout.setStretch(layout.count() - 1, item)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout
