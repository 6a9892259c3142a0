"""A plan and what is known about it."""

import math
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Literal

from acp_engine.model.extras import Extra
from acp_engine.model.hectare import Harvest, HarvestId
from acp_engine.model.named_limits import in_month
from acp_engine.model.outlets import Fates, Food
from acp_engine.model.reasons import Holdback, Reasons
from acp_engine.model.rescue import Rescue
from acp_engine.model.scheme import Crop, Doubt, Farmer, Scheme
from acp_engine.model.suggestions import Suggestion
from acp_engine.model.what_if import WhatIf
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import amount

LAND = "Land"
WATER = "Water"
CASH = "Cash"
WORST_YEAR = "Worst year"


def water_in(month: str) -> str:
    """The name of a month's cap."""
    return in_month(WATER, month)


@dataclass(frozen=True)
class Reaped:
    """What one harvest of a planting comes to, in tonnes if it has a weight."""

    harvest: Harvest
    output: float
    # The part that is beyond the market size, and what is lost by not selling that at the price.
    surplus: float = 0.0
    lost: float = 0.0
    # The part that is eaten at home. What its price is above its value as food is in `lost` too.
    eaten: float = 0.0

    @property
    def sold(self) -> float:
        """All that leaves the farm, surplus included."""
        return max(0.0, self.output - self.eaten)


@dataclass(frozen=True)
class FoodUse:
    """How one product's need is met, in tonnes if it has a weight."""

    food: Food
    # What is eaten of the scheme's own harvest, and what is bought, for how much.
    grown: float
    bought: float
    paid: float

    @property
    def needed(self) -> float:
        return self.grown + self.bought

    @property
    def loss(self) -> float:
        """What the bought food costs over its value."""
        return self.paid - self.bought * self.food.value


@dataclass(frozen=True)
class Purse:
    """A plan's cash through its twelve months. Each tuple starts with the first of them."""

    months: tuple[int, ...]
    paid: tuple[float, ...]
    taken: tuple[float, ...]
    # At its lowest: after the month's payments, and before its takings. A debt is below 0.
    balances: tuple[float, ...]
    # For a group, one farmer's debt is not made good by another's purse.
    debts: tuple[float, ...]
    interest: float

    @property
    def held(self) -> list[float]:
        return [max(0.0, sum(pair)) for pair in zip(self.balances, self.debts, strict=True)]

    @property
    def at_the_end(self) -> float:
        """What is left once the last takings are in and the interest is settled."""
        return self.balances[-1] + self.taken[-1] - self.interest


@dataclass(frozen=True)
class Planting:
    """One crop row's part in a plan."""

    crop: Crop
    area: float
    # Of all its harvests that have a weight.
    tonnes: float
    water: float
    cost: float
    profit: float
    # The part of `output` that is beyond the market size.
    surplus: float = 0.0
    # The water of each month, where it comes from the climate.
    months: tuple[float, ...] = ()
    # In the order of its hectare's harvests.
    reaped: tuple[Reaped, ...] = ()

    @property
    def products(self) -> dict[str, tuple[float, Measure]]:
        """How much of each product it gives, and in what unit."""
        found: dict[str, tuple[float, Measure]] = {}
        names: dict[str, str] = {}
        for each in self.reaped:
            name = names.setdefault(fold(each.harvest.product), each.harvest.product)
            count, sale = found.get(name, (0.0, each.harvest.sale))
            found[name] = count + sale.count(each.output), sale
        return found

    @property
    def output(self) -> float:
        """Its own harvest in the unit of the crop's yield and price: tonnes, if it has a weight."""
        return self.area * self.crop.crop_yield

    @property
    def harvest(self) -> float:
        """Its own harvest, counted in what the crop is sold as."""
        return self.crop.sale.count(self.output)

    @property
    def is_at_its_least(self) -> bool:
        """Whether it is left out, or at its minimum."""
        return self.area <= self.crop.least_area + 1e-6


class LimitKind(Enum):
    """What sets a limit. Only a plain one is a figure that can be raised by itself."""

    PLAIN = auto()
    PURSE = auto()
    FOOD = auto()
    ROTATION = auto()


