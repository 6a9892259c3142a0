"""What one more unit of each limit is worth, and over what range."""

import math
from dataclasses import replace

import numpy as np

from acp_engine.model.programme import Floats, Programme, Rule
from acp_engine.model.reasons import Worth
from acp_engine.solvers.exact import Exact, Solution
from acp_engine.solvers.mixed import Patience, proven
from acp_engine.solvers.tableau import slopes_at

# A limit that has moved by this many times the whole land has no end to its range.
_FAR = 1e4
# A tenth of a square metre.
HAIR = 1e-5


class Margins:
    """Reads the slopes of the best profit, for a programme with no switches."""

    def __init__(self, programme: Programme, best: Solution, total_area: float) -> None:
        self._best, self._far = best, _FAR * total_area
        self._rules, self._crop_count = programme.rules, programme.crop_count
        # One more column for each limit, which moves it. It stays at 0 until it is needed.
        self._shifts = {
            index: programme.width + at for at, index in enumerate(programme.limits().values())
        }
        wider = programme.with_columns([0.0] * len(self._shifts), high=0.0)
        for index, column in self._shifts.items():
            wider = wider.with_use(index, column, -self._rules[index].size)
        self._exact = Exact(wider)
        self.tilt = 1e-9 * (float(np.abs(programme.profit).max()) or 1.0)

    def worth(self, index: int) -> Worth:
        rule = self._rules[index]
        size = rule.size
        used = rule.used_by(self._best.values)
        if not _binds(rule, used):
            return Worth(0.0, False)
        # Where limits tie, the shadow price may be what one less would lose. A hair further on it
        # is what one more would gain.
        slope = self.slope(self._shifts[index], max(1e-6, 1e-10 * abs(used) / size))
        if slope is None:
            return Worth(None, True)
        slope = 0.0 if abs(slope) < self.tilt else slope
        is_top = abs(used - rule.high) <= abs(used - rule.low)
        low, high = (
            (rule.high if is_top else rule.low) + size * self._end(index, slope, side)
            for side in (-1, 1)
        )
        if rule.low < rule.high:
            low, high = (max(low, rule.low), high) if is_top else (low, min(high, rule.high))
        can_be_negative = (rule.uses[rule.columns < self._crop_count] < 0).any() or used < -1e-9
        return Worth(slope / size, True, (low if can_be_negative else max(low, 0.0), high))

    def slopes(self) -> Floats:
        """What the last basis tells of every column: the rows of `tableau.Slopes`."""
        exact = self._exact
        exact.solve_feasible()
        # Any best basis prices every best plan, ours included.
        values = np.append(self._best.values, np.zeros(len(self._shifts)))
        found = slopes_at(exact.programme, values, exact.basis())
        return np.array([found.up, found.down, found.cap])

    def slope(self, column: int, value: float) -> float | None:
        """The gain for one more of a column that is held at a value. None if it cannot be."""
        return self._solved(column, value, value)[1]

    def slope_of_cap(self, column: int) -> float:
        """The gain for one more of a column's upper bound."""
        programme = self._exact.programme
        slope = self._solved(column, programme.low[column], programme.high[column] + HAIR)[1]
        return slope if slope and slope > self.tilt else 0.0

    def _end(self, index: int, slope: float, side: int) -> float:
        """How far a limit can move to one side before its worth changes.

        The limit is put on sale just under its worth, and the solver buys up to that point.
        """
        column = self._shifts[index]
        self._exact.set_column_profit(column, side * self.tilt - slope)
        shift, _ = self._solved(column, min(0, side * self._far), max(0, side * self._far))
        self._exact.set_column_profit(column, 0.0)
        return side * math.inf if abs(shift) >= self._far else shift

    def _solved(self, column: int, low: float, high: float) -> tuple[float, float | None]:
        exact = self._exact
        exact.set_column(column, low, high)
        found = exact.solve()
        exact.set_column(column, exact.programme.low[column], exact.programme.high[column])
        if found is None:
            return 0.0, None
        return float(found.values[column]), float(found.column_worth[column])


def worth_by_solving_again(
    programme: Programme, best: Solution, index: int, patience: Patience
) -> Worth:
    """A limit's worth, found by raising it one whole unit.

    With switches, profit moves in jumps and has no slope.
    """
    rule = programme.rules[index]
    if math.isinf(rule.low) and math.isinf(rule.high):
        return Worth(0.0, False)
    used = rule.used_by(best.values)
    # Of two bounds, the nearer is the one that is meant.
    if rule.low < rule.high and rule.high - used <= used - rule.low:
        raised = replace(rule, high=rule.high + 1)
    else:
        raised = replace(rule, low=rule.low + 1, high=max(rule.low + 1, rule.high))
    gain = gain_of(programme.with_rule(index, raised), best, patience)
    return Worth(gain, _binds(rule, used) or gain != 0)


def gain_of(changed: Programme, best: Solution, patience: Patience) -> float | None:
    found = proven(changed, patience)
    if found is None:
        return None
    gain = found.profit - best.profit
    return gain if abs(gain) > 1e-12 * max(1.0, abs(best.profit)) else 0.0


def _binds(rule: Rule, used: float) -> bool:
    hair = max(1e-7 * float(np.abs(rule.uses).max(initial=1e-9)), 1e-10 * abs(used))
    return not rule.low + hair < used < rule.high - hair
