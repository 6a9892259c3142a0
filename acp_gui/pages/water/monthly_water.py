"""The plan's water by month, as charts and as tables."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget

from acp_engine import Plan
from acp_engine.report.plan_grids import calendar_grid, months_grid
from acp_engine.report.plan_warnings import outside_the_months
from acp_gui.charts.months import CalendarPlot, WaterPlot
from acp_gui.controls.widgets import column, label, named, panel, say, tr
from acp_gui.pages.base import NeedsPlan
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.tables.result_table import ResultTable


class WaterBudget(NeedsPlan):
    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__(document, planner)
        self.water, self.calendar = WaterPlot(), CalendarPlot()
        self.months, self.dates = (
            ResultTable(tr("Water by month")),
            ResultTable(tr("Crop calendar")),
        )
        self.empty = label(
            tr(
                "No planted crop has its water from the climate yet. Fill in the Climate and the "
                'Crop calendar, and choose "From the climate" in the crop\'s panel.'
            ),
            wrap=True,
        )
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.left_out = label(role="caution", wrap=True)
        self._views = named(QTabWidget(), tr("Views"))
        self._views.setTabPosition(QTabWidget.TabPosition.South)
        self._views.addTab(panel(column(self.water, 3, self.calendar, 2)), tr("Charts"))
        self._views.addTab(panel(column(self.months, 1, self.dates, 1)), tr("Figures (m³)"))
        self.content.setLayout(column(self.empty, self.left_out, self._views, 1))

    def show_plan(self, plan: Plan) -> None:
        months, dates = months_grid(plan), calendar_grid(plan)
        say(self.left_out, outside_the_months(plan) if months else "")
        self.empty.setVisible(months is None)
        self._views.setVisible(months is not None)
        if months and dates:
            self.water.show_plan(plan, self.document.palette)
            self.calendar.show_plan(plan, self.document.palette)
            self.months.show_grid(months)
            self.dates.show_grid(dates)
