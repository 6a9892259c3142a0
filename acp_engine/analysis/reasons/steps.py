"""Finds the steps that would raise the profit, by taking each and solving again."""

import math
from collections.abc import Sequence
from dataclasses import replace

from acp_engine.analysis.reasons.bounds import Candidate, candidates
from acp_engine.analysis.reasons.easing import eased
from acp_engine.model.errors import SolverError
from acp_engine.model.plan import Plan
from acp_engine.model.programme import Programme
from acp_engine.model.reasons import Bound, Move, Reasons, Step
from acp_engine.solvers.exact import Solution
from acp_engine.solvers.mixed import Patience, proven

# Each step is a solve, so a large scheme gets the most promising only.
_CROPS_TIMES_STEPS = 3000
_FEWEST_STEPS = 4
_MOST_GROUPS = 3
_LARGEST_GROUP = 12
_TAKEN_AWAY_WHOLE = (Bound.CROP_MIN, Bound.PLOT_MIN, Bound.ROTATION)


def _months_of(plan: Plan, limits: list[Candidate]) -> list[tuple[Move, ...]]:
    """For each limit that is reached in several months, the same step in all that have a cap."""
    by_limit: dict[str, list[Candidate]] = {}
    for each in limits:
        month_of = plan.limits[each.move.name].month_of
        if month_of and each.move.bound is Bound.AT_MOST:
            by_limit.setdefault(month_of[0], []).append(each)
    return [
        tuple(replace(each.move, amount=max(reached)) for each in months)
        for months in by_limit.values()
        if len(reached := [each.move.amount for each in months if each.is_reached]) > 1
    ]


class Steps:
    """Tries a step on each bound of one best plan, and notes what it gains."""

    def __init__(
        self, plan: Plan, programme: Programme, best: Solution, patience: Patience
    ) -> None:
        self._plan, self._programme, self._best, self._patience = plan, programme, best, patience
        # With no smallest plantings, a first step that gains nothing shows that none would.
        self._is_smooth = not programme.switches
        self._noise = 1e-9 * max(1.0, abs(plan.profit) + plan.variable_cost)
        self._ration = max(_FEWEST_STEPS, _CROPS_TIMES_STEPS // len(plan.plantings))

    def note_in(self, reasons: Reasons) -> None:
        every = candidates(self._plan, self._programme, self._best)
        limits = [each for each in every if each.move.is_limit]
        always = [each for each in every if each.move.is_limit or each.move.is_of_the_purse]
        others = [each for each in every if each not in always and self._may_gain(each)]
        others.sort(key=lambda each: (-each.is_reached, -each.promise))
        reasons.passed_over.extend(each.move for each in others[self._ration :] if each.is_reached)
        idle = [
            e.move for e in every if e.is_reached and not (e.move.is_limit or self._may_gain(e))
        ]
        for each in always + others[: self._ration]:
            step = self._step(each)
            if each in always or step.gain:
                reasons.steps.append(step)
            # Whatever credit would allow, cash would too.
            if each.is_reached and not step.gain and each.move.bound is not Bound.CREDIT:
                idle.append(each.move)
        for months in _months_of(self._plan, limits):
            step = Step(months, self._gain(months))
            alone = (reasons.step_for(month.name) for month in months)
            # Worth saying where one month's gain is held back by the next.
            is_more = step.gain > sum(each.gain for each in alone if each) + self._noise
            # And where more is bought in several, each month's step would only restate its price.
            is_bought = sum(bool(self._plan.limits[month.name].bought) for month in months) > 1
            if is_more or (is_bought and step.gain):
                reasons.steps.append(replace(step, is_every_month=True))
                idle = [move for move in idle if move.name not in {each.name for each in months}]
        for _ in range(min(_MOST_GROUPS, self._ration // _LARGEST_GROUP)):
            if not (group := self._together(idle)):
                break
            reasons.steps.append(group)
            idle = [move for move in idle if move not in group.moves]

    def _may_gain(self, candidate: Candidate) -> bool:
        if self._is_smooth and candidate.move.bound is not Bound.SMALLEST:
            return candidate.promise > self._noise
        return candidate.is_reached or candidate.move.bound not in (Bound.SMALLEST, Bound.CROP_MAX)

    def _step(self, candidate: Candidate) -> Step:
        move = candidate.move
        if not self._may_gain(candidate):
            return Step((move,), 0.0)
        if self._is_smooth or move.bound in _TAKEN_AWAY_WHOLE:
            return Step((move,), self._gain([move]))
        if not self._gain([replace(move, amount=math.inf)]):
            return Step((move,), 0.0)
        gain = self._gain([move])
        return Step((move,), gain) if gain else self._least_that_gains(candidate)

    def _least_that_gains(self, candidate: Candidate) -> Step:
        """The smallest step that gains, to two digits, where profit moves in jumps."""
        move, scale = candidate.move, candidate.scale
        low = high = move.amount / scale

        def step_of(amount: float) -> Step:
            size = amount * scale
            if move.bound is Bound.SMALLEST:
                size = min(size, self._plan.scheme.crops[move.row].smallest_planting)
            moves = (replace(move, amount=size),)
            return Step(moves, self._gain(moves))

        found = Step((move,), 0.0)
        while not found.gain:
            low, high = high, 4 * high
            if high > 1e30:
                raise SolverError("The solver lost a plan that it had found.")
            found = step_of(high := float(f"{high:.2g}"))
        while low < (middle := float(f"{(low + high) / 2:.2g}")) < high:
            if (tried := step_of(middle)).gain:
                high, found = middle, tried
            else:
                low = middle
        return found

    def _together(self, idle: list[Move]) -> Step | None:
        """A step on several bounds that gain nothing alone, none of which can be left out."""
        if len(idle) < 2 or not self._gain(idle):
            return None
        moves, size = idle, len(idle) // 2
        while size:
            for part in [moves[at : at + size] for at in range(0, len(moves), size)]:
                rest = [move for move in moves if move not in part]
                moves = rest if len(rest) > 1 and self._gain(rest) else moves
            size //= 2
            if len(moves) > _LARGEST_GROUP * max(1, 2 * size):
                return None
        moves = sorted(moves, key=lambda move: list(Bound).index(move.bound))
        return Step(tuple(moves), self._gain(moves))

    def _gain(self, moves: Sequence[Move]) -> float:
        found = proven(eased(self._plan.scheme, moves, self._programme), self._patience)
        gain = found.profit - self._best.profit if found else 0.0
        return gain if gain > self._noise else 0.0
