"""Areas for print. Rounding each to the nearest could take more land or water than there is."""

import contextlib
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from acp_engine.model.audit import breaches, tally
from acp_engine.model.errors import SolverError
from acp_engine.model.outlets import Fates
from acp_engine.model.plan import Rounded
from acp_engine.model.programme import RuleKind, make_rule
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.model.stays import rows_together
from acp_engine.solvers.mixed import Patience, optimum_of

_TOLERANCE = 1e-11
_SOLVER_NOISE = 1e-9
_MORE_DECIMALS = 2
# Between a minimum and a maximum that both bind, up or down by one step may not be enough.
_REACH = 2
_SECONDS = 2
# Crop rows, each added or taken away, and the count of steps that they must come to.
_Sum = tuple[dict[int, int], int]


def rounded(scheme: Scheme, areas: Sequence[float], parts: float = 1) -> Rounded:
    """One of so many equal parts of each area, such that all the parts together keep the rules.

    If two more decimals do not allow that, as with an area fixed at 33⅓ ha, it gives the nearest.
    """
    # The years' profits, like the usual one, are those of the unrounded areas.
    scheme = replace(scheme, years=())
    land, unit = scheme.area.count(scheme.total_area) / parts, float(scheme.area.scale)

    def as_rounded(shown: Sequence[float]) -> Rounded:
        return Rounded(tuple(area * unit for area in shown), decimals, tuple(shown))

    if scheme.planting_step:
        # Whole steps need no rounding, only decimals enough to show them.
        exact = [area / unit / parts for area in areas]
        is_shown = (all(abs(round(a, n) - a) < 1e-7 for a in exact) for n in (2, 3))
        decimals = next((n for n, is_whole in zip((2, 3), is_shown, strict=True) if is_whole), 4)
        return as_rounded([round(area, decimals) for area in exact])
    usual = 2 if land >= 20 else 3 if land >= 0.5 else 4
    for decimals in range(usual, usual + _MORE_DECIMALS + 1):
        step = unit * parts / 10**decimals
        steps = [round(area / step, 6) for area in areas]
        nearest, sums = [round(count) for count in steps], _whole_sums(scheme, areas, step)
        # Areas that fill the land should add up to it as printed, but the rules come first.
        for kept, reach in product([sums, []] if sums else [[]], (None, 0, _REACH)):
            counts, fates = nearest, None
            if reach is not None:
                counts, fates = _within_the_rules(scheme, steps, step, reach, kept)
            adds_up = all(sum(sign * counts[r] for r, sign in own.items()) == n for own, n in kept)
            if adds_up and _keeps_the_rules(scheme, [count * step for count in counts], fates):
                return as_rounded([count / 10**decimals for count in counts])
    return as_rounded([round(area / unit / parts, decimals) for area in areas])


def _whole_sums(scheme: Scheme, areas: Sequence[float], step: float) -> list[_Sum]:
    """The sums that a reader will check: each full season, and the plot types within the land."""
    by_plot: dict[str, list[list[int]]] = {}
    for (name, _), rows in rows_together(scheme).items():
        by_plot.setdefault(name, []).append([row for row in rows if areas[row]])

    def size(rows: list[int]) -> float:
        return round(math.fsum(areas[row] for row in rows) / step, 4)

    sums: list[_Sum] = []
    every: list[int] = []
    for plot in scheme.plot_types:
        fullest = max(by_plot[plot.name], key=size)
        every += fullest
        full = [rows for rows in by_plot[plot.name] if rows and size(rows) == size(fullest)]
        for rows in [] if plot.is_by_date else full:
            if size(rows).is_integer():
                sums.append((dict.fromkeys(rows, 1), round(size(rows))))
            elif rows is not fullest:
                difference = Counter(rows)
                difference.subtract(fullest)
                sums.append((dict(difference), 0))
    if size(every) == round(scheme.total_area / step, 4) and size(every).is_integer():
        sums.append((dict.fromkeys(every, 1), round(size(every))))
    return sums


def _keeps_the_rules(scheme: Scheme, areas: list[float], fates: Fates | None) -> bool:
    if not breaches(scheme, tally(scheme, areas), _TOLERANCE):
        return True
    return bool(fates) and not breaches(scheme, tally(scheme, areas, fates), _SOLVER_NOISE)


def _within_the_rules(
    scheme: Scheme, steps: list[float], step: float, reach: int, sums: list[_Sum]
) -> tuple[list[int], Fates | None]:
    """Each area as a whole count of steps, chosen so that the rules are kept.

    An area goes down or up, and then up to `reach` steps further. If nothing fits, all go down.
    """
    programme = programme_of(scheme).without_profit()
    counts = [math.floor(count) for count in steps]
    low, high = programme.low.copy(), programme.high.copy()
    # For each switch: its crop row, the way that it moves it, its merit and its highest value.
    moves: list[tuple[int, int, float, int]] = []
    links = [
        make_rule(RuleKind.LINK, "", list(own), list(own.values()), total * step, total * step)
        for own, total in sums
    ]
    for row, count in enumerate(counts):
        if steps[row] == count:
            low[row] = high[row] = count * step
            continue
        own = [(row, 1, 2 * (steps[row] - count) - 1, 1)]
        own += [(row, way, -2.0, reach) for way in (1, -1) if reach]
        columns = [programme.width + len(moves) + at for at in range(len(own))]
        uses = [1, *(-way * step for _, way, _, _ in own)]
        links.append(
            make_rule(RuleKind.LINK, "", [row, *columns], uses, count * step, count * step)
        )
        moves += own
    switches = range(programme.width, programme.width + len(moves))
    choice = replace(programme, low=low, high=high, switches=(*programme.switches, *switches))
    choice = choice.with_columns([move[2] for move in moves], high=[move[3] for move in moves])
    with contextlib.suppress(SolverError):
        if found := optimum_of(choice.with_rules(links), Patience(_SECONDS), gap=0.5):
            for switch, (row, way, _, _) in zip(switches, moves, strict=True):
                counts[row] += way * round(found.solution.values[switch])
            return counts, programme.fates(found.solution.values) if scheme.cash_from else None
    return counts, None
