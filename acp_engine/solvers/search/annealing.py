"""Simulated Annealing: take worse neighbours too, less and less often as it cools."""

import math

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice, uniform
from acp_engine.solvers.search.compiling import loop, step
from acp_engine.solvers.search.ledger import Ledger, evaluate, is_over
from acp_engine.solvers.search.methods import Values, temperature_count
from acp_engine.solvers.search.moves import copy, neighbour
from acp_engine.solvers.search.space import Space

# exp(−40) is below the least that `uniform` gives, so it need not be worked out.
_NEVER = -40.0


def search(
    space: Space, dice: Dice, ledger: Ledger, _starts: Floats, settings: Values
) -> tuple[Floats, float]:
    """Runs Simulated Annealing, and gives the last plan and temperature."""
    current = ledger.best.copy()
    # A run of another length goes through the same temperatures, with more or fewer steps at each.
    schedule = (settings["hottest"], settings["cooling"], temperature_count(settings))
    return current, _search(space, dice, ledger, current, current.copy(), *schedule)


@loop
def _search(
    space: Space,
    dice: Dice,
    ledger: Ledger,
    current: Floats,
    working: Floats,
    hottest: float,
    cooling: float,
    temperatures: int,
) -> float:
    temperature, budget, taken, level = hottest, ledger.marks[-1], 0, 0
    while not is_over(ledger):
        due = int((taken + 0.5) * temperatures / budget)
        if due > level:
            level, temperature = due, hottest * cooling ** float(due)
        neighbour(space, dice, current, working)
        if accepts(dice, evaluate(space, ledger, working) - current[-1], temperature):
            copy(working, current)
        taken += 1
    return temperature


@step
def accepts(dice: Dice, change: float, temperature: float) -> bool:
    if change >= 0:
        return True
    return change > _NEVER * temperature and uniform(dice) < math.exp(change / temperature)