@dataclass(frozen=True)
class LimitUse:
    """What a plan uses of one limit, against that limit's bounds."""

    name: str
    unit: str
    used: float
    at_most: float = math.inf
    at_least: float = -math.inf
    # The part of `used` that is above `at_most` and paid for, and what it costs.
    bought: float = 0.0
    bought_for: float = 0.0
    # For one month of a limit: that limit's name, and the month from 0.
    month_of: tuple[str, int] | None = None
    kind: LimitKind = LimitKind.PLAIN

    @property
    def spare(self) -> float:
        """What some listed farmers leave unused while others buy more. Shares are not lent."""
        spare = self.at_most + self.bought - self.used
        return spare if self.bought_for and 0.005 < spare < math.inf else 0.0

    @property
    def is_land(self) -> bool:
        return self.name == LAND or self.kind is LimitKind.ROTATION

    @property
    def left(self) -> float:
        return max(0.0, self.at_most - self.used)

    @property
    def purchase(self) -> str:
        return f"{self.name} bought: {amount(self.bought, self.unit)}"

    def counted_in(self, area: Measure) -> "LimitUse":
        """The same limit on land, counted in this unit of area."""
        used, most, least = map(area.count, (self.used, self.at_most, self.at_least))
        return replace(self, unit=area.plural, used=used, at_most=most, at_least=least)

    def as_shown(self, scheme: Scheme) -> "LimitUse":
        """The same in the officer's units. Only the land needs converting."""
        return self.counted_in(scheme.area) if self.is_land else self

    @property
    def share(self) -> float:
        """How much of the limit is used, from 0 to 1."""
        return min(1.0, max(0.0, self.used / self.at_most)) if self.at_most > 0 else 1.0


@dataclass(frozen=True)
class YearProfit:
    """What a plan's areas would earn in one of the scheme's years."""

    name: str
    profit: float
    # What each crop row earns more than in a usual year. A row that is not here earns the same.
    changes: dict[int, float]
    # The same for each harvest.
    harvest_changes: dict[HarvestId, float] = field(default_factory=dict, repr=False)
    food: tuple[FoodUse, ...] = field(default=(), repr=False)
    fates: Fates = field(default_factory=dict, repr=False)


@dataclass(frozen=True)
class Tally:
    """What a set of areas comes to."""

    plantings: tuple[Planting, ...]
    plot_areas: dict[str, float]
    limits: dict[str, LimitUse]
    profit: float
    water_m3: float
    variable_cost: float
    years: tuple[YearProfit, ...] = ()
    food: tuple[FoodUse, ...] = ()
    purse: Purse | None = None
    # Of the harvests that have an outlet.
    fates: Fates = field(default_factory=dict, repr=False)

    @property
    def food_value(self) -> float:
        """The part of the profit that is food eaten at home."""
        return math.fsum(each.needed * each.food.value for each in self.food)

    @property
    def money_in_hand(self) -> float:
        """The rest of the profit: sales less costs and the food that is bought."""
        return self.profit - self.food_value

    @property
    def has_only_bad_years(self) -> bool:
        """Whether every year earns less than a usual one, so that their average is no forecast."""
        return all(year.profit < self.profit - 0.005 for year in self.years)

    def worst(self) -> YearProfit:
        """The year that earns least. The scheme must have years."""
        return min(self.years, key=lambda year: year.profit)

    @property
    def areas(self) -> tuple[float, ...]:
        return tuple(planting.area for planting in self.plantings)

    @property
    def purchases(self) -> list[LimitUse]:
        return [limit for limit in self.limits.values() if limit.bought > 0]

    @property
    def tonnes(self) -> float:
        return math.fsum(planting.tonnes for planting in self.plantings)


@dataclass(frozen=True)
class Rounded:
    """Areas as they are printed: `shown` in the scheme's own unit, and `areas` in hectares."""

    areas: tuple[float, ...]
    decimals: int
    shown: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Plan(Tally):
    """Areas that have passed the audit. Only `solve` makes one."""

    scheme: Scheme = field(repr=False)
    status: Literal["optimal", "feasible"]
    method: str
    method_name: str
    # The best profit or, if the proof was cut short, one that no plan can pass.
    optimum: float
    is_optimum_proven: bool = True
    printed: Rounded
    # One farmer's part of each area, if the scheme says how many there are.
    shares: Rounded | None = None
    seed: int | None = None
    evaluations: int = 0
    # About the best plan, even in one that a search found. None until they are worked out.
    reasons: Reasons | None = field(default=None, repr=False)
    # The what-if whose plan this is, if any, and all that are to stand beside the base plan.
    under: "Outlook | None" = field(default=None, repr=False)
    outlooks: "tuple[Outlook, ...]" = field(default=(), repr=False)
    # Like the reasons, they are about the best plan and come after it.
    suggestions: tuple[Suggestion, ...] = field(default=(), repr=False)
    # What failed, or ran out of time, after the plan was found. The plan stands without it.
    not_worked_out: frozenset[Extra] = field(default=frozenset(), repr=False)
    # With a list, the plans that this is the sum of, and what holds them back.
    farmers: "tuple[FarmerPlan, ...]" = field(default=(), repr=False)
    holdbacks: tuple[Holdback, ...] = field(default=(), repr=False)
    # For one listed farmer's plan: whose it is, and which of their minimums had to fall.
    farmer: str = ""
    lowered: tuple[str, ...] = ()
    # For a listed farmer's nearest plan as it is printed: what is short.
    falls_short: "Nearest | None" = field(default=None, repr=False)

    @property
    def worth_of_one_more(self) -> dict[str, float | None]:
        """The best profit's gain for one more unit of each limit, where that is known."""
        known = self.reasons.limits if self.reasons else {}
        return {name: known[name].worth if name in known else None for name in self.limits}

    @property
    def gap(self) -> float | None:
        return gap_to(self.optimum, self.profit)


