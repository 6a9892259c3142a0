"""Draws and edits the cells of a draft."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import (
    QCompleter,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from acp_engine.notation.names import fold
from acp_gui.controls import theme
from acp_gui.controls.offers import draw_arrow
from acp_gui.tables.base_view import Index, Role
from acp_gui.tables.cells_model import DOUBT_ROLE, FAULT_ROLE, CellsModel

Key = Qt.Key
_ENDING_KEYS = (
    *(Key.Key_Tab, Key.Key_Backtab, Key.Key_Return, Key.Key_Enter, Key.Key_Up, Key.Key_Down),
)


def arrow_room(cell: QRect) -> QRect:
    return cell.adjusted(cell.width() - 18, 0, 0, 0)


class CellDelegate(QStyledItemDelegate):
    # The key event that ended the typing, and the text, once that is in the draft.
    ended_by = Signal(object, str)

    def __init__(self, model: CellsModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model
        self._place = (0, 0)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if option.state & QStyle.StateFlag.State_HasFocus and self._model.choices(index):
            draw_arrow(painter, arrow_room(option.rect))
        # A shape as well as a colour, and one that a selection does not hide.
        corner, colours = option.rect.topLeft(), theme.colours()
        if index.data(FAULT_ROLE):
            ink, line = QColor(colours.bad), Qt.PenStyle.SolidLine
            shape = [(0, 0), (8, 0), (0, 8)]
        elif index.data(DOUBT_ROLE):
            ink, line = QColor(colours.caution), Qt.PenStyle.DashLine
            shape = [(5, 1), (9, 5), (5, 9), (1, 5)]
        else:
            return
        painter.save()
        painter.setPen(QPen(ink, 1, line))
        painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
        painter.setPen(ink)
        painter.setBrush(ink)
        painter.drawPolygon([corner + QPoint(x, y) for x, y in shape])
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        self._place = (index.row(), index.column())
        editor = QLineEdit(parent)
        editor.setAlignment(index.data(Role.TextAlignmentRole))
        if choices := self._model.completions(index):
            # The shortest first, so that a whole name is never carried on into a longer one.
            completer = QCompleter(sorted(choices, key=len), editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            editor.setCompleter(completer)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QLineEdit):
            editor.setText(index.data(Role.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit):
            self._put(index, editor.text())

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        is_press = event.type() == QEvent.Type.KeyPress and isinstance(editor, QLineEdit)
        if not (is_press and isinstance(event, QKeyEvent) and event.key() in _ENDING_KEYS):
            return super().eventFilter(editor, event)
        assert isinstance(editor, QLineEdit)
        # Closed first and at once: the edit may change the table's shape, and more keys follow.
        text = editor.text()
        self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
        self._put(self._model.index(*self._place), text)
        self.ended_by.emit(event, text)
        return True

    def _put(self, index: Index, text: str) -> None:
        spelt = (choice for choice in self._model.completions(index) if fold(choice) == fold(text))
        self._model.setData(index, next(spelt, text))
