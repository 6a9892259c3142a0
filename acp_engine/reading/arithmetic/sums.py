"""Finds which amounts of a budget are sums of others: by their formulas, or by their values."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.arithmetic.figures import (
    Figure,
    Side,
    Term,
    added,
    crops_agreeing,
    is_borne_out,
    slack,
    sum_of,
)

UP, DOWN = -1, 1
# Each subtotal in a run doubles the ways of adding that run up, and a column of equal figures is
# all subtotals. So the search has a limit for one run, and one for the whole budget.
_MOST_STEPS_FOR_A_RUN = 1000
_MOST_STEPS = 100_000
_MOST_WAYS_TO_A_TOTAL = 4
# With fewer lines than this left, a total that skips one is most likely chance.
_LEAST_LINES_BESIDE_A_MISSED_ONE = 3


class Sums:
    """Every way in which an amount is the sum of others.

    They are searched for in the figures of one crop, `sample`, and must then hold for most.
    A sum that is found here may be chance. `structure` decides which to trust.
    """

    def __init__(self, amounts: Sequence[Term], sample: int) -> None:
        self.amounts = amounts
        self.sample = sample
        self._steps_left = _MOST_STEPS
        self._position = {amount.at: position for position, amount in enumerate(amounts)}
        self._has_negatives = any(amount.values[sample] < 0 for amount in amounts)
        # By the place of the total, and by the place at which a run meets the sum.
        self._found: dict[int, list[Term]] = {}
        self._met_at: dict[tuple[int, int], list[Term]] = {}
        totals = [each for each in amounts if not each.is_priced and each.values[sample]]
        for total in totals:
            self._add_stated(total, set())
        totals = [each for each in totals if each.at not in self._found]
        self._add_runs(totals)
        # Again, since a total may stand below subtotals that stand above their lines.
        if len(totals) > 1:
            self._add_runs(totals)
        for total in totals:
            self._add_run_with_a_missed_line(total)

    def of(self, amount: Term) -> list[Term]:
        """The sums that an amount could be, the largest first."""
        return sorted(self._found.get(amount.at, []), key=lambda each: -len(each.places))

    def opened(self, amount: Term, taken: Collection[int]) -> Term:
        """An amount as the largest sum that has none of the `taken` places, or else as it is."""
        return next((each for each in self.of(amount) if each.places.isdisjoint(taken)), amount)

    def is_in_a_total_of_costs(self, figure: Figure) -> bool:
        totals = [each for own in self._found.values() for each in own if each.side is Side.COST]
        return any(figure.at in total.places and total.at != figure.at for total in totals)

    def runs(
        self, beside: int, direction: int, target: float, allowed: float, taken: Collection[int]
    ) -> Iterator[list[Term]]:
        """The runs of amounts that add up to `target`, from the place `beside` on, up or down."""
        start = self._position.get(beside, -1) + direction
        stack: list[tuple[int, float, list[Term]]] = [(start, 0.0, [])]
        for _ in range(_MOST_STEPS_FOR_A_RUN):
            self._steps_left -= 1
            if not stack or self._steps_left < 0:
                return
            position, so_far, run = stack.pop()
            if run and abs(so_far - target) <= allowed:
                yield run
            is_too_much = so_far > target + allowed and not self._has_negatives
            if is_too_much or not 0 <= position < len(self.amounts):
                continue
            amount = self.amounts[position]
            # The stack gives the subtotals back first.
            for term in (amount, *self._met_at.get((amount.at, direction), ())):
                if term.places.isdisjoint(taken):
                    far_end = max(term.places) if direction == DOWN else min(term.places)
                    following = self._position[far_end] + direction
                    stack.append((following, so_far + term.values[self.sample], [*run, term]))

    def _add_stated(self, total: Term, under_way: set[int]) -> None:
        """Adds the sum that a formula states, and first those that it refers to."""
        if total.figure is None or total.at in self._found or total.at in under_way:
            return
        under_way.add(total.at)
        referred = [each for each in self.amounts if each.at in total.figure.refers_to - {total.at}]
        numbers = [each for each in referred if not (each.figure and each.figure.is_text)]
        for parts in (numbers, referred):
            if parts and crops_agreeing(total.values, added(parts), len(parts)):
                self._keep(sum_of(self._opened_apart(parts, under_way), total.figure))
                return

    def _opened_apart(self, parts: list[Term], under_way: set[int]) -> list[Term]:
        taken = {part.at for part in parts}
        opened = []
        for part in parts:
            if not part.is_priced:
                self._add_stated(part, under_way)
            opened.append(self.opened(part, taken - {part.at}))
        return opened

    def _add_runs(self, totals: list[Term]) -> None:
        for total in totals:
            self._add_run(total, UP)
        for total in reversed(totals):
            self._add_run(total, DOWN)

    def _add_run(self, total: Term, direction: int) -> None:
        stop_if_asked()
        target = total.values[self.sample]
        allowed = slack(target, len(self.amounts))
        runs = list(self.runs(total.at, direction, target, allowed, {total.at}))

        def merit(run: list[Term]) -> tuple[int, int]:
            lines = sum(len(term.lines) for term in run)
            return crops_agreeing(total.values, added(run), lines), lines

        best = max(runs, key=merit, default=None)
        if best and merit(best)[0]:
            self._keep(sum_of(best, total.figure))

    def _add_run_with_a_missed_line(self, total: Term) -> None:
        """A total whose range was never stretched over a new line, or whose line is text."""
        if total.at in self._found or not (total.figure and total.figure.is_called_a_total):
            return
        target = total.values[self.sample]
        allowed = slack(target, 1)
        for missed in reversed(self.amounts[: self._position[total.at]]):
            if missed.at in self._found or missed.side is Side.INCOME:
                return
            whole = target + missed.values[self.sample]
            for run in self.runs(total.at, UP, whole, allowed, {total.at}):
                rest = [term for term in run if term is not missed]
                lines = sum(len(term.lines) for term in rest)
                is_long = lines >= _LEAST_LINES_BESIDE_A_MISSED_ONE
                is_long = is_long or (lines > 1 and is_borne_out(total.values, rest[0].values))
                if is_long and crops_agreeing(total.values, added(rest), 1):
                    self._keep(sum_of(rest, total.figure))
                    return

    def _keep(self, found: Term) -> None:
        own = self._found.setdefault(found.at, [])
        if len(own) < _MOST_WAYS_TO_A_TOTAL and all(found.places != each.places for each in own):
            own.append(found)
            self._met_at.setdefault((min(found.places), DOWN), []).append(found)
            self._met_at.setdefault((max(found.places), UP), []).append(found)

    def with_copies_opened(self, term: Term, taken: Collection[int]) -> Term:
        """An amount that only repeats a sum from elsewhere, as in a summary, opened into that."""
        if term.parts or term.is_priced:
            return term
        for other in self.amounts:
            if other is term or other.at in taken:
                continue
            if crops_agreeing(term.values, other.values, 0):
                original = self.opened(other, {*taken, term.at})
                if len(original.lines) > 1 or original.is_priced:
                    return replace(term, parts=(original,))
        return term