def base_of(plan: Plan) -> Plan | None:
    """The plan of the scheme's own figures, which a what-if's plan stands beside."""
    return plan.under.base if plan.under else plan


def gap_to(optimum: float, profit: float) -> float | None:
    """The share by which a profit falls short:

    (optimum − profit) ÷ |optimum|. None for a plan that falls short of an optimum of zero.
    """
    # The last digits of a sum depend on its order.
    if profit >= optimum - 1e-9 - 1e-12 * abs(optimum):
        return 0.0
    return (optimum - profit) / abs(optimum) if optimum else None


@dataclass(frozen=True)
class Shortfall:
    """By how much a limit must be loosened to allow a plan."""

    limit: str
    short_by: float


@dataclass(frozen=True)
class Nearest:
    """The plan of a household whose food or home spending must give way."""

    # Its scheme has the food and the spending that are left.
    plan: Plan
    # All that gives way, as money.
    short_by: float
    # The foods that lack, each with its tonnes.
    foods: tuple[tuple[Food, float], ...]
    # The further cash with which the best plan could be planted in full, if cash would do it.
    cash_for_all: float | None

    def page_of(self, farmer: Farmer, doubts: tuple[Doubt, ...]) -> Plan:
        """The plan as a listed farmer's page is printed from it."""
        scheme = replace(self.plan.scheme, doubts=doubts)
        return replace(self.plan, scheme=scheme, farmer=farmer.name, falls_short=self)


class NoPlanError(Exception):
    """No plan keeps all the rules. The message says which collide and what would cure it."""

    def __init__(self, shortfalls: tuple[Shortfall, ...], sentences: tuple[str, ...]) -> None:
        super().__init__(shortfalls, sentences)
        self.shortfalls = shortfalls
        self.sentences = sentences
        # Set by `solve`: a slip may be the cause, and a kept what-if may allow a plan.
        self.doubts: tuple[Doubt, ...] = ()
        self.outlooks: tuple[Outlook, ...] = ()
        self.farmers: tuple[FarmerPlan, ...] = ()
        self.nearest: Nearest | None = None
        # The nearest plans of listed farmers, which can be printed though there is no plan.
        self.pages: tuple[Plan, ...] = ()

    def __str__(self) -> str:
        return "\n".join(["No plan is possible.", *self.sentences, *(d.text for d in self.doubts)])


@dataclass(frozen=True)
class FarmerPlan:
    """A listed farmer's plan, or why they have none. Its figures are one farmer's."""

    farmer: Farmer
    outcome: Plan | NoPlanError

    @property
    def plan(self) -> Plan | None:
        return self.outcome if isinstance(self.outcome, Plan) else None

    @property
    def nearest(self) -> Nearest | None:
        return None if isinstance(self.outcome, Plan) else self.outcome.nearest


def nearest_farmers(plan: Plan) -> list[tuple[Farmer, Nearest]]:
    """The listed farmers who fall short, each with their nearest plan."""
    return [(each.farmer, each.nearest) for each in plan.farmers if each.nearest]


def planned_farmers(plan: Plan) -> list[tuple[Farmer, Plan]]:
    """The listed farmers who have a plan, each with it."""
    return [(each.farmer, each.plan) for each in plan.farmers if each.plan]


@dataclass(frozen=True)
class Trial:
    """Areas, added up under a changed scheme."""

    totals: Tally
    breaches: list[str]
    # If the areas come from solving.
    plan: Plan | None = None
    # Otherwise, with a list, each farmer's part of the profit.
    by_farmer: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Outlook:
    """How the base plan, a new plan and the farmers' own plan fare under a what-if."""

    what_if: WhatIf
    # With the changes, and without the locks.
    scheme: Scheme
    base: Plan | None
    kept: Trial | None
    new: Trial | NoPlanError
    own: Trial | None
    # If areas are locked, the best plan without that.
    unlocked: Plan | None
    # What the base plan would earn if the change came after planting. None if it could not stand.
    if_planted: float | None = None
    # If only the floor leaves no plan, the one with the highest floor that can be met.
    safest: Plan | None = None
    # What the base plan would then need beyond the cash and the credit.
    cash_short_if_planted: float = 0.0
    # If the base plan would be short of water, what can be saved of it.
    rescue: Rescue | None = None

    @property
    def plan(self) -> Plan | None:
        return self.new.plan if isinstance(self.new, Trial) else None
