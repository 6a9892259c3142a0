"""What the editable and the read-only tables have in common."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QTableView,
    QWidget,
)

from acp_engine.reading.clipboard import clipboard_text
from acp_gui.controls.widgets import tr

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_WIDEST_COLUMN = 260


class BaseView(QTableView):
    """A table whose columns fit their contents. While it is empty, it says what to do."""

    fitted = Signal()
    # A column of words gives way down to this before the table scrolls sideways.
    narrowest_words = 110

    def __init__(self, name: str, when_empty: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.when_empty = when_empty
        self._natural_widths: list[int] = []
        self._least_widths: list[int] = []
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(40)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.add_command(tr("Copy"), "Ctrl+C", self.copy)

    def add_command(self, text: str, keys: str, command: Callable[[], object]) -> None:
        action = QAction(text, self)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: command())
        self.addAction(action)

    def copy(self) -> None:
        """Copies the selection. The whole table is copied with its headers."""
        model, count = self.model(), self.filled_rows()
        chosen = {(i.row(), i.column()) for i in self.selectedIndexes() if i.row() < count}
        rows, columns = (sorted({place[side] for place in chosen}) for side in (0, 1))
        block = [
            [self.text_at(model.index(row, at)) if (row, at) in chosen else "" for at in columns]
            for row in rows
        ]
        if len(rows) == count > 1 and len(columns) == model.columnCount():
            block = self.whole_table(block)
        if chosen:
            QApplication.clipboard().setText(clipboard_text(block))

    def whole_table(self, block: list[list[str]]) -> list[list[str]]:
        model = self.model()
        headers = (model.headerData(at, Qt.Orientation.Horizontal) for at in range(len(block[0])))
        return [[header.replace("\n", " ") for header in headers], *block]

    def filled_rows(self) -> int:
        return self.model().rowCount()

    def least_width(self) -> int:
        """What the table needs so as not to scroll sideways."""
        return sum(self._least_widths) + self.width() - self.viewport().width()

    def text_at(self, index: Index) -> str:
        return str(index.data())

    def fit_columns(self) -> None:
        if not self.isVisible():
            return
        header = self.horizontalHeader()
        self._natural_widths = [
            max(header.sectionSizeHint(at), min(_WIDEST_COLUMN, self.sizeHintForColumn(at) + 6))
            for at in range(header.count())
        ]
        self._least_widths = [
            width
            if self.model().headerData(at, header.orientation(), Role.TextAlignmentRole) == RIGHT
            else min(width, max(header.sectionSizeHint(at), self.narrowest_words))
            for at, width in enumerate(self._natural_widths)
        ]
        self._share_width()
        self.fitted.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and self.state() != QAbstractItemView.State.EditingState:
            self._move_down()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._move_down()

    def _move_down(self) -> None:
        below = self.currentIndex().siblingAtRow(self.currentIndex().row() + 1)
        if below.isValid():
            self.setCurrentIndex(below)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.filled_rows():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().placeholderText().color())
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                room = self.viewport().rect().adjusted(30, self.rowHeight(0), -30, 0)
                painter.drawText(room, flags, self.when_empty)

    def _share_width(self) -> None:
        widths, least, room = self._natural_widths, self._least_widths, self.viewport().width()
        if sum(widths) > max(room, sum(least)):
            share = max(0, room - sum(least)) / (sum(widths) - sum(least))
            widths = [
                low + int(share * (high - low)) for low, high in zip(least, widths, strict=True)
            ]
        each, odd = divmod(max(0, room - sum(widths)), len(widths) or 1)
        for at, width in enumerate(widths):
            self.setColumnWidth(at, width + (each + 1 if at < odd else each))
