"""The plan: a picture of the year, and the allocation beneath it."""

import textwrap
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from acp_engine import Plan
from acp_engine.model.plan import planned_farmers
from acp_engine.report.allocation import Allocation, allocation_of
from acp_engine.report.group import nearest_grid, register_grid
from acp_engine.report.household import food_grid
from acp_engine.report.monthly_limits import monthly_limits_of
from acp_engine.report.plan_headline import headline
from acp_engine.report.shopping import has_shopping_list, shopping_grid
from acp_engine.solvers.search.methods import EXACT
from acp_gui.charts.limit_chart import LimitChart, PurseChart
from acp_gui.charts.year import YearPicture
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.widgets import (
    PAGE_MARGIN,
    Choice,
    button,
    column,
    label,
    name_tab,
    named,
    row,
    say,
    scrolling,
    tr,
)
from acp_gui.pages.allocation_table import AllocationTable
from acp_gui.pages.base import NeedsPlan
from acp_gui.pages.plan_offers import Offer
from acp_gui.pages.reasons_view import ReasonsView
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.tables.doubt_list import DoubtList
from acp_gui.tables.result_table import ResultRow, ResultTable


class PlanPage(NeedsPlan):
    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__(document, planner)
        self.headline = label(role="heading", wrap=True)
        self.note = label(role="quiet", wrap=True)
        self.reasons = ReasonsView()
        self.best_button = button(tr("Back to the best plan"), partial(planner.adopt, None))
        self.whose = Choice(tr("Whose plan"), 18)
        self.whose.activated.connect(lambda at: planner.choose_farmer(self.whose.itemData(at)))
        self.register = ResultTable(tr("Farmers"))
        InSight(self.register, planner.changed, self._list_farmers)
        self.nearest = ResultTable(tr("Nearest plans"))
        InSight(self.nearest, planner.changed, self._list_nearest)
        self.picture = YearPicture()
        self._share = 0
        self.table = AllocationTable()
        self.charts: list[LimitChart] = []
        self.purse, self.food = PurseChart(), ResultTable(tr("Food"))
        InSight(self.purse, planner.changed, self._draw_purse)
        InSight(self.food, planner.changed, self._list_food)
        self.reasons.offer_taken.connect(self._take)
        self._halves = halves = QSplitter(Qt.Orientation.Vertical)
        halves.setChildrenCollapsible(False)
        halves.addWidget(scrolling(self.picture))
        self.shopping = ResultTable(tr("Shopping list"))
        self.tables = named(QTabWidget(tabBarAutoHide=True), tr("Tables of the plan"))
        self.tables.addTab(self.table, tr("Allocation"))
        halves.addWidget(self.tables)
        self.doubt_list = DoubtList(document, lambda _: True)
        # A figure in doubt may be just why there is no plan.
        self.doubts_without_plan = DoubtList(document, lambda _: True, is_narrow=True)
        self.below_notice.addWidget(self.doubts_without_plan)
        InSight(self.shopping, planner.changed, self._list_shopping)
        InSight(self, planner.changed, self._list_doubts)
        top = row(self.whose, self.headline, 1, self.best_button)
        sides = QSplitter()
        sides.addWidget(halves)
        sides.addWidget(self.reasons)
        sides.setSizes([7400, 2600])
        self.content.setLayout(
            column(top, self.note, self.doubt_list, sides, 1, margin=PAGE_MARGIN, spacing=6)
        )

    def show_plan(self, plan: Plan) -> None:
        self._offer_farmers(plan)
        plan = self.planner.results.viewed or plan
        allocation = allocation_of(plan)
        self.headline.setText(headline(plan))
        say(self.note, plan.scheme.note)
        self.reasons.show_plan(plan)
        self.best_button.setVisible(plan.method != EXACT)
        self.picture.show_allocation(allocation, self.document.palette)
        self._share_height(allocation)
        self.table.show_allocation(plan, allocation, self.document.palette)
        self._offer_tables(plan)

    def _offer_farmers(self, plan: Plan) -> None:
        names = ["", *(farmer.name for farmer, _ in planned_farmers(plan))]
        if names != [self.whose.itemData(at) for at in range(self.whose.count())]:
            self.whose.clear()
            for name in names:
                self.whose.addItem(name or tr("Everyone"), name)
        self.whose.setCurrentIndex(max(0, self.whose.findData(self.planner.view.farmer)))
        self.whose.setVisible(bool(plan.farmers))

    def _share_height(self, allocation: Allocation) -> None:
        """Moves the divider when the plan's shape changes, and otherwise leaves it as dragged."""
        has_calendar = any(band.is_by_date and band.area for band in allocation.bands)
        share = 380 if len(allocation.bands) < 3 else 520
        if has_calendar:
            needed = 1000 * self.picture.minimumHeight() // max(1, self.height() - 70)
            share = min(700, max(500, 100 * (needed // 100 + 1)))
        if share != self._share:
            self._share = share
            self._halves.setSizes([share, 1000 - share])

    def _offer_tables(self, plan: Plan) -> None:
        wanted: dict[QWidget, str] = {self.register: tr("Farmers")} if plan.farmers else {}
        if nearest_grid(plan):
            wanted[self.nearest] = tr("Nearest plans")
        wanted[self.table] = tr("Allocation")
        if has_shopping_list(plan.scheme):
            wanted[self.shopping] = tr("Shopping list")
        if plan.food:
            wanted[self.food] = tr("Food")
        if plan.purse:
            wanted[self.purse] = tr("Cash by month")
        for at, limit in enumerate(monthly_limits_of(plan)):
            if at == len(self.charts):
                self.charts.append(chart := LimitChart())
                InSight(chart, self.planner.changed, partial(self._draw_limit, at))
            wanted[self.charts[at]] = tr("{limit} by month").format(limit=limit.name[:24])
        for at in reversed(range(self.tables.count())):
            if self.tables.widget(at) not in wanted:
                self.tables.removeTab(at)
        for at, (table, title) in enumerate(wanted.items()):
            if self.tables.indexOf(table) < 0:
                self.tables.insertTab(at, table, "")
                if table is self.register:
                    self.tables.setCurrentIndex(at)
            name_tab(self.tables, at, title)

    def _draw_limit(self, at: int) -> None:
        limits = (
            monthly_limits_of(self.planner.results.viewed) if self.planner.results.viewed else []
        )
        if at < len(limits):
            self.charts[at].show_limit(limits[at])

    def _take(self, offer: Offer) -> None:
        document = self.document
        document.edit(offer.text, offer.edit(document.draft))
        # A crop with no dates is no fault until its land is planned by date.
        if document.review.faults:
            document.pointed_at.emit(document.review.faults[0])

    def _draw_purse(self) -> None:
        if self.planner.results.viewed:
            self.purse.show_plan(self.planner.results.viewed)

    def _list_food(self) -> None:
        if self.planner.results.viewed and (food := food_grid(self.planner.results.viewed)):
            self.food.show_grid(food)

    def _list_shopping(self) -> None:
        if self.planner.results.viewed and (shopping := shopping_grid(self.planner.results.viewed)):
            self.shopping.show_grid(shopping)

    def _list_farmers(self) -> None:
        if self.planner.plan and self.planner.plan.farmers:
            grid = register_grid(self.planner.plan)
            *lines, total = grid.texts()
            rows = [*map(ResultRow, lines), ResultRow(total, is_total=True)]
            self.register.fill([textwrap.fill(title, 12) for title in grid.headers], rows)

    def _list_nearest(self) -> None:
        if self.planner.plan and (grid := nearest_grid(self.planner.plan)):
            self.nearest.show_grid(grid)

    def _list_doubts(self) -> None:
        if self.planner.plan:
            self.doubt_list.refresh()
        else:
            self.doubts_without_plan.refresh()
