"""Areas for print. Rounding each to the nearest could take more land or water than there is."""

import contextlib
import math
from collections.abc import Sequence
from dataclasses import replace

from acp_engine.model.audit import breaches, tally
from acp_engine.model.errors import SolverError
from acp_engine.model.plan import Rounded
from acp_engine.model.programme import RuleKind, make_rule
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.solvers.mixed import Patience, optimum_of

_TOLERANCE = 1e-11
_MORE_DECIMALS = 2
_SECONDS = 2


def rounded(scheme: Scheme, areas: Sequence[float], parts: float = 1) -> Rounded:
    """One of so many equal parts of each area, such that all the parts together keep the rules.

    If two more decimals do not allow that, as with an area fixed at 33⅓ ha, it gives the nearest.
    """
    land = scheme.total_area / parts
    usual = 2 + (land < 20) + (land < 0.5)
    for decimals in range(usual, usual + _MORE_DECIMALS + 1):
        step = parts / 10**decimals
        steps = [round(area / step, 6) for area in areas]
        counts = [round(count) for count in steps]
        if not _keeps_the_rules(scheme, counts, step):
            counts = _nearest_within_the_rules(scheme, steps, step)
        if _keeps_the_rules(scheme, counts, step):
            return Rounded(tuple(count / 10**decimals for count in counts), decimals)
    return Rounded(tuple(round(area / parts, decimals) for area in areas), decimals)


def _keeps_the_rules(scheme: Scheme, counts: list[int], step: float) -> bool:
    areas = [count * step for count in counts]
    return not breaches(scheme, tally(scheme, areas), _TOLERANCE)


def _nearest_within_the_rules(scheme: Scheme, steps: list[float], step: float) -> list[int]:
    """Each area goes down or up, by a switch. If no choice will do, all go down."""
    programme = programme_of(scheme).without_profit()
    counts = [math.floor(count) for count in steps]
    open_rows = [row for row, count in enumerate(steps) if count != counts[row]]
    low, high = programme.low.copy(), programme.high.copy()
    for row in set(range(len(steps))) - set(open_rows):
        low[row] = high[row] = counts[row] * step
    switches = dict(enumerate(open_rows, start=programme.width))
    links = [
        make_rule(RuleKind.LINK, "", [row, switch], [1, -step], *[counts[row] * step] * 2)
        for switch, row in switches.items()
    ]
    nearness = [2 * (steps[row] - counts[row]) - 1 for row in open_rows]
    choice = replace(programme, low=low, high=high, switches=(*programme.switches, *switches))
    choice = choice.with_columns(nearness, high=1.0).with_rules(links)
    with contextlib.suppress(SolverError):
        if found := optimum_of(choice, Patience(_SECONDS), gap=0.5):
            for switch, row in switches.items():
                counts[row] += round(found.solution.values[switch])
    return counts
