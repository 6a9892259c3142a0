"""The best values of a programme that may have switches. Proving them best can take long."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import highspy
import numpy as np

from acp_engine.model.errors import SolverError
from acp_engine.model.programme import Floats, Programme
from acp_engine.solvers.exact import Exact, Solution

DEFAULT_SECONDS = 30.0
_STATUS = highspy.HighsModelStatus
_OPTIONS = {
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 1e-7,
    "mip_feasibility_tolerance": 1e-9,
    # These cost more time than they save on programmes as small as ours.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
}


class CutShortError(SolverError):
    """The time ran out, or Stop was pressed, before there was an answer."""


class Patience:
    """How long to go on."""

    def __init__(
        self, seconds: float = DEFAULT_SECONDS, should_stop: Callable[[], bool] | None = None
    ) -> None:
        self._seconds, self._should_stop = seconds, should_stop
        self._end = time.monotonic() + seconds

    def anew(self) -> "Patience":
        """The same time again from now, as each listed farmer has."""
        return Patience(self._seconds, self._should_stop)

    @property
    def is_stopped(self) -> bool:
        return bool(self._should_stop and self._should_stop())

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._end - time.monotonic())

    @property
    def is_over(self) -> bool:
        return not self.seconds_left or self.is_stopped

    def check(self) -> None:
        if self.is_over:
            raise CutShortError("Stopped before the answer was found.")


@dataclass(frozen=True)
class Optimum:
    """The best solution that was found, and whether it is proven."""

    solution: Solution
    # Holds the programme with its switches fixed.
    exact: Exact
    # If the proof was cut short, a profit that no values can pass.
    ceiling: float | None = None


def optimum_of(programme: Programme, patience: Patience, gap: float = 0.0) -> Optimum | None:
    """Solves a programme, as far as patience allows.

    None if no values keep the rules. `gap` is the share of profit that may be missed.
    """
    if not programme.switches:
        exact = Exact(programme)
        solution = exact.solve()
        return Optimum(solution, exact) if solution else None
    found = _Mixed(programme).switch(patience, gap)
    if found is None:
        return None
    # Solved again with the switches fixed, since one that is nearly 0 lets a sliver of crop in.
    exact = Exact(_fixed(programme, found[0]))
    return Optimum(exact.solve_feasible(), exact, found[1])


def proven(programme: Programme, patience: Patience) -> Solution | None:
    """Solves a programme to the end. None if no values keep the rules.

    Raises CutShortError rather than give values that may not be the best.
    """
    patience.check()
    optimum = optimum_of(programme, patience)
    if optimum and optimum.ceiling is not None:
        raise CutShortError("Stopped before the best plan was proven.")
    return optimum.solution if optimum else None


class _Mixed(Exact):
    """A programme in HiGHS whose switches take whole numbers."""

    def switch(self, patience: Patience, gap: float) -> tuple[Floats, float | None] | None:
        """The best values found, and the ceiling if they are not proven."""
        highs, switches = self._highs, np.array(self.programme.switches, np.int32)
        highs.changeColsIntegrality(len(switches), switches, np.ones(len(switches), np.uint8))
        for option, value in (_OPTIONS | {"mip_rel_gap": gap}).items():
            highs.setOptionValue(option, value)
        highs.setOptionValue("time_limit", patience.seconds_left)

        def interrupt(event: Any) -> None:
            if patience.is_over:
                event.interrupt()

        highs.cbMipInterrupt.subscribe(interrupt)
        status = self._run()
        if status == _STATUS.kInfeasible:
            return None
        if status not in (_STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kInterrupt):
            raise self._no_answer(status)
        info = highs.getInfo()
        if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            raise CutShortError(
                "Stopped before any plan was found. Allow more time, and try again."
            )
        values = np.array(highs.getSolution().col_value)
        if status == _STATUS.kOptimal:
            return values, None
        loosened = Exact(self.programme).solve_feasible().profit
        return values, min(loosened, info.mip_dual_bound * self._profit_scale)


def _fixed(programme: Programme, values: Floats) -> Programme:
    """The programme with its switches set to these values.

    A rule that ties one column to a switch becomes its bound, which is kept exactly.
    """
    is_switch = np.zeros(programme.width, bool)
    is_switch[list(programme.switches)] = True
    settings = np.where(is_switch, np.round(values), 0.0)
    low = np.where(is_switch, settings, programme.low)
    high = np.where(is_switch, settings, programme.high)
    for rule in programme.rules:
        if len(rule.columns) == 2 and is_switch[rule.columns[1]] and rule.uses[0] == 1:
            column, taken = rule.columns[0], rule.used_by(settings)
            low[column] = max(low[column], rule.low - taken)
            high[column] = max(low[column], min(high[column], rule.high - taken))
    return replace(programme, low=low, high=high, switches=())
