"""Largest Absolute Difference Algorithm: change two plans where they differ most."""

import numpy as np
from numpy.typing import NDArray

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice, pick
from acp_engine.solvers.search.compiling import loop, step
from acp_engine.solvers.search.ledger import Ledger, evaluate, is_over
from acp_engine.solvers.search.methods import Values
from acp_engine.solvers.search.moves import copy, nudge, repair
from acp_engine.solvers.search.space import Space

Places = NDArray[np.int64]


def search(space: Space, dice: Dice, ledger: Ledger, starts: Floats, settings: Values) -> Floats:
    """Runs the Largest Absolute Difference Algorithm, and gives the last list of plans."""
    plans, count = starts.copy(), min(int(settings["differences"]), space.crop_count)
    _search(space, dice, ledger, plans, plans[0].copy(), np.zeros(count, np.int64), np.zeros(count))
    return plans


@loop
def _search(
    space: Space,
    dice: Dice,
    ledger: Ledger,
    plans: Floats,
    child: Floats,
    areas: Places,
    gaps: Floats,
) -> None:
    while True:
        first, second = np.int64(pick(dice, len(plans))), np.int64(pick(dice, len(plans) - 1))
        second += second >= first
        largest_differences(plans[first], plans[second], space.crop_count, areas, gaps)
        for turn in range(2):
            if is_over(ledger):
                return
            parent = plans[second if turn else first]
            copy(parent, child)
            for area in areas:
                nudge(space, dice, child, area)
            repair(space, dice, parent, child)
            profit = evaluate(space, ledger, child)
            if profit > parent[-1] and not _is_listed(plans, profit):
                copy(child, parent)


@step
def largest_differences(
    one: Floats, other: Floats, crop_count: int, areas: Places, gaps: Floats
) -> None:
    """Fill `areas` with the crops in which two plans differ most, the largest gap first."""
    last = len(gaps) - 1
    for place in range(len(gaps)):
        gaps[place] = -1.0
    for crop in range(crop_count):
        gap, place = abs(one[crop] - other[crop]), last
        if gap > gaps[last]:
            while place > 0 and gaps[place - 1] < gap:
                areas[place], gaps[place] = areas[place - 1], gaps[place - 1]
                place -= 1
            areas[place], gaps[place] = crop, gap


@step
def _is_listed(plans: Floats, profit: float) -> bool:
    matches = 0
    for at in range(len(plans)):
        matches += plans[at, -1] == profit
    return matches > 0
