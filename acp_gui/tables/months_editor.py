"""A table of months that is typed into, with its faults, doubts and help beneath it."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from acp_engine.draft.crop_dates import stay_in
from acp_engine.notation.names import listed
from acp_gui.controls.widgets import column, label, row, say, tr
from acp_gui.state.document import Document, Finding
from acp_gui.tables.doubt_list import DoubtList
from acp_gui.tables.months_model import Months, MonthsModel
from acp_gui.tables.typing_view import TypingView


class MonthsView(TypingView):
    """The table of months."""

    def paste_table(self, text: str, block: list[list[str]]) -> None:
        """Pastes a table. Under this table's own headers, the figures go back in place."""
        model = self.model()
        if block[0] == self.whole_table([[""] * model.columnCount()])[0]:
            self.go_to(0)
            self.paste_cells(block[1:])
        else:
            super().paste_table(text, block)


class MonthsEditor(QWidget):
    """The table of months, with its faults and its help."""

    def __init__(self, document: Document, runs_down: bool, *extras: QWidget) -> None:
        super().__init__()
        self._document, self._runs_down = document, runs_down
        self.model = MonthsModel(document, runs_down)
        self.view = MonthsView(tr("Monthly use"), self.model)
        self.view.verticalHeader().hide()
        self.fault, self.help = label(role="bad", wrap=True), label(role="quiet", wrap=True)
        self.doubt_list = DoubtList(document, self.holds, is_narrow=runs_down)
        foot = row(self.help, 1, *extras)
        self.setLayout(column(self.view, 1, self.fault, self.doubt_list, foot, spacing=6))
        self.view.selectionModel().selectionChanged.connect(self._follow_selection)

    def show_lines(self, lines: Sequence[Months]) -> None:
        self.model.show_lines(lines)
        fault = next(filter(self.holds, self._document.review.faults), None)
        say(self.fault, fault.message if fault else "")
        self.doubt_list.refresh()
        self._follow_selection()

    def holds(self, finding: Finding) -> bool:
        return self.model.cell_of(finding) is not None

    def _chosen(self) -> list[Months]:
        """The selected crops' lines. With no selection, a table of one crop gives that crop's."""
        lines = map(self.model.line_at, self.view.selectedIndexes())
        chosen = [line for line in dict.fromkeys(lines) if line and line.crop is not None]
        return chosen or list(self.model.lines if self._runs_down else ())

    def _follow_selection(self) -> None:
        chosen, draft = self._chosen(), self.model.draft
        labels, crops = draft.index.labels, (line.crop or 0 for line in chosen)
        undated = [labels[crop] for crop in crops if labels[crop] and stay_in(draft, crop) is None]
        if chosen and all(map(self.model.is_in_budget, chosen)):
            text = tr("These come from the crop's budget. Change a line's Quantity or When there.")
            say(self.help, text, "quiet")
        elif undated:
            text = tr("Type the months of {crops}, or give its season's months on the Scheme page.")
            say(self.help, text.format(crops=listed(list(dict.fromkeys(undated)))), "quiet")
        else:
            text = tr(
                "Type a crop's months for one {area}, or a figure for the year to spread evenly "
                "over its months, which are shaded."
            )
            say(self.help, text.format(area=draft.area.noun), "quiet")
