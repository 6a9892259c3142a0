"""Counts a run's evaluations, and keeps its best plan and the trace of its best profit."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.compiling import step
from acp_engine.solvers.search.moves import copy, profit_of
from acp_engine.solvers.search.space import Space

# The places in `Ledger.counts`. Another thread stops a run by setting its budget to zero.
SPENT, BUDGET, TRACED = 0, 1, 2


class Ledger(NamedTuple):
    best: Floats
    counts: NDArray[np.int64]
    # The counts of evaluations at which the best profit goes into `trace`.
    marks: NDArray[np.int64]
    trace: Floats


def ledger_for(start: Floats, budget: int) -> Ledger:
    # Close together at first, where the profit climbs fastest, and even after that.
    spread = np.concatenate([np.geomspace(1, budget, 80), np.linspace(1, budget, 100)])
    marks = np.unique(np.round(spread).astype(np.int64))
    return Ledger(start.copy(), np.array([0, budget, 0], np.int64), marks, np.zeros(len(marks)))


@step
def evaluate(space: Space, ledger: Ledger, plan: Floats) -> float:
    profit = profit_of(space, plan)
    plan[-1] = profit
    if profit > ledger.best[-1]:
        copy(plan, ledger.best)
    ledger.counts[SPENT] += 1
    traced = ledger.counts[TRACED]
    if traced < len(ledger.marks) and ledger.counts[SPENT] == ledger.marks[traced]:
        ledger.trace[traced] = ledger.best[-1]
        ledger.counts[TRACED] += 1
    return profit


@step
def is_over(ledger: Ledger) -> bool:
    return bool(ledger.counts[SPENT] >= ledger.counts[BUDGET])
