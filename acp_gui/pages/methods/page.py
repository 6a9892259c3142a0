"""Runs one search, or the paper's study of all five, against the proven optimum."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QComboBox, QProgressBar, QSpinBox

from acp_engine import InputError, Plan, solve
from acp_engine.analysis.method_study import DEFAULT_RUNS, MOST_RUNS, compare
from acp_engine.analysis.solving import check_searchable
from acp_engine.model.study import Study, Trace
from acp_engine.notation.number_format import figure, money
from acp_engine.report.plan_headline import headline
from acp_engine.solvers.search.methods import METHODS
from acp_engine.writing.workbook.study_sheets import write_study
from acp_gui.controls.widgets import (
    PAGE_MARGIN,
    button,
    column,
    label,
    named,
    panel,
    row,
    say,
    side_panel,
    tr,
)
from acp_gui.files.saver import Saver
from acp_gui.pages.base import NeedsPlan
from acp_gui.pages.methods.replay import Replay
from acp_gui.pages.methods.settings import MethodSettings, form_of
from acp_gui.pages.methods.study_view import StudyView
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.state.search_process import SearchProcess
from acp_gui.state.worker import Trouble, Worker


class MethodsPage(NeedsPlan):
    def __init__(
        self, document: Document, planner: Planner, saver: Saver, process: SearchProcess
    ) -> None:
        super().__init__(document, planner)
        self._saver, self._process = saver, process
        self._worker = Worker(self)
        self._replay = Replay(self, self._show_frame)
        self._methods: Sequence[str] = ()
        self._is_stopped = False
        self.found: Plan | None = None
        self.study: Study | None = None

        self.settings = MethodSettings()
        self.runs = named(QSpinBox(), tr("Runs of each"))
        self.runs.setRange(1, MOST_RUNS)
        self.runs.setValue(DEFAULT_RUNS)
        self.view = StudyView()
        self.chart = self.view.curves
        self.status = label(wrap=True)
        self._progress = named(QProgressBar(), tr("Runs finished"))
        self._progress.setTextVisible(False)
        self.run_button = button(tr("Run this method"), self._run, main=True)
        self.compare_button = button(tr("Compare all five"), self._compare, main=True)
        self.stop_button = button(tr("Stop"), self._stop)
        self.plans = named(QComboBox(), tr("Whose best plan to use"))
        self.plans.addItems([key.upper() for key in METHODS])
        self.plans.currentIndexChanged.connect(self._choose_plan)
        self.use_button = button(tr("Use this plan"), lambda: planner.adopt(self.found))
        self.export_button = button(tr("Export study…"), self._export)
        self._lay_out()
        document.changed.connect(self._forget)
        self._forget()

    @property
    def is_running(self) -> bool:
        return self._worker.is_busy or self._replay.is_playing

    def show_plan(self, plan: Plan) -> None:
        if not self._methods:
            self.chart.begin([], plan.optimum, 100_000, plan.scheme.currency)
        self._enable()

    def _lay_out(self) -> None:
        why = tr(
            "The Plan page already has the proven best plan. These searches, from Chetty and "
            "Adewumi (2013), can only approach it."
        )
        side = column(
            label(tr("Search methods"), "heading"),
            label(why, "quiet", wrap=True),
            self.settings,
            self.run_button,
            label(tr("The paper's study"), "heading"),
            panel(form_of(self.runs)),
            self.compare_button,
            None,
        )
        actions = (self.stop_button, self.plans, self.use_button, self.export_button)
        results = column(self.view, 1, self._progress, row(self.status, 1, *actions))
        self.content.setLayout(row(side_panel(side), results, 1, margin=PAGE_MARGIN))

    def _run(self) -> None:
        key = self.settings.chosen
        self._start(
            [key], lambda values: partial(solve, method=key, settings=values[key]), self._replay.add
        )

    def _compare(self) -> None:
        runs = self.runs.value()
        self._progress.setRange(0, runs)
        self._start(
            list(METHODS),
            lambda values: partial(compare, runs=runs, settings=values),
            self._show_runs,
        )

    def _start(
        self,
        keys: Sequence[str],
        search_with: Callable[[dict[str, dict[str, float]]], Callable[..., Any]],
        on_progress: Callable[..., object],
    ) -> None:
        best = self.planner.results.best
        if best is None:
            return
        try:
            check_searchable(best.scheme)
            values = {key: self.settings.values(key) for key in keys}
            longest = max(METHODS[key].budget(values[key]) for key in keys)
        except InputError as refusal:
            say(self.status, str(refusal), "bad")
            return
        self._forget()
        self._methods = keys
        self.chart.begin(keys, best.optimum, longest, best.scheme.currency)
        search = partial(search_with(values), best.scheme, seed=self.settings.seed.value())
        self._worker.submit(
            lambda job: self._process.run(search, job.report, job.should_stop),
            self._take,
            on_progress,
        )
        say(self.status, tr("Preparing the search. The first time takes a little while…"), "")
        self._enable()

    def _stop(self) -> None:
        self._worker.stop()
        self._is_stopped = True
        self._replay.skip_to_end()

    def _take(self, result: Plan | Study | Trouble | None) -> None:
        if isinstance(result, Plan):
            self.found = result
            if self._is_stopped:
                self._replay.skip_to_end()
            self._show_frame()
        elif isinstance(result, Study):
            self.study = result
            self._show_traces({each.best.method: each.mean_trace for each in result.results})
            self.view.show_study(result)
            self._choose_plan()
        else:
            self._replay.clear()
            stopped = tr("Stopped before there was anything to keep.")
            say(self.status, str(result or stopped), "bad" if result else "")
        self._enable()

    def _show_frame(self) -> None:
        shown, best = self._replay.shown, self.planner.results.best
        if not (shown or self.found) or best is None:
            return
        self.chart.show_trace(self._methods[0], shown)
        found = None if self.is_running else self.found
        count, profit = (found.evaluations, found.profit) if found else (shown or [(0, 0.0)])[-1]
        text = tr("{profit} after {count} evaluations.").format(
            profit=money(profit, best.scheme.currency), count=figure(count)
        )
        if found or shown:
            say(
                self.status,
                f"{text} {headline(found)}" if found else text,
                "strong" if found else "",
            )
        self._enable()

    def _show_runs(self, finished: int, traces: dict[str, Trace]) -> None:
        self._progress.setValue(finished)
        self._show_traces(traces)
        text = tr("{finished} of {runs} runs of each method are done.")
        say(self.status, text.format(finished=finished, runs=self._progress.maximum()), "")

    def _show_traces(self, traces: dict[str, Trace]) -> None:
        for key, trace in traces.items():
            self.chart.show_trace(key, trace)

    def _choose_plan(self) -> None:
        if self.study:
            self.found = self.study.results[self.plans.currentIndex()].best
            say(self.status, headline(self.found), "")
            self._enable()

    def _export(self) -> None:
        if study := self.study:
            name = tr("{scheme} study") + ".xlsx"
            self._saver.export(tr("Export study"), name, partial(write_study, study))

    def _forget(self) -> None:
        self._worker.cancel()
        self._replay.clear()
        self.found = self.study = None
        self._methods, self._is_stopped = (), False
        self._progress.setValue(0)
        self.view.show_study(None)
        say(self.status, tr("Run one method, or compare all five."), "quiet")
        self._enable()

    def _enable(self) -> None:
        is_running = self.is_running
        self.run_button.setEnabled(not is_running)
        self.compare_button.setEnabled(not is_running)
        self.stop_button.setEnabled(is_running)
        self.stop_button.setVisible(not self.study)
        found, viewed = self.found, self.planner.results.viewed
        is_in_use = (
            found and viewed and (found.method, found.areas) == (viewed.method, viewed.areas)
        )
        self.use_button.setEnabled(bool(found) and not is_in_use and not is_running)
        self._progress.setVisible(is_running and len(self._methods) > 1)
        self.plans.setVisible(bool(self.study))
        self.export_button.setVisible(bool(self.study))
