"""Best Performance Algorithm: work on one plan, and keep going back to the best ones."""

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice, uniform
from acp_engine.solvers.search.compiling import loop
from acp_engine.solvers.search.ledger import Ledger, evaluate, is_over
from acp_engine.solvers.search.methods import Values
from acp_engine.solvers.search.moves import copy, neighbour
from acp_engine.solvers.search.performance_list import (
    PerformanceList,
    draw,
    offer,
    performance_list_of,
)
from acp_engine.solvers.search.space import Space


def search(
    space: Space, dice: Dice, ledger: Ledger, starts: Floats, settings: Values
) -> tuple[PerformanceList, Floats]:
    """Runs the Best Performance Algorithm, and gives the last list and working plan."""
    best, working = performance_list_of(starts), ledger.best.copy()
    _search(space, dice, ledger, best, working, working.copy(), settings["carry_on"])
    return best, working


@loop
def _search(
    space: Space,
    dice: Dice,
    ledger: Ledger,
    best: PerformanceList,
    working: Floats,
    changed: Floats,
    carry_on: float,
) -> None:
    while not is_over(ledger):
        neighbour(space, dice, working, changed)
        evaluate(space, ledger, changed)
        offer(best, changed)
        if uniform(dice) < carry_on:
            copy(changed, working)
        else:
            draw(best, dice, working)
