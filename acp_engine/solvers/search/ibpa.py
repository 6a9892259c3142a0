"""Iterative Best Performance Algorithm: try many neighbours of one listed plan, then another."""

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice
from acp_engine.solvers.search.compiling import loop
from acp_engine.solvers.search.ledger import Ledger, evaluate, is_over
from acp_engine.solvers.search.methods import Values
from acp_engine.solvers.search.moves import neighbour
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
    """Runs the Iterative BPA, and gives the last list and current plan."""
    best, current = performance_list_of(starts), ledger.best.copy()
    _search(space, dice, ledger, best, current, current.copy(), int(settings["steps"]))
    return best, current


@loop
def _search(
    space: Space,
    dice: Dice,
    ledger: Ledger,
    best: PerformanceList,
    current: Floats,
    working: Floats,
    steps: int,
) -> None:
    while True:
        for _ in range(steps):
            if is_over(ledger):
                return
            neighbour(space, dice, current, working)
            evaluate(space, ledger, working)
            offer(best, working)
        draw(best, dice, current)
