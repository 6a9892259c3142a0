"""The paper's study: many runs of each method, from shared starting plans."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from acp_engine.analysis.solving import (
    DEFAULT_SEED,
    audited_outcome,
    best_plan,
    check_searchable,
    check_seed,
    found_plan,
)
from acp_engine.draft.checks.review import checked
from acp_engine.model.errors import InputError
from acp_engine.model.plan import Plan
from acp_engine.model.programme import Floats
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme, is_derived
from acp_engine.model.study import MethodResult, Study, Trace
from acp_engine.solvers.search.methods import METHODS, RunResult, Values

DEFAULT_RUNS = 100
MOST_RUNS = 10_000


def compare(
    scheme: Scheme,
    runs: int = DEFAULT_RUNS,
    *,
    seed: int = DEFAULT_SEED,
    evaluations: int | None = None,
    settings: Mapping[str, Values] | None = None,
    threads: int | None = None,
    progress: Callable[[int, dict[str, Trace]], object] = lambda *_: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Study | None:
    """Runs every search method many times.

    `progress` gets the count of finished runs and each method's mean trace. A study that is stopped
    keeps the runs that every method has finished, or is None if there are none.
    """
    scheme = scheme if is_derived(scheme) else checked(scheme)
    check_seed(seed)
    if not 1 <= runs <= MOST_RUNS:
        raise InputError(f"There cannot be {runs} runs. Give a number from 1 to {MOST_RUNS}.")
    if threads is not None and threads < 1:
        raise InputError(f"There cannot be {threads} threads. Give 1 or more.")
    values = {key: method.values((settings or {}).get(key)) for key, method in METHODS.items()}
    budgets = {key: method.budget(values[key], evaluations) for key, method in METHODS.items()}
    check_searchable(scheme)
    optimum = best_plan(scheme)

    from acp_engine.solvers.search.rounds import Rounds  # loads numba
    from acp_engine.solvers.search.runner import Terrain

    terrain = Terrain(programme_of(scheme), scheme.total_area)
    records = {key: _Record() for key in METHODS}
    finished = 0
    with Rounds(terrain, values, budgets, seed, threads or _core_count()) as rounds:
        for outcomes in rounds.play(runs, should_stop):
            for key, outcome in outcomes.items():
                records[key].add(audited_outcome(optimum, outcome).profit, outcome)
            finished += bool(outcomes)
            means = {key: record.mean_trace() for key, record in records.items()}
            progress(finished, means if finished else rounds.traces())
    if not finished:
        return None
    return Study(
        optimum,
        seed,
        tuple(records[key].result(optimum, key, seed, values[key]) for key in METHODS),
    )


@dataclass
class _Record:
    """One method's runs so far. Of their plans and traces it keeps only the best and the sum."""

    profits: list[float] = field(default_factory=list)
    milliseconds: list[float] = field(default_factory=list)
    best: RunResult | None = None
    best_profit: float = -math.inf
    best_trace: Trace = ()
    trace_sum: Floats | float = 0.0

    def add(self, profit: float, outcome: RunResult) -> None:
        if profit > self.best_profit:
            self.best, self.best_profit, self.best_trace = outcome, profit, outcome.trace
        self.profits.append(profit)
        self.milliseconds.append(outcome.milliseconds)
        self.trace_sum = self.trace_sum + np.array([so_far for _, so_far in outcome.trace])

    def mean_trace(self) -> Trace:
        means = np.atleast_1d(self.trace_sum / max(1, len(self.profits))).tolist()
        return tuple(zip((count for count, _ in self.best_trace), means, strict=False))

    def result(self, optimum: Plan, key: str, seed: int, values: Values) -> MethodResult:
        assert self.best is not None
        return MethodResult(
            found_plan(optimum, key, seed, self.best),
            {setting.name: values[setting.key] for setting in METHODS[key].settings},
            tuple(self.profits),
            tuple(self.milliseconds),
            self.mean_trace(),
            self.best_trace,
        )


def _core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
