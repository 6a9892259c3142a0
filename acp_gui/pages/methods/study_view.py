"""The charts and tables of a search or a study."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSplitter, QStackedWidget, QTabWidget

from acp_engine.model.study import Study
from acp_engine.report.grid import Bars, Grid
from acp_engine.report.study_grids import grids_of_study
from acp_gui.charts.bars import BarChart
from acp_gui.charts.convergence import ConvergenceChart
from acp_gui.controls.widgets import column, label, named, panel, row, tr
from acp_gui.tables.result_table import ResultTable

_GRID_COUNT = 5


class StudyView(QSplitter):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.curves, self.bars = ConvergenceChart(), BarChart()
        self._figures: list[tuple[Grid, Bars]] = []
        self._grids: list[Grid] = []
        self.choice = named(QComboBox(), tr("Chart"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice.addItem(tr("Best profit so far, mean of the runs"))
        self._chooser = panel(row(label(tr("Chart")), self.choice, None))
        self._charts = QStackedWidget()
        self._charts.addWidget(self.curves)
        self._charts.addWidget(self.bars)
        self.tabs = named(QTabWidget(), tr("Tables of the study"))
        self.tables = [ResultTable(tr("Results")) for _ in range(_GRID_COUNT)]
        for table in self.tables:
            self.tabs.addTab(table, "")
        self.addWidget(panel(column(self._chooser, self._charts, 1, spacing=4)))
        self.addWidget(self.tabs)
        self.setChildrenCollapsible(False)
        self.setSizes([600, 400])
        self.choice.currentIndexChanged.connect(self._show_chart)
        self.tabs.currentChanged.connect(self._fill_table)
        self.show_study(None)

    def show_study(self, study: Study | None) -> None:
        self._grids = grids_of_study(study) if study else []
        self._figures = [(grid, bars) for grid in self._grids for bars in grid.charts]
        self.choice.setCurrentIndex(0)
        while self.choice.count() > 1:
            self.choice.removeItem(1)
        self.choice.addItems([bars.title for _, bars in self._figures])
        for at, grid in enumerate(self._grids):
            self.tabs.setTabText(at, grid.title.replace("&", "&&"))
        self._fill_table()
        self._chooser.setVisible(bool(study))
        self.tabs.setVisible(bool(study))

    def _fill_table(self) -> None:
        if self._grids:
            self.tables[self.tabs.currentIndex()].show_grid(self._grids[self.tabs.currentIndex()])

    def _show_chart(self, index: int) -> None:
        if index > 0:
            self.bars.show_bars(*self._figures[index - 1])
        self._charts.setCurrentIndex(1 if index > 0 else 0)
