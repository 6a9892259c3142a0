"""Runs the compiled methods. Importing this module imports numba."""

import importlib
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np

from acp_engine.model.programme import Floats, Programme
from acp_engine.model.study import Trace
from acp_engine.solvers.exact import Exact
from acp_engine.solvers.search.chance import dice_for
from acp_engine.solvers.search.ledger import BUDGET, SPENT, TRACED, ledger_for
from acp_engine.solvers.search.methods import METHODS, STARTING_PLANS, Method, RunResult, Values
from acp_engine.solvers.search.moves import scatter
from acp_engine.solvers.search.space import plan_of, space_of

POLL_SECONDS = 0.02


class Terrain:
    """What all runs on one programme share."""

    def __init__(self, programme: Programme, total_area: float) -> None:
        self.programme = programme
        self.space = space_of(programme, total_area)
        # Any plan within the rules will do to scatter from, so the solver sees no profits.
        self._anchor = plan_of(
            self.space, Exact(programme.without_profit()).solve_feasible().values
        )

    def starting_plans(self, seed: int, run: int, count: int = STARTING_PLANS) -> Floats:
        """Random plans that keep the rules.

        The same for every method. A longer list begins with the shorter one.
        """
        plans = np.empty((max(count, STARTING_PLANS), len(self._anchor)))
        scatter(self.space, dice_for(seed, run, 0), self._anchor.copy(), plans)
        return plans


class Run:
    """One run of one method. `trace` and `stop` may be called from another thread."""

    def __init__(
        self, terrain: Terrain, method: Method, values: Values, budget: int, seed: int, run: int = 0
    ) -> None:
        self._terrain = terrain
        self._search = importlib.import_module(f"{__package__}.{method.module}").search
        self._values = values
        self._dice = dice_for(seed, run, 1 + list(METHODS).index(method.key))
        size = int(values.get("list_size", STARTING_PLANS))
        self.starts = terrain.starting_plans(seed, run, size)[:size]
        self.ledger = ledger_for(self.starts[np.argmax(self.starts[:, -1])], budget)
        self.final_state: Any = None

    def go(self) -> RunResult:
        started = time.perf_counter()
        self.final_state = self._search(
            self._terrain.space, self._dice, self.ledger, self.starts, self._values
        )
        milliseconds = 1000 * (time.perf_counter() - started)
        best = self.ledger.best
        spent = int(self.ledger.counts[SPENT])
        return RunResult(
            self._terrain.programme.areas(best), float(best[-1]), spent, milliseconds, self.trace()
        )

    def stop(self) -> None:
        self.ledger.counts[BUDGET] = 0

    def trace(self) -> Trace:
        count = self.ledger.counts[TRACED]
        marks, profits = self.ledger.marks[:count], self.ledger.trace[:count]
        return tuple(zip(marks.tolist(), profits.tolist(), strict=True))


def follow(
    run: Run, progress: Callable[[int, float], object], should_stop: Callable[[], bool]
) -> RunResult:
    """Do a run on another thread, so that both callables are called on this one."""
    reported = 0
    if should_stop():
        run.stop()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(run.go)
        try:
            while True:
                is_done = bool(wait([future], POLL_SECONDS).done)
                for evaluations, profit in run.trace()[reported:]:
                    progress(evaluations, profit)
                    reported += 1
                if is_done:
                    return future.result()
                if should_stop():
                    run.stop()
        finally:
            run.stop()
