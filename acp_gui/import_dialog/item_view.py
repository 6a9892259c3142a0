"""One item of the checklist, with its buttons."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QMouseEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QLineEdit, QPushButton, QWidget

from acp_engine.reading.checklist.items import Breakdown, BreakdownRow, Item, Status
from acp_engine.reading.questions import Question
from acp_gui.controls.flow_layout import FlowLayout
from acp_gui.controls.widgets import column, label, named, row, tr
from acp_gui.import_dialog.signs import StatusSign
from acp_gui.import_dialog.small_controls import DropDown, put_in_tab_order, text_button
from acp_gui.tables.result_table import ResultRow, ResultTable

# A question with more choices than this has them in a list.
_MOST_BUTTONS = 4
_MOST_ROWS_IN_SIGHT = 16
_LETTERS_IN_A_LIST = 22
# In a narrow panel, words give way so that the amounts stay in sight.
_NARROWEST_WORDS = 70
_TOP = Qt.AlignmentFlag.AlignTop


class ItemView(QFrame):
    """Draws an item, and tells what the officer does with it."""

    # With the answers to add.
    answered = Signal(object)
    # With the place in the file that is to be shown.
    pointed_at = Signal(object)
    meaning_wanted = Signal(object)

    def __init__(self, item: Item) -> None:
        super().__init__()
        self.item = item
        # The buttons, list or field that deal with the item.
        self.controls = self._question_controls(item.question) if item.question else self._fixes()
        self.breakdown_button: QPushButton | None = None
        self.breakdown_table: ResultTable | None = None
        self._breakdown_rows: list[BreakdownRow] = []
        self.setObjectName("item")
        self.setAccessibleName(". ".join(filter(None, self._texts())))
        if item.place:
            self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._layout = column(self._sign_and_words(), spacing=6)
        self._layout.setContentsMargins(0, 8, 0, 8)
        self.setLayout(self._layout)

    def commit_typing(self) -> None:
        """Gives the answer that is being typed, if there is one."""
        for field in self.controls:
            if isinstance(field, QLineEdit) and field.isModified():
                field.setModified(False)
                self._answer(field.text())

    def toggle_breakdown(self) -> None:
        assert self.item.breakdown and self.breakdown_button
        if self.breakdown_table is None:
            self.breakdown_table = self._table_of(self.item.breakdown)
            self._layout.addWidget(self.breakdown_table)
            self.breakdown_table.show()
            put_in_tab_order(self)
        else:
            self.breakdown_table.setVisible(self.breakdown_table.isHidden())
        self.breakdown_button.setText(self._breakdown_title())

    @property
    def is_unfolded(self) -> bool:
        return self.breakdown_table is not None and not self.breakdown_table.isHidden()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._point()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._point()

    def _point(self) -> None:
        if self.item.place:
            self.pointed_at.emit(self.item.place)

    def _texts(self) -> list[str]:
        item = self.item
        return [tr(item.status.value), item.title, item.figure, *item.details]

    def _sign_and_words(self) -> QBoxLayout:
        item = self.item
        words = column(spacing=3)
        if item.title:
            title = _wrapping(item.title, "strong")
            words.addLayout(_beside(title, label(item.figure, "strong") if item.figure else None))
        if item.breakdown:
            self.breakdown_button = text_button(self._breakdown_title(), self._unfold, "aside")
            self.breakdown_button.setAccessibleName(f"{tr(item.breakdown.name)}: {item.title}")
        if item.details or item.breakdown:
            details = _wrapping("\n".join(item.details), "quiet" if item.title else "")
            words.addLayout(_beside(details, self.breakdown_button))
        if self.controls:
            words.addSpacing(5)
            words.addLayout(FlowLayout(*self.controls))
        if item.status is Status.PLAIN:
            return words
        sign = StatusSign(item.status)
        layout = row(sign, words, 1)
        layout.setAlignment(sign, _TOP)
        return layout

    def _breakdown_title(self) -> str:
        assert self.item.breakdown
        return f"{tr(self.item.breakdown.name)} {'▾' if self.is_unfolded else '▸'}"

    def _unfold(self) -> None:
        self._point()
        self.toggle_breakdown()

    def _fixes(self) -> list[QWidget]:
        item = self.item
        buttons: list[QWidget] = []
        # A lone fix only keeps or drops figures, which is no advice.
        has_advice = len(item.fixes) > 1 or item.status is Status.QUESTION
        for fix in item.fixes:
            is_advised = has_advice and fix is item.fixes[0]
            give = partial(self.answered.emit, fix.answers)
            buttons.append(text_button(fix.text, give, "main" if is_advised else ""))
        if item.wants_meaning:
            buttons.append(text_button(tr("It is…"), partial(self.meaning_wanted.emit, item.place)))
        for each in buttons:
            each.setAccessibleDescription(item.title or " ".join(item.details))
        return buttons

    def _question_controls(self, question: Question) -> list[QWidget]:
        if not question.choices:
            return [self._field_for(question)]
        if len(question.choices) > _MOST_BUTTONS:
            return [self._list_for(question)]
        return [self._button_for(question, choice) for choice in question.choices]

    def _button_for(self, question: Question, choice: str) -> QPushButton:
        widget = text_button(choice, partial(self._answer, choice))
        widget.setAccessibleDescription(question.text)
        # Only the answer is checkable, so a click shows nothing until the file has been read again.
        if choice == question.answer:
            widget.setCheckable(True)
            widget.setChecked(True)
            widget.toggled.connect(lambda: widget.setChecked(True))
        return widget

    def _list_for(self, question: Question) -> DropDown:
        box = DropDown(question.text, _LETTERS_IN_A_LIST)
        box.setPlaceholderText(tr("Choose…"))
        box.addItems(question.choices)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0))
        box.setCurrentIndex(box.findText(question.answer))
        box.activated.connect(lambda at: self._answer(question.choices[at]))
        return box

    def _field_for(self, question: Question) -> QLineEdit:
        field = named(QLineEdit(question.answer or question.refused), question.text)
        field.setPlaceholderText(tr("No limit") if question.is_optional else tr("Type, then Enter"))
        field.editingFinished.connect(self.commit_typing)
        return field

    def _answer(self, text: str) -> None:
        assert self.item.question
        self.answered.emit({self.item.question.id: text})

    def _table_of(self, breakdown: Breakdown) -> ResultTable:
        self._breakdown_rows = breakdown.rows()
        lines = [ResultRow(each.texts, is_total=each.is_total) for each in self._breakdown_rows]
        table = ResultTable(f"{tr(breakdown.name)}: {self.item.title}")
        table.narrowest_words = _NARROWEST_WORDS
        headers = [tr(header).replace(" (", "\n(") for header in breakdown.headers]
        table.fill(headers, lines, breakdown.text_columns)
        table.selectionModel().currentRowChanged.connect(lambda now: self._point_at_row(now.row()))
        table.setParent(self)
        table.ensurePolished()
        rows = min(len(lines), _MOST_ROWS_IN_SIGHT) * table.verticalHeader().defaultSectionSize()
        edges = table.horizontalHeader().sizeHint() + table.horizontalScrollBar().sizeHint()
        table.setFixedHeight(rows + edges.height() + 2 * table.frameWidth())
        return table

    def _point_at_row(self, at: int) -> None:
        if at >= 0 and self._breakdown_rows[at].source:
            self.pointed_at.emit(self._breakdown_rows[at].source)


def _wrapping(text: str, role: str) -> QLabel:
    widget = label(text, role, wrap=True)
    # Or one very long word would make the whole list wider than its panel.
    widget.setMinimumWidth(1)
    widget.setAlignment(_TOP)
    return widget


def _beside(words: QLabel, at_right: QWidget | None) -> QBoxLayout:
    layout = row(words, 1)
    if at_right:
        layout.addWidget(at_right, 0, _TOP)
    return layout
