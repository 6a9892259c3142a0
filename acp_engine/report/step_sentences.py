"""What holds the profit back, as steps that someone could take."""

import math

from acp_engine.model.markets import markets_of
from acp_engine.model.named_limits import in_month
from acp_engine.model.plan import CASH, LAND, WORST_YEAR, LimitKind, LimitUse, Plan
from acp_engine.model.reasons import Bound, Move, Reasons, Step
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import amount, money
from acp_engine.report.land_calendar import when_full
from acp_engine.report.plan_grids import shown_limits
from acp_engine.report.suggestion_sentences import once_in

_COLUMN_NAMES = {
    Bound.CROP_MAX: "Max area",
    Bound.CROP_MIN: "Min area",
    Bound.PLOT_MAX: "Max area",
    Bound.PLOT_MIN: "Min area",
    Bound.SMALLEST: "Smallest planting",
}


class StepSentences:
    """Puts a plan's steps into words."""

    def __init__(self, plan: Plan, reasons: Reasons) -> None:
        self._plan, self._reasons, self._scheme = plan, reasons, plan.scheme
        self._limits, self._labels = shown_limits(plan), plan.scheme.labels()
        self._markets = {market.name: market for market in markets_of(plan.scheme)}

    def gaining(self) -> list[str]:
        """A sentence for each step that gains, the largest gain first."""
        steps = sorted(self._reasons.steps, key=lambda step: -step.gain)
        months = (move.name for step in steps if step.is_every_month for move in step.moves)
        bought = {name for name in months if self._plan.limits[name].bought}
        steps = [step for step in steps if len(step.moves) > 1 or step.moves[0].name not in bought]
        return [self._alone(s) if len(s.moves) == 1 else self._together(s) for s in steps if s.gain]

    def the_rest(self) -> list[str]:
        """Sentences on the limits that would gain nothing, or were not tried."""
        steps, said = self._reasons.steps, []
        gaining = {move.name for step in steps if step.gain for move in step.moves if move.is_limit}
        tried = {step.moves[0].name for step in steps if step.moves[0].is_limit}
        capped = {name: use for name, use in self._limits.items() if math.isfinite(use.at_most)}
        capped = {name: use for name, use in capped.items() if use.kind is LimitKind.PLAIN}
        spare, months = [], dict[str, list[str]]()
        for name in (name for name in capped if name in tried - gaining):
            use = capped[name]
            if use.month_of:
                limit, month = use.month_of
                months.setdefault(limit, []).append(MONTHS[month])
            elif _has_some_left(use):
                spare.append(f"{name} ({self._size(use, use.left)} left)")
            else:
                spare.append(name)
        groups = [listed(spare, "or", most=15)] if spare else []
        groups += [in_month(limit, listed(own, "or", most=12)) for limit, own in months.items()]
        said += [f"More would add nothing for {each}." for each in groups]
        idle = [s.moves[0].bound for s in steps if s.moves[0].is_of_the_purse and not s.gain]
        if idle and not any(len(s.moves) > 1 and CASH in (m.name for m in s.moves) for s in steps):
            said.append(f"More {listed([each.value for each in idle], 'or')} would add nothing.")
        if untried := [name for name in capped if name not in tried]:
            said.append(f"There was no time to work out the worth of {listed(untried)}.")
        if passed := [self.name_of(move) for move in self._reasons.passed_over]:
            said.append(f"Not worked out, in a scheme this large: {listed(passed)}.")
        return said

    def name_of(self, move: Move) -> str:
        """A bound's name, as it stands inside a sentence."""
        if move.is_limit:
            return move.name if move.bound is Bound.AT_MOST else f"the minimum of {move.name}"
        if move.is_of_the_purse:
            return f"the {move.bound.value}"
        if move.bound is Bound.ROTATION:
            return f"the rotation of {move.name}"
        if move.bound is Bound.MARKET:
            return f"the market for {move.name}"
        is_plot = move.bound in (Bound.PLOT_MAX, Bound.PLOT_MIN)
        own = f"plot type {move.name}" if is_plot else self._labels[move.row]
        return f"the {_COLUMN_NAMES[move.bound]} of {own}"

    def _alone(self, step: Step) -> str:
        (move,), gain = step.moves, money(step.gain, self._scheme.currency)
        if move.is_limit:
            return f"{self._state(move)} {_capital(self._change(move))} would add {gain}."
        if move.is_of_the_purse:
            return f"{self._change(move)} {move.bound.value} would add {gain}."
        if move.bound is Bound.ROTATION:
            rest = once_in(self._scheme.rotations[move.row])
            return f"{_capital(self.name_of(move))}, {rest}, costs {gain}."
        name, size = _capital(self.name_of(move)), self._amount(move, self._now(move))
        if move.bound in (Bound.CROP_MIN, Bound.PLOT_MIN):
            return f"{name}, {size}, costs {gain}."
        full = when_full(self._plan, move.name) if move.bound is Bound.PLOT_MAX else ""
        state = f"{name} is {size}. {full}".strip()
        return f"{state} {_capital(self._change(move))} would add {gain}."

    def _together(self, step: Step) -> str:
        if step.is_every_month:
            return self._every_month(step)
        names = _capital(listed([self.name_of(move) for move in step.moves], most=99))
        changes = [
            f"an end to {self.name_of(move)}"
            if move.bound is Bound.ROTATION
            else f"{self._change(move)} for {self.name_of(move)}"
            for move in step.moves
        ]
        gain = money(step.gain, self._scheme.currency)
        both = listed(changes, most=99)
        return f"{names} hold the profit back only together. At once, {both} would add {gain}."

    def _every_month(self, step: Step) -> str:
        first, gain = step.moves[0], money(step.gain, self._scheme.currency)
        uses = [self._limits[move.name] for move in step.moves]
        full = [use.month_of for use in uses if use.month_of and not _has_some_left(use)]
        state = f"{full[0][0]} runs out in {listed([MONTHS[month] for _, month in full], most=12)}."
        return f"{state} {_capital(self._change(first))} in every month would add {gain}."

    def _state(self, move: Move) -> str:
        use = self._limits[move.name]
        if move.bound is Bound.AT_LEAST:
            return f"{use.name} must come to at least {self._size(use, use.at_least)}."
        if use.bought:
            return f"{use.name} runs out, and another {self._size(use, use.bought)} must be bought."
        if _has_some_left(use):
            return f"{use.name} has {self._size(use, use.left)} left that cannot be used."
        full = when_full(self._plan) if use.name == LAND else ""
        return f"{use.name} is at its limit of {self._size(use, use.at_most)}. {full}".strip()

    def _change(self, move: Move) -> str:
        change = f"{self._amount(move, move.amount)} {'more' if move.change > 0 else 'less'}"
        has_quota = math.isfinite(self._scheme.water_quota) and not self._scheme.is_rain_fed
        return (
            f"{change} (with its water quota)"
            if move.is_limit and move.name == LAND and has_quota
            else change
        )

    def _now(self, move: Move) -> float:
        if move.bound in (Bound.PLOT_MAX, Bound.PLOT_MIN):
            plot = self._scheme.plot_types[move.row]
            return plot.max_area if move.bound is Bound.PLOT_MAX else plot.min_area
        if move.bound is Bound.MARKET:
            return self._markets[move.name].size
        crop = self._scheme.crops[move.row]
        return {
            Bound.CROP_MAX: crop.max_area,
            Bound.CROP_MIN: crop.min_area,
            Bound.SMALLEST: crop.smallest_planting,
        }[move.bound]

    def _amount(self, move: Move, size: float) -> str:
        if move.is_of_the_purse:
            return money(size, self._scheme.currency)
        if move.bound is Bound.MARKET:
            return self._markets[move.name].sale.amount(size)
        if move.is_limit and move.name != LAND:
            return self._size(self._plan.limits[move.name], size)
        return self._scheme.area.amount(size)

    def _size(self, use: LimitUse, size: float) -> str:
        return money(size, use.unit) if use.name in (CASH, WORST_YEAR) else amount(size, use.unit)


def _has_some_left(use: LimitUse) -> bool:
    return use.left > 1e-6 * max(1.0, abs(use.used))


def _capital(text: str) -> str:
    return f"T{text[1:]}" if text.startswith("the ") else text
