"""Runs a search and shows it climb toward the proven optimum."""

from functools import partial

from acp_engine import InputError, Plan, solve
from acp_engine.model.figures import figure, money
from acp_engine.model.remarks import headline
from acp_engine.solvers.search.methods import METHODS
from acp_gui.charts.convergence import ConvergenceChart
from acp_gui.document import Document
from acp_gui.pages.base import NeedsPlan
from acp_gui.pages.methods.replay import Replay
from acp_gui.pages.methods.settings import MethodSettings
from acp_gui.planner import Planner
from acp_gui.search_process import SearchProcess
from acp_gui.widgets import PAGE_MARGIN, button, column, label, panel, row, say, scrolling, tr
from acp_gui.worker import Trouble, Worker


class MethodsPage(NeedsPlan):
    def __init__(self, document: Document, planner: Planner, process: SearchProcess) -> None:
        super().__init__(document, planner)
        self._process = process
        self._worker = Worker(self)
        self._replay = Replay(self, self._show_frame)
        self._method = ""
        self.found: Plan | None = None
        self.settings = MethodSettings()
        self.chart = ConvergenceChart()
        self.status = label(wrap=True)
        self.run_button = button(tr("Run this method"), self._run, main=True)
        self.stop_button = button(tr("Stop"), self._stop)
        self.use_button = button(tr("Use this plan"), lambda: planner.adopt(self.found))
        why = tr(
            "The Plan page already has the proven best plan. These searches, from Chetty and "
            "Adewumi (2013), can only approach it."
        )
        side = column(
            label(tr("Search methods"), "heading"),
            label(why, "quiet", wrap=True),
            self.settings,
            row(self.run_button, 1, self.stop_button),
            None,
        )
        controls = scrolling(panel(side))
        controls.setFixedWidth(22 * self.fontMetrics().height() * 5 // 6)
        results = column(self.chart, 1, row(self.status, 1, self.use_button))
        self.content.setLayout(row(controls, results, 1, margin=PAGE_MARGIN))
        document.changed.connect(self._forget)
        self._forget()

    @property
    def is_running(self) -> bool:
        return self._worker.is_busy or self._replay.is_playing

    def show_plan(self, plan: Plan) -> None:
        if not self._method:
            self.chart.begin([], plan.optimum, 100_000, plan.scheme.currency)
        self._enable()

    def _run(self) -> None:
        best, key = self.planner.best, self.settings.chosen
        if best is None:
            return
        try:
            values = self.settings.values(key)
            budget = METHODS[key].budget(values)
        except InputError as refusal:
            say(self.status, str(refusal), "bad")
            return
        self._forget()
        self._method = key
        self.chart.begin([key], best.optimum, budget, best.scheme.currency)
        search = partial(solve, best.scheme, key, seed=self.settings.seed.value(), settings=values)
        self._worker.submit(
            lambda job: self._process.run(search, job.report, job.should_stop),
            self._take,
            self._replay.add,
        )
        say(self.status, tr("Preparing the search. The first time takes a little while…"), "")
        self._enable()

    def _stop(self) -> None:
        self._worker.stop()
        self._is_stopped = True
        self._replay.skip_to_end()

    def _take(self, result: Plan | Trouble | None) -> None:
        if isinstance(result, Plan):
            self.found = result
            if self._is_stopped:
                self._replay.skip_to_end()
            self._show_frame()
        else:
            self._replay.clear()
            stopped = tr("Stopped before the search began.")
            say(self.status, str(result or stopped), "bad" if result else "")
        self._enable()

    def _show_frame(self) -> None:
        shown, best = self._replay.shown, self.planner.best
        if not best:
            return
        self.chart.show_trace(self._method, shown)
        text = tr("{profit} after {count} evaluations.")
        if self.found and not self.is_running:
            profit = money(self.found.profit, best.scheme.currency)
            text = text.format(profit=profit, count=figure(self.found.evaluations))
            say(self.status, f"{text} {headline(self.found)}", "strong")
        elif shown:
            count, profit = figure(shown[-1][0]), money(shown[-1][1], best.scheme.currency)
            say(self.status, text.format(profit=profit, count=count), "")
        self._enable()

    def _forget(self) -> None:
        self._worker.cancel()
        self._replay.clear()
        self.found, self._method, self._is_stopped = None, "", False
        say(self.status, tr('Choose a method and press "Run this method".'), "quiet")
        self._enable()

    def _enable(self) -> None:
        self.run_button.setEnabled(not self.is_running)
        self.stop_button.setEnabled(self.is_running)
        is_usable = self.found is not None and self.found is not self.planner.plan
        self.use_button.setEnabled(is_usable and not self.is_running)
