"""Finds the bottom lines of a budget: the amounts that are an income less some costs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.arithmetic.figures import (
    Figure,
    Side,
    Term,
    crops_agreeing,
    is_borne_out,
    slack,
    sum_of,
)
from acp_engine.reading.arithmetic.sums import DOWN, UP, Sums

# Harvests and by-products that stand together with no total of their own.
_MOST_INCOMES_IN_A_RUN = 4
# A real budget has a handful of ways to each figure, and a column of equal figures has thousands.
_MOST_WAYS_TRIED = 40
# Fewer figures than this close by chance too often, unless a formula or a name bears them out.
_LEAST_IN_A_WHOLE_BUDGET = 5
# A whole budget explains at least this many figures for each that it leaves unexplained.
_EXPLAINED_FOR_ONE_MISSED = 4


@dataclass(frozen=True, eq=False)
class BottomLine:
    """A figure that is an income less some costs."""

    figure: Figure
    income: Term
    costs: Term

    @cached_property
    def places(self) -> frozenset[int]:
        return self.income.places | self.costs.places | {self.figure.at}

    @cached_property
    def crops_agreeing(self) -> int:
        """The crops for which it holds. 0 unless that is most of them."""
        stated = [own + cost if own else 0.0 for own, cost in self._own_and_costs]
        return crops_agreeing(stated, self.income.values, len(self.places))

    @property
    def _own_and_costs(self) -> Iterator[tuple[float, float]]:
        return zip(self.figure.values, self.costs.values, strict=True)


def bottom_lines_in(sums: Sums) -> list[BottomLine]:
    """Those that can be trusted. Each figure has one at most, that which explains the most."""
    found: list[BottomLine] = []
    for amount in sums.amounts:
        stop_if_asked()
        figure = amount.figure
        if figure is None or amount.is_priced or not _may_be_a_bottom_line(figure):
            continue
        ways = islice(_ways_to(figure, sums), _MOST_WAYS_TRIED)
        own = [each for each in ways if _is_trusted(each, sums)]
        own = own or [each for each in _ways_on_from(found, figure, sums) if each.crops_agreeing]
        if own:
            found.append(max(own, key=lambda each: (each.crops_agreeing, len(each.places))))
    return [each for each in found if not _is_inside_a_larger(each, found)]


def _may_be_a_bottom_line(figure: Figure) -> bool:
    if figure.side is Side.UNKNOWN:
        return not figure.is_called_a_total
    return figure.side is Side.RESULT


def _ways_to(figure: Figure, sums: Sums) -> Iterator[BottomLine]:
    for income in _incomes(sums, figure):
        if not _is_income(income):
            continue
        for costs in islice(_costs_between(income, figure, sums), _MOST_WAYS_TRIED):
            if not _are_costs(costs):
                continue
            taken = income.places | costs.places | {figure.at}
            opened_income = sums.with_copies_opened(income, taken)
            opened_costs = sums.with_copies_opened(costs, taken | opened_income.places)
            yield BottomLine(
                figure,
                opened_income if _is_income(opened_income) else income,
                opened_costs if _are_costs(opened_costs) else costs,
            )


def _ways_on_from(earlier: list[BottomLine], figure: Figure, sums: Sums) -> Iterator[BottomLine]:
    """A bottom line may be an earlier one less the further costs between the two."""
    own = figure.values[sums.sample]
    for line in earlier:
        before = line.figure.values[sums.sample]
        allowed = slack(before, len(sums.amounts))
        for run in sums.runs(figure.at, UP, before - own, allowed, line.places):
            yield BottomLine(figure, line.income, sum_of([line.costs, *run]))


def _incomes(sums: Sums, bottom_line: Figure) -> Iterator[Term]:
    """Each amount that may be the income, and each run of incomes that has no total."""
    amounts = [each for each in sums.amounts if each.side in (Side.UNKNOWN, Side.INCOME)]
    amounts = [each for each in amounts if each.at != bottom_line.at]
    for position, amount in enumerate(amounts):
        ways = [each for each in sums.of(amount) if bottom_line.at not in each.places]
        yield from ways
        yield amount
        if amount.side is Side.INCOME or position == 0:
            run = [amount]
            for following in amounts[position + 1 : position + _MOST_INCOMES_IN_A_RUN]:
                if following.figure and following.figure.is_called_a_total:
                    break
                run.append(following)
                yield sum_of(run)


def _costs_between(income: Term, bottom_line: Figure, sums: Sums) -> Iterator[Term]:
    """The ways to what the income is above a bottom line: one amount, a run, or a formula."""
    own = bottom_line.values[sums.sample]
    target = income.values[sums.sample] - own
    if not own or target <= 0:
        return
    # The product of a rounded yield is less exact than anything that is written down.
    allowed = slack(own + target, len(sums.amounts))
    taken = income.places | {bottom_line.at}
    free = [each for each in sums.amounts if each.at not in taken]
    equal = [each for each in free if abs(each.values[sums.sample] - target) <= allowed]
    for amount in equal:
        yield from (each for each in sums.of(amount) if each.places.isdisjoint(taken))
        yield amount
    starts = (
        (bottom_line.at, UP),
        (min(income.places), UP),
        (max(income.places), DOWN),
    )
    for beside, direction in starts:
        for run in sums.runs(beside, direction, target, allowed, taken):
            if len(run) > 1:
                yield _with_its_total(sum_of(run), equal)
    referred = [each for each in free if each.at in bottom_line.refers_to]
    if len(referred) > 1:
        places = taken | {each.at for each in referred}
        yield sum_of([sums.opened(each, places - {each.at}) for each in referred])


def _with_its_total(run: Term, equal: list[Term]) -> Term:
    """A run's total may stand far from it."""
    for amount in equal:
        if amount.figure and amount.figure.is_called_a_total and amount.at not in run.places:
            return sum_of(run.parts, amount.figure)
    return run


