"""The figures behind a best plan. `analysis` finds them and `report` puts them into words."""

from dataclasses import dataclass, field
from enum import Enum


class Bound(Enum):
    """The kinds of bound that can hold a plan back."""

    AT_MOST = "At most"
    AT_LEAST = "At least"
    CROP_MAX = "Max area"
    CROP_MIN = "Min area"
    PLOT_MAX = "plot Max area"
    PLOT_MIN = "plot Min area"
    SMALLEST = "Smallest planting"
    MARKET = "Market size"
    PURSE = "cash at the start"
    CREDIT = "credit"
    # Its move always takes the whole group away.
    ROTATION = "rotation"


@dataclass(frozen=True)
class Move:
    """One bound, eased. An infinite amount takes it away."""

    bound: Bound
    # Of the limit, crop, plot type or market, and for a crop or a plot type its row.
    name: str
    amount: float
    row: int = 0

    @property
    def is_limit(self) -> bool:
        return self.bound in (Bound.AT_MOST, Bound.AT_LEAST)

    @property
    def is_of_the_purse(self) -> bool:
        return self.bound in (Bound.PURSE, Bound.CREDIT)

    @property
    def change(self) -> float:
        is_raised = self.bound in (Bound.AT_MOST, Bound.CROP_MAX, Bound.PLOT_MAX, Bound.MARKET)
        return self.amount if is_raised or self.is_of_the_purse else -self.amount


@dataclass(frozen=True)
class Step:
    """What someone could do, and what solving again shows it to add. 0 if no amount would."""

    moves: tuple[Move, ...]
    gain: float
    # The same amount more of one limit, in every month that has a cap.
    is_every_month: bool = False


@dataclass(frozen=True)
class Worth:
    """What one more unit of a limit adds to the best profit. None if no plan would be left."""

    worth: float | None
    binds: bool
    # The amounts of the limit between which that holds. None with smallest plantings.
    holds: tuple[float, float] | None = None


@dataclass(frozen=True)
class Prices:
    """The prices of one crop row between which the plan stays best. None if not worked out."""

    lowest: float | None
    # Above this it gets more land. Infinite if no price would give it more.
    highest: float | None


@dataclass(frozen=True)
class Holdback:
    """What a quarter more of one limit, for each listed farmer, would do."""

    limit: str
    # How many farmers would gain, of how many who were tried, and how much in all.
    gainers: float
    tried: float
    gain: float


@dataclass(frozen=True)
class Reasons:
    """Why a best plan is as it is: what each bound costs, and how far prices can move."""

    limits: dict[str, Worth] = field(default_factory=dict)
    prices: dict[int, Prices] = field(default_factory=dict)
    # What one more hectare of Max area would add, for the crop rows and plot types that are at it.
    crop_caps: dict[int, float] = field(default_factory=dict)
    plot_caps: dict[str, float] = field(default_factory=dict)
    # One for each side of each limit, and for any other bound that gains, alone or with others.
    steps: list[Step] = field(default_factory=list)
    # Bounds that are reached, and were not tried because there are so many.
    passed_over: list[Move] = field(default_factory=list)
    # For a row with no harvest of its own, the rise in a hectare's margin that earns more land.
    margins_needed: dict[int, float] = field(default_factory=dict)
    # For a crop row that no price would give more land, what stands in its way.
    shut_out: dict[int, tuple[Move, ...]] = field(default_factory=dict)
    # For a crop row with no price worked out, the limits without which it would get more land.
    kept_out: dict[int, tuple[str, ...]] = field(default_factory=dict)

    def step_for(self, limit: str) -> Step | None:
        alone = (step for step in self.steps if len(step.moves) == 1 and step.moves[0].is_limit)
        own = (step for step in alone if step.moves[0].name == limit)
        return max(own, key=lambda step: step.gain, default=None)
