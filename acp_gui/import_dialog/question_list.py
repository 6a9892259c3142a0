"""The questions about a file: those that are open, and those whose answers can be changed."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from acp_engine.reading.questions import Question
from acp_gui.controls.widgets import Choice, label, named, tr


class QuestionList(QWidget):
    """One reading's questions. `answer` is handed an id and a text."""

    def __init__(
        self, questions: Sequence[Question], answer: Callable[[str, str], object], sheet: str
    ) -> None:
        super().__init__()
        self._answer = answer
        self.fields: dict[str, Choice | QLineEdit] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 6, 0)
        grid.setHorizontalSpacing(14)
        grid.setColumnStretch(1, 1)
        for at, question in enumerate(questions):
            field = self._choice(question) if question.choices else self._typed(question)
            field.setFixedWidth(13 * self.fontMetrics().height())
            self.fields[question.id] = field
            refusal = f" {tr('That answer will not do.')}" if question.refused else ""
            role = "caution" if question.is_open else "quiet"
            text = question.text.replace(f"{sheet}, ", "") if sheet else question.text
            grid.addWidget(field, at, 0)
            grid.addWidget(label(text + refusal, role, wrap=True), at, 1)
        grid.setRowStretch(grid.rowCount(), 1)

    def commit_typing(self) -> None:
        for field in self.fields.values():
            if isinstance(field, QLineEdit):
                field.editingFinished.emit()

    def _choice(self, question: Question) -> Choice:
        box = Choice(question.text)
        box.setPlaceholderText(tr("Choose…"))
        box.addItems(question.choices)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0))
        box.setCurrentIndex(box.findText(question.answer))
        box.activated.connect(lambda at: self._answer(question.id, question.choices[at]))
        return box

    def _typed(self, question: Question) -> QLineEdit:
        field = named(QLineEdit(question.answer or question.refused), question.text)
        field.setPlaceholderText(tr("No limit") if question.is_optional else "")

        def commit() -> None:
            if field.isModified():
                field.setModified(False)
                self._answer(question.id, field.text())

        field.editingFinished.connect(commit)
        return field