def _is_income(term: Term) -> bool:
    """An income is named as one, or has a quantity times a price in it and no cost's name."""
    if any(each.side is Side.RESULT for each in term.walk()):
        return False
    named_costs = sum(line.side is Side.COST for line in term.lines)
    if term.side is Side.INCOME:
        return 2 * named_costs <= len(term.lines)
    is_likely = any(line.is_priced or line.side is Side.INCOME for line in term.lines)
    return is_likely and not named_costs


def _are_costs(term: Term) -> bool:
    """A few lines may have an income's name, as "Harvest" and "Straw" do."""
    if term.side is Side.INCOME or any(each.side is Side.RESULT for each in term.walk()):
        return False
    unlikely = sum(line.side is Side.INCOME for line in term.lines)
    return 2 * unlikely < len(term.lines)


def _is_trusted(line: BottomLine, sums: Sums) -> bool:
    """Small, round numbers add up by chance. A formula, several crops or a whole budget do not."""
    if not line.crops_agreeing:
        return False
    figure = line.figure
    if figure.side is Side.RESULT:
        return True
    if sums.is_in_a_total_of_costs(figure):
        return False
    if figure.refers_to:
        return line.income.at in figure.refers_to or figure.refers_to >= line.income.places
    # Unnamed, it could as well be the total of the other two, or a line under that total.
    if figure.at < max(line.places):
        return False
    above = [each for each in sums.amounts if each.at < figure.at and each.at not in line.places]
    unexplained = [each for each in above if each.side is not Side.RESULT]
    size = len(line.places) + sum(len(each.factors) for each in line.income.lines)
    if len(unexplained) * _EXPLAINED_FOR_ONE_MISSED > size:
        return False
    if size >= _LEAST_IN_A_WHOLE_BUDGET:
        return True
    return line.crops_agreeing > 1 and is_borne_out(line.income.values, figure.values)


def _is_inside_a_larger(line: BottomLine, found: list[BottomLine]) -> bool:
    """A figure that is a cost or an income of a larger budget is no bottom line."""
    return any(
        line.figure.at in other.places and len(other.places) > len(line.places) for other in found
    )
