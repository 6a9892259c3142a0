"""The limits of a plan that hold month by month, and what is bought for any limit."""

import math
from dataclasses import dataclass

from acp_engine.model.named_limits import HeldLimit, held_limits
from acp_engine.model.plan import LimitUse, Plan
from acp_engine.model.scheme import Limit
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import listed, per_unit
from acp_engine.notation.number_format import amount


@dataclass(frozen=True)
class MonthlyLimit:
    """A plan's use of one limit that holds month by month."""

    limit: Limit
    # January to December.
    held: list[HeldLimit]
    uses: list[LimitUse]

    @property
    def name(self) -> str:
        return self.limit.name

    @property
    def title(self) -> str:
        return per_unit(f"{self.name} by month", self.limit.unit)

    @property
    def decimals(self) -> int:
        largest = max(abs(use.used) for use in self.uses)
        return 2 if largest < 10 else 1 if largest < 100 else 0

    @property
    def year(self) -> LimitUse:
        """The months added up."""
        figures = ((m.used, m.at_most, m.at_least, m.bought, m.bought_for) for m in self.uses)
        used, most, least, bought, cost = map(math.fsum, zip(*figures, strict=True))
        return LimitUse(self.name, self.uses[0].unit, used, most, least, bought, cost)

    @property
    def tightest(self) -> int:
        """The month that comes nearest to its bound, or goes furthest past it."""

        def pressure(month: int) -> tuple[float, float]:
            use = self.uses[month]
            excess = use.used - use.at_most if self.has_caps else use.at_least - use.used
            return round(excess, 6), use.used

        return max(range(len(MONTHS)), key=pressure)

    @property
    def has_caps(self) -> bool:
        return any(math.isfinite(use.at_most) for use in self.uses)

    @property
    def bought(self) -> dict[str, float]:
        """What is bought, by the name of each month that runs short."""
        months = zip(MONTHS, self.uses, strict=True)
        return {month: use.bought for month, use in months if use.bought > 1e-7 * abs(use.used)}

    @property
    def verdict(self) -> str:
        pairs = list(zip(MONTHS, self.uses, strict=True))
        if short := list(self.bought):
            bought = amount(self.year.bought, self.year.unit)
            return f"{self.name} runs short in {_when(short)}, so {bought} are bought."
        if full := [name for name, use in pairs if use.used > 0 and use.share > 1 - 1e-7]:
            return f"All of the {self.name} is used in {_when(full)}."
        name, peak = max(pairs, key=lambda pair: pair[1].used)
        most = f"The most is needed in {name}: {amount(peak.used, peak.unit)}."
        return most if peak.used > 0 else f"The plan needs no {self.name} in any month."


def monthly_limits_of(plan: Plan) -> list[MonthlyLimit]:
    by_limit: dict[Limit, list[HeldLimit]] = {}
    for held in held_limits(plan.scheme):
        if held.month is not None:
            by_limit.setdefault(held.stated, []).append(held)
    return [
        MonthlyLimit(limit, months, [plan.limits[held.limit.name] for held in months])
        for limit, months in by_limit.items()
    ]


def purchases_of(plan: Plan) -> list[LimitUse]:
    """The use of each limit of which more is paid for, with its months added together."""
    years = {each.name: each.year for each in monthly_limits_of(plan)}
    uses = (years.get(limit.name) or plan.limits[limit.name] for limit in plan.scheme.limits)
    return [use for use in uses if use.bought_for]


def _when(months: list[str]) -> str:
    return "every month" if len(months) == len(MONTHS) else listed(months, most=len(MONTHS))
