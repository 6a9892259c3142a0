"""A table that is typed into, and answers to the keys of a spreadsheet."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from acp_engine import InputError
from acp_engine.reading.clipboard import block_in, cells_of, has_headers
from acp_gui.controls.offers import OPEN_KEYS, offer
from acp_gui.controls.widgets import tr
from acp_gui.tables.base_view import BaseView, Index, Role
from acp_gui.tables.cells_model import DOUBT_ROLE, CellsModel
from acp_gui.tables.delegate import CellDelegate, arrow_room

Key = Qt.Key
_MOST_MEASURED = 100


class TypingView(BaseView):
    """A table that is typed into.

    Tab goes along a row and on to the next. Escape, or Tab on the blank row, leaves.
    """

    def __init__(self, name: str, model: CellsModel, when_empty: str = "") -> None:
        super().__init__(name, when_empty)
        self._model = model
        self._place = (-1, -1, "")
        # The row that Tab is going along, and the column where it began, to which Enter returns.
        self._run: tuple[int, str] | None = None
        # The cursor's row, and the columns that there were when it came to that row.
        self._entered: tuple[int, tuple[str, ...]] = (-1, ())
        # While the key that ended an edit moves the cursor, what was typed.
        self.just_typed = ""
        self.setModel(model)
        self.setItemDelegate(delegate := CellDelegate(model, self))
        delegate.ended_by.connect(self._move_after_typing)
        self.add_command(tr("Cut"), "Ctrl+X", self.cut)
        self.add_command(tr("Paste"), "Ctrl+V", self.paste)
        self.add_command(tr("Clear cells"), "Del", self.clear_cells)
        self.add_command(tr("Choose from the list"), OPEN_KEYS, self.offer_choices)
        model.modelAboutToBeReset.connect(self._remember_place)
        model.modelReset.connect(self._return_to_place)
        # After the edit is on screen: measuring the columns is the slow part.
        self._fitting = QTimer(self, singleShot=True, interval=0)
        self._fitting.timeout.connect(self.fit_columns)
        for signal in (model.modelReset, model.dataChanged):
            signal.connect(lambda: self._fitting.start())

    def go_to(self, row: int, key: str = "") -> None:
        keys = self._model.keys
        self._run, self._entered = None, (row, keys)
        self._select(row, keys.index(key) if key in keys else 0)
        self.setFocus()

    def clear_cells(self) -> None:
        self._model.write(tr("Clear cells"), dict.fromkeys(self._chosen_inputs(), ""))

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def paste(self) -> None:
        text, model = QApplication.clipboard().text(), self._model
        try:
            block = block_in(text)
            if block and has_headers(block, model.draft.columns(model.table)):
                self.paste_table(text, block)
            elif block:
                self.paste_cells(block)
        except InputError as refusal:
            model.document.refused.emit(str(refusal))

    def paste_table(self, text: str, block: list[list[str]]) -> None:
        self._model.document.table_pasted.emit(text)

    def paste_cells(self, block: list[list[str]]) -> None:
        model, chosen = self._model, self.selectedIndexes()
        if len(block) == len(block[0]) == 1 and len(chosen) > 1:
            # One cell fills the whole selection, as in a spreadsheet.
            texts = dict.fromkeys(self._chosen_inputs(), block[0][0])
        else:
            top = min((index.row() for index in chosen), default=self.filled_rows())
            left = min((index.column() for index in chosen), default=0)
            texts = cells_of(block, model.table, top, range(left, model.columnCount()))
        model.write(tr("Paste"), texts)

    def offer_choices(self) -> None:
        model, index = self._model, self.currentIndex()
        if choices := model.choices(index):
            row, column, below = index.row(), index.column(), self.visualRect(index).bottomLeft()
            offer(
                self.viewport(),
                below,
                choices,
                lambda text: model.setData(model.index(row, column), text),
            )

    def keyboardSearch(self, search: str) -> None:
        """A letter on a heading must not jump to another row, where the next would overwrite it."""

    def text_at(self, index: Index) -> str:
        return self._model.copied_text(index)

    def sizeHintForColumn(self, column: int) -> int:
        """A column's width, from its few longest cells. Qt would ask every cell."""
        model, width_of = self._model, self.fontMetrics().horizontalAdvance
        cells = [model.index(row, column) for row in range(min(model.rowCount(), _MOST_MEASURED))]
        cells.sort(key=lambda index: width_of(model.look(index, Role.DisplayRole) or ""))
        # The blank row has no swatch, and a total is bold, so the longest may not be the widest.
        return max((self.sizeHintForIndex(index).width() + 1 for index in cells[-3:]), default=0)

    def leave(self, is_done: bool) -> None:
        """Gives up the keys: by Tab at the end if `is_done`, and otherwise by Escape."""
        self.focusNextChild()

    def ends_at(self, row: int) -> bool:
        """Whether Tab leaves the table from this row."""
        return self._model.is_new(row)

    def event(self, event: QEvent) -> bool:
        # Before Qt takes Tab to mean the next widget.
        is_press = event.type() == QEvent.Type.KeyPress and self.state() != self.State.EditingState
        if is_press and isinstance(event, QKeyEvent) and self._move_by(event):
            return True
        return super().event(event)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if current.isValid() and current.row() != self._entered[0]:
            self._entered = (current.row(), self._model.keys)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        was, self._run = self.currentIndex(), None
        is_on_arrow = arrow_room(self.visualRect(was)).contains(event.position().toPoint())
        super().mousePressEvent(event)
        self._entered = (self.currentIndex().row(), self._model.keys)
        if is_on_arrow and event.button() == Qt.MouseButton.LeftButton:
            self.offer_choices()

    def _move_after_typing(self, event: QKeyEvent, text: str) -> None:
        self.just_typed = text
        self._move_by(event)
        self.just_typed = ""

    def _move_by(self, event: QKeyEvent) -> bool:
        key, index = event.key(), self.currentIndex()
        if event.modifiers() & (
            Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        ):
            return False
        is_shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if key in (Key.Key_Tab, Key.Key_Backtab):
            self._tab(-1 if key == Key.Key_Backtab or is_shifted else 1)
        elif key in (Key.Key_Return, Key.Key_Enter):
            is_run = self._run is not None and self._run[0] == index.row()
            self.go_to(index.row() + 1, self._run[1] if self._run and is_run else self._key())
        elif key in (Key.Key_Up, Key.Key_Down) and index.isValid() and not is_shifted:
            self.go_to(max(0, index.row() + (1 if key == Key.Key_Down else -1)), self._key())
        elif key == Key.Key_Escape:
            self.leave(is_done=False)
        else:
            return False
        return True

    def _tab(self, step: int) -> None:
        was = self.currentIndex()
        is_end = step > 0 and was.isValid() and self.ends_at(was.row())
        stops = (each for each in self._stops(was, step) if not self.is_passed_by_tab(each))
        stop = None if is_end else next(stops, None)
        if stop is not None:
            if self._run is None or self._run[0] != stop.row():
                start = was if was.row() == stop.row() else stop
                self._run = (stop.row(), self._model.keys[start.column()])
            self._select(stop.row(), stop.column())
        elif step > 0:
            self.leave(is_done=True)
        else:
            self.focusPreviousChild()

    def is_passed_by_tab(self, index: QModelIndex) -> bool:
        """A column that a doubt brings up in mid-row must not take the next figure."""
        row, keys = self._entered
        is_new = row == index.row() and self._model.keys[index.column()] not in keys
        return is_new and bool(index.data(DOUBT_ROLE))

    def _stops(self, start: QModelIndex, step: int) -> Iterator[QModelIndex]:
        """The cells that are typed into, from this one on. One that shows twice counts once."""
        model, width = self._model, self._model.columnCount()
        first = start.row() * width + start.column() if start.isValid() else -1
        for at in range(first + step, model.rowCount() * width if step > 0 else -1, step):
            index = model.index(*divmod(at, width))
            place, column = model.place(index), index.column()
            if column and (
                model.is_new(index.row()) or place == model.place(index.siblingAtColumn(column - 1))
            ):
                continue
            if place:
                yield index

    def _chosen_inputs(self) -> list[tuple[int, int]]:
        chosen = filter(self._model.is_input, self.selectedIndexes())
        return [(i.row(), i.column()) for i in chosen if not self._model.is_new(i.row())]

    def _key(self) -> str:
        index = self.currentIndex()
        return self._model.keys[index.column()] if index.isValid() else ""

    def _remember_place(self) -> None:
        self._place = (self.currentIndex().row(), self.currentIndex().column(), self._key())

    def _return_to_place(self) -> None:
        (row, column, key), keys = self._place, self._model.keys
        self._select(row, keys.index(key) if key in keys else column)

    def _select(self, row: int, column: int) -> None:
        last_row, last_column = self._model.rowCount() - 1, self._model.columnCount() - 1
        index = self._model.index(min(row, last_row), min(column, last_column))
        self.selectionModel().setCurrentIndex(
            index, QItemSelectionModel.SelectionFlag.ClearAndSelect
        )
