"""The table that shows a sheet of the file."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from acp_engine.reading.chosen_cells import Block
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr
from acp_gui.import_dialog.sheet_model import SheetModel
from acp_gui.tables.base_view import BaseView, Index

# A title above some figures must not make their column as wide as itself.
_LETTERS_IN_A_FIGURE_COLUMN = 18
_OUTLINE = 2
_SELECTION_ALPHA = 35
# Only the first rows are measured, and a later name may be longer.
_SPARE_LETTERS = 2


class SheetView(BaseView):
    """A sheet whose cells are chosen one block at a time."""

    # The officer has let go of the mouse, or pressed Enter, on some cells.
    block_taken = Signal()
    narrowest_words = 96

    def __init__(self, cells: SheetModel) -> None:
        super().__init__(tr("The sheet"), tr("This sheet is empty."))
        self.cells = cells
        # Enter takes the cells, and does not move down.
        self.is_pointing = False
        self.setObjectName("sheet")
        self.setModel(cells)
        self.setItemDelegate(_Outlines(self))
        self.setSelectionMode(BaseView.SelectionMode.ContiguousSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)

    @property
    def block(self) -> Block | None:
        """The cells that are selected."""
        selection = self.selectionModel().selection()
        spans = [selection.at(at) for at in range(selection.count())]
        if not spans:
            return None
        first = min(self.cells.place(span.topLeft()) for span in spans)
        last = max(self.cells.place(span.bottomRight()) for span in spans)
        return Block(first, last)

    def select(self, block: Block) -> None:
        first = self.cells.index_of(block.first)
        last = self.cells.index_of(block.last)
        if first.isValid() and last.isValid():
            self.setCurrentIndex(first)
            flag = QItemSelectionModel.SelectionFlag.ClearAndSelect
            self.selectionModel().select(QItemSelection(first, last), flag)

    def sizeHintForColumn(self, column: int) -> int:
        width = super().sizeHintForColumn(column)
        letter = self.fontMetrics().averageCharWidth()
        if self.cells.holds_figures(column):
            return min(width, _LETTERS_IN_A_FIGURE_COLUMN * letter)
        return width + _SPARE_LETTERS * letter

    def whole_table(self, block: list[list[str]]) -> list[list[str]]:
        """The sheet has its own headers, so it is copied without the letters."""
        return block

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.block_taken.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.is_pointing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.block_taken.emit()
        else:
            super().keyPressEvent(event)


class _Outlines(QStyledItemDelegate):
    """Outlines the cells that need a look, and lets a tint show through the selection."""

    def __init__(self, view: SheetView) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        is_selected = bool(option.state & QStyle.StateFlag.State_Selected)
        plain = QStyleOptionViewItem(option)
        plain.state &= ~(QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus)
        super().paint(painter, plain, index)
        painter.save()
        is_current = is_selected and index == self._view.currentIndex()
        # As in Excel, the first cell is outlined and the rest are shaded.
        if is_selected and not is_current:
            wash = QColor(theme.colours().text)
            wash.setAlpha(_SELECTION_ALPHA)
            painter.fillRect(option.rect, wash)
        pen = self._outline(index, is_current)
        if pen:
            pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
            painter.setPen(pen)
            painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
        painter.restore()

    def _outline(self, index: Index, is_current: bool) -> QPen | None:
        colours = theme.colours()
        marked = self._view.cells.marked
        place = self._view.cells.place(index)
        if place in marked.suspects:
            return QPen(QColor(colours.bad), _OUTLINE)
        if place in marked.unused or place in marked.asked:
            return QPen(QColor(colours.caution), _OUTLINE, Qt.PenStyle.DotLine)
        if is_current:
            return QPen(QColor(colours.accent), _OUTLINE)
        return None
