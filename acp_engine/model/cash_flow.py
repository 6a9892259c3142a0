"""In which of the purse's twelve months a hectare's money goes out and comes in.

Every list of months here starts with the purse's first month, and not with January.
"""

from dataclasses import dataclass

from acp_engine.model.hectare import Hectare, per_hectare
from acp_engine.model.scheme import COST, BudgetLine, Scheme, once_for_a_scheme
from acp_engine.model.stays import is_standing, stays_of
from acp_engine.notation.dates import FIRST_DAYS, MONTH_OF_DAY, MONTHS, YEAR, months_in

# The share of a sum that falls in each month.
Shares = list[float]
EVENLY: Shares = [1 / len(MONTHS)] * len(MONTHS)


@dataclass(frozen=True)
class Timing:
    """When a crop row's costs and its takings fall, unless a line has a When of its own."""

    costs: Shares
    # All 0 if its stay runs past the twelve months.
    takings: Shares


@dataclass(frozen=True)
class CashFlow:
    """What a hectare pays and takes in each month, with every harvest sold at its price."""

    timing: Timing
    paid: list[float]
    taken: list[float]


def purse_months(scheme: Scheme) -> list[int]:
    """The twelve months, each counted from January as 0."""
    first = MONTHS.index(scheme.cash_from)
    return [(first + at) % len(MONTHS) for at in range(len(MONTHS))]


def shares_in(scheme: Scheme, months: list[int]) -> Shares:
    """A sum spread evenly over some months of the calendar."""
    return [1 / len(months) if month in months else 0.0 for month in purse_months(scheme)]


def hiring_shares(scheme: Scheme, month: int | None) -> Shares:
    """When units of a limit are paid for: in their month or, for the year, at its start."""
    return shares_in(scheme, [purse_months(scheme)[0] if month is None else month])


def is_netted(line: BudgetLine) -> bool:
    """Whether a line counts among its crop's takings, and not among its payments."""
    return line.kind != COST or bool(line.per and not line.when)


def shares_of(scheme: Scheme, timing: Timing, line: BudgetLine) -> Shares:
    if line.when:
        return shares_in(scheme, months_in(line.when))
    return timing.takings if is_netted(line) else timing.costs


@once_for_a_scheme
def cash_flows(scheme: Scheme) -> list[CashFlow]:
    return [_flow(scheme, row, hectare) for row, hectare in enumerate(per_hectare(scheme))]


def _timing(scheme: Scheme, row: int) -> Timing:
    stay = stays_of(scheme)[row]
    if stay is None or is_standing(scheme.crops[row], stay):
        return Timing(EVENLY, EVENLY)
    start = (stay.first - FIRST_DAYS[purse_months(scheme)[0]]) % YEAR
    last = [MONTH_OF_DAY[(stay.first + stay.days - 1) % YEAR]] if start + stay.days <= YEAR else []
    return Timing(shares_in(scheme, [MONTH_OF_DAY[stay.first]]), shares_in(scheme, last))


def _flow(scheme: Scheme, row: int, hectare: Hectare) -> CashFlow:
    timing = _timing(scheme, row)
    own_costs = scheme.crops[row].other_costs + hectare.water * scheme.water_price
    paid = [own_costs * share for share in timing.costs]
    lines = [each for each in hectare.lines if each.amount]
    sales = sum(each.value for each in hectare.harvests if each.line is None)
    taken = [sales * share for share in timing.takings]
    for each in lines:
        months, amount = (taken, each.net) if is_netted(each.line) else (paid, each.amount)
        for at, share in enumerate(shares_of(scheme, timing, each.line)):
            months[at] += amount * share
    return CashFlow(timing, paid, taken)


def sale_shares(scheme: Scheme, row: int, at: int) -> Shares:
    """When one of a crop row's harvests is sold."""
    line, timing = per_hectare(scheme)[row].harvests[at].line, cash_flows(scheme)[row].timing
    return timing.takings if line is None else shares_of(scheme, timing, scheme.costs[line])
