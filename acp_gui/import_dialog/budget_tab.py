"""One crop's budget as it was read. A click on a row shows the cell that it came from."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QWidget

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import ref_in
from acp_engine.reading.read_budgets import HEADERS, ReadRow, budget_as_read
from acp_engine.reading.reader.records import Record
from acp_engine.reading.survey import Survey
from acp_gui.controls.widgets import Choice, column, label, row, tr
from acp_gui.tables.result_table import ResultRow, ResultTable

_MOST_CROPS = 500


class ReadBudgetTab(QWidget):
    """Chooses a crop of the file, and lists its rows."""

    # With the Entry of the file that is to be shown.
    pointed_at = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._crops: list[Record] = []
        self._rows: list[ReadRow] = []
        self.crop, self.table = Choice(tr("Crop"), 24), ResultTable(tr("The budget as read"))
        self._area = label(role="quiet")
        self.setLayout(column(row(self.crop, self._area, None), self.table, 1, margin=6))
        self.crop.currentIndexChanged.connect(lambda: self._show_crop())
        self.crop.activated.connect(lambda: self._point(0))
        self.table.selectionModel().currentRowChanged.connect(lambda now: self._point(now.row()))

    def show_survey(self, survey: Survey) -> bool:
        """False if the file has no crop with a budget to show."""
        self._crops, chosen = survey.records.get(CROPS, [])[:_MOST_CROPS], self.crop.currentText()
        with QSignalBlocker(self.crop):
            self.crop.clear()
            self.crop.addItems([str(ref_in(CROPS, each.cells)) for each in self._crops])
            self.crop.setCurrentIndex(max(0, self.crop.findText(chosen)))
        self._area.setText(tr("For one {area}").format(area=survey.draft.area.noun))
        self._show_crop()
        return any(each.budget for each in self._crops)

    def _show_crop(self) -> None:
        self._rows = budget_as_read(self._crops[self.crop.currentIndex()]) if self._crops else []
        lines = [ResultRow(each.texts, is_total=each is self._rows[-1]) for each in self._rows]
        self.table.fill(list(map(tr, HEADERS)), lines, text_columns=2)

    def _point(self, at: int) -> None:
        if 0 <= at < len(self._rows) and self._rows[at].source:
            self.pointed_at.emit(self._rows[at].source)
