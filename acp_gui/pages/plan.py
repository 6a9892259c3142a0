"""The plan: a picture of the year, and the allocation beneath it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from acp_engine import Plan
from acp_engine.model.allocation import Allocation, allocation_of
from acp_engine.model.figures import figure
from acp_engine.model.names import per_unit
from acp_engine.model.remarks import headline, warnings_of
from acp_gui.charts.year import YearPicture
from acp_gui.document import Document
from acp_gui.pages.base import NeedsPlan
from acp_gui.planner import Planner
from acp_gui.tables.results import Line, ResultTable
from acp_gui.widgets import PAGE_MARGIN, button, column, label, row, say, scrolling, tr


class PlanPage(NeedsPlan):
    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__(document, planner)
        self.headline = label(role="heading", wrap=True)
        self.note = label(role="quiet", wrap=True)
        self.warnings = label(role="caution", wrap=True)
        self.best_button = button(tr("Back to the best plan"), lambda: planner.adopt(planner.best))
        self.picture = YearPicture()
        self._bands = 0
        self.table = ResultTable(tr("Allocation"))
        self._halves = halves = QSplitter(Qt.Orientation.Vertical)
        halves.setChildrenCollapsible(False)
        halves.addWidget(scrolling(self.picture))
        halves.addWidget(self.table)
        top = row(self.headline, 1, self.best_button)
        self.content.setLayout(
            column(top, self.note, halves, 1, self.warnings, margin=PAGE_MARGIN, spacing=6)
        )

    def show_plan(self, plan: Plan) -> None:
        allocation = allocation_of(plan)
        self.headline.setText(headline(plan))
        say(self.note, plan.scheme.note)
        say(self.warnings, " ".join(warnings_of(plan)))
        self.best_button.setVisible(plan is not self.planner.best)
        self.picture.show_allocation(allocation, self.document.palette)
        if self._bands != len(allocation.bands):
            self._bands = len(allocation.bands)
            share = 380 if self._bands < 3 else 520
            self._halves.setSizes([share, 1000 - share])
        currency = plan.scheme.currency
        headers = [tr("Plot type"), tr("Season"), tr("Crop"), tr("Area (ha)"), tr("Harvest (t)")]
        headers += [tr("Water (m³)"), per_unit(tr("Variable cost"), currency)]
        headers.append(per_unit(tr("Gross profit"), currency))
        self.table.fill(headers, self._lines(plan, allocation), text_columns=3)

    def _lines(self, plan: Plan, allocation: Allocation) -> list[Line]:
        lines = []
        for band in allocation.bands:
            for season in band.seasons:
                place = [band.plot_type, season.name]
                for entry in season.entries:
                    name = entry.planting.crop.name
                    cells = [*place, name, *allocation.figures(entry)]
                    lines.append(Line(cells, self.document.palette[name]))
                if season.idle:
                    idle = figure(season.idle, allocation.decimals)
                    lines.append(Line([*place, tr("Idle"), idle], is_quiet=True))
        total = [tr("Total planted"), "", "", *allocation.total_figures(plan)]
        return [*lines, Line(total, is_total=True)]
