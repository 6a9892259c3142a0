"""The list that BPA and IBPA keep: the best plans in order, no two with the same profit."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice, pick
from acp_engine.solvers.search.compiling import step
from acp_engine.solvers.search.moves import copy


class PerformanceList(NamedTuple):
    # A plan stays in its slot. `slots` and `profits` are in order, the best first.
    plans: Floats
    slots: NDArray[np.int64]
    profits: Floats
    # One number: how many places are filled. Fewer than all only while profits have tied.
    filled: NDArray[np.int64]


def performance_list_of(starts: Floats) -> PerformanceList:
    _, firsts = np.unique(-starts[:, -1], return_index=True)
    spare = np.setdiff1d(np.arange(len(starts)), firsts)
    slots = np.concatenate([firsts, spare]).astype(np.int64)
    profits = starts[slots, -1]
    profits[len(firsts) :] = -np.inf
    return PerformanceList(starts.copy(), slots, profits, np.array([len(firsts)], np.int64))


@step
def offer(best: PerformanceList, plan: Floats) -> None:
    """Puts a plan in place of the list's worst, if it beats that and its profit is not listed."""
    profit, last = plan[-1], len(best.profits) - 1
    if profit <= best.profits[last]:
        return
    place = last
    while place > 0 and best.profits[place - 1] < profit:
        place -= 1
    if place > 0 and best.profits[place - 1] == profit:
        return
    slot = best.slots[last]
    for at in range(last, place, -1):
        best.slots[at], best.profits[at] = best.slots[at - 1], best.profits[at - 1]
    best.slots[place], best.profits[place] = slot, profit
    copy(plan, best.plans[slot])
    best.filled[0] = min(best.filled[0] + 1, last + 1)


@step
def draw(best: PerformanceList, dice: Dice, target: Floats) -> None:
    """Copy a random member into `target`."""
    copy(best.plans[best.slots[pick(dice, best.filled[0])]], target)
