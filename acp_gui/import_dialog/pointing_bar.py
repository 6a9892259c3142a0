"""Leads the officer through a crop's cells: its name, its income, its costs and its margin."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from acp_engine.reading.alike_budgets import PointedBudget, has_figures, is_a_name
from acp_engine.reading.chosen_cells import Block
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.marks import RowAndColumn, Use
from acp_gui.controls.widgets import column, restyle, row, tr
from acp_gui.import_dialog.small_controls import OneLine, text_button


class _Step(NamedTuple):
    use: Use
    request: str
    hint: str


_STEPS = (
    _Step(Use.NAME, "Click the crop's name", "Or go to it with the arrow keys, and press Enter."),
    _Step(Use.INCOME, "Click its income", "Its total, or drag over its lines."),
    _Step(Use.COST, "Click its costs", "Their total, or drag over their lines."),
    _Step(Use.MARGIN, "Click its margin", "The crop is checked against it."),
)


class PointingBar(QWidget):
    """Asks for one block of cells after another, on one sheet."""

    # With the PointedBudget.
    finished = Signal(object)
    stopped = Signal()
    # A step was taken, or taken back.
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._sheet = Sheet("")
        self._blocks: list[Block] = []
        self.request = OneLine(role="section")
        self.hint = OneLine(role="quiet")
        self.skip_button = text_button(tr("It has none"), self._finish, "main")
        self.back_button = text_button(tr("Back"), self._go_back)
        self.stop_button = text_button(tr("Stop pointing"), self.stopped.emit)
        asking = row(self.request, 1, self.skip_button, self.back_button, self.stop_button)
        self.setLayout(column(asking, self.hint, spacing=6))

    @property
    def pointed(self) -> dict[RowAndColumn, Use]:
        """The cells so far, and what each is."""
        return {
            place: step.use
            for step, block in zip(_STEPS, self._blocks, strict=False)
            for place in block.filled_places(self._sheet.rows)
        }

    def start(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._blocks = []
        self._ask()

    def take(self, block: Block) -> None:
        """Takes some cells for the present step, or says why they will not do."""
        complaint = self._complaint_about(block)
        if complaint:
            self.hint.setText(complaint.format(cells=block))
            restyle(self.hint, "role", "bad")
            return
        self._blocks.append(block if self._blocks else Block(block.first, block.first))
        if len(self._blocks) == len(_STEPS):
            self._finish()
        else:
            self._ask()

    def _complaint_about(self, block: Block) -> str:
        step = _STEPS[len(self._blocks)]
        if step.use is Use.NAME:
            return "" if is_a_name(self._sheet, block.first) else tr("There is no name in {cells}.")
        if not has_figures(self._sheet, block):
            return tr("There is no figure in {cells}.")
        if not self.pointed.keys().isdisjoint(block.filled_places(self._sheet.rows)):
            return tr("You have pointed at {cells} already.")
        if step.use is Use.MARGIN and block.first != block.last:
            return tr("A margin is one cell.")
        return ""

    def _ask(self) -> None:
        step = _STEPS[len(self._blocks)]
        self.request.setText(f"{len(self._blocks) + 1}. {tr(step.request)}")
        self.hint.setText(tr(step.hint))
        restyle(self.hint, "role", "quiet")
        self.skip_button.setVisible(step.use is Use.MARGIN)
        self.back_button.setEnabled(bool(self._blocks))
        self.moved.emit()

    def _go_back(self) -> None:
        self._blocks.pop()
        self._ask()

    def _finish(self) -> None:
        name, *figures = self._blocks
        self.finished.emit(PointedBudget(self._sheet, name.first, figures))
