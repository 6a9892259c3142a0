"""Tabu Search: move to the best of several neighbours, even if it is worse."""

import numpy as np

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice
from acp_engine.solvers.search.compiling import loop, step
from acp_engine.solvers.search.ledger import Ledger, evaluate, is_over
from acp_engine.solvers.search.methods import Values
from acp_engine.solvers.search.moves import copy, neighbour
from acp_engine.solvers.search.space import Space


def search(
    space: Space, dice: Dice, ledger: Ledger, _starts: Floats, settings: Values
) -> tuple[Floats, Floats]:
    """Runs Tabu Search, and gives the last plan and tabu list."""
    plans = np.tile(ledger.best, (3, 1))
    tabu = np.full((int(settings["tabu_size"]), len(ledger.best)), np.nan)
    _search(space, dice, ledger, plans, tabu, int(settings["candidates"]))
    return plans[0], tabu


@loop
def _search(
    space: Space, dice: Dice, ledger: Ledger, plans: Floats, tabu: Floats, candidates: int
) -> None:
    current, candidate, chosen = plans[0], plans[1], plans[2]
    records = 0
    while not is_over(ledger):
        record = ledger.best[-1]
        chosen[-1] = -np.inf
        for _ in range(candidates):
            neighbour(space, dice, current, candidate)
            profit = evaluate(space, ledger, candidate)
            if profit > chosen[-1] and not is_tabu(tabu, candidate, space.crop_count):
                copy(candidate, chosen)
            if is_over(ledger):
                break
        if chosen[-1] > -np.inf:
            copy(chosen, current)
        if current[-1] > record:
            copy(current, tabu[records % len(tabu)])  # over the oldest
            records += 1


@step
def is_tabu(tabu: Floats, plan: Floats, crop_count: int) -> bool:
    for entry in range(len(tabu)):
        if tabu[entry, -1] == plan[-1]:
            differences = 0
            for at in range(crop_count):
                differences += tabu[entry, at] != plan[at]
            if differences == 0:
                return True
    return False
