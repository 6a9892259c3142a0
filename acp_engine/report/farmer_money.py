"""One farmer's money for the year, as sums that add up with a pencil."""

import math
from typing import NamedTuple

from acp_engine.model.hectare import per_hectare
from acp_engine.model.plan import Plan
from acp_engine.notation.dates import MONTHS
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.report.shopping import crop_purchases


class Entry(NamedTuple):
    """One line of a sum: a phrase of the farmer's page, and money that is in or, below 0, out."""

    phrase: str
    amount: float


class Money(NamedTuple):
    """Two sums. The last entry of each is the total of those above it."""

    year: list[Entry]
    # Empty without a purse.
    purse: list[Entry]


def money_of(plan: Plan, parts: float, decimals: int) -> Money:
    """The money of one of so many equal farmers. Each entry is rounded before it is added up."""

    def own(amount: float) -> float:
        return round(amount / parts, decimals)

    rows = zip(plan.areas, per_hectare(plan.scheme), strict=True)
    other_income = math.fsum(area * hectare.income for area, hectare in rows)
    food = math.fsum(use.paid for use in plan.food)
    sales = plan.money_in_hand + plan.variable_cost + food - other_income
    bought = [each.amount for each in crop_purchases(plan)]
    bought += [use.bought_for for use in purchases_of(plan)]
    year = [
        Entry("Sales", own(sales)),
        Entry("Other income", own(other_income)),
        Entry("You spend", -math.fsum(map(own, bought))),
        Entry("Buy for food", -math.fsum(own(use.paid) for use in plan.food)),
        Entry("Interest", -own(plan.purse.interest if plan.purse else 0.0)),
    ]
    year = _added_up(year, "Left in a usual year", "Loss in a usual year", decimals)
    if plan.purse is None:
        return Money(year, [])
    scheme = plan.scheme
    spending = len(MONTHS) * scheme.home_spending - math.fsum(scheme.spending_cuts)
    # The takings of a harvest that comes after the twelve months are not in the purse yet.
    to_come = scheme.cash + plan.money_in_hand - spending - plan.purse.at_the_end
    purse = [
        Entry("Cash at the start", own(scheme.cash)),
        year[-1],
        Entry("Home spending", -own(spending)),
        Entry("Not sold until next year", -own(to_come)),
    ]
    return Money(year, _added_up(purse, "Cash at the end", "Debt at the end", decimals))


def _added_up(entries: list[Entry], gain: str, loss: str, decimals: int) -> list[Entry]:
    """The first entry, the others that are not 0, and their total."""
    total = round(math.fsum(each.amount for each in entries), decimals) + 0.0
    shown = [entries[0], *(each for each in entries[1:] if each.amount)]
    return [*shown, Entry(gain if total >= 0 else loss, total)]
