"""A scheme that has passed its checks, in hectares, tonnes and m³, whatever it was typed in.

A blank maximum or quota is `math.inf` here. A harvest with no weight is counted as it is sold.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import wraps
from typing import Any, TypeVar, cast

from acp_engine.model.crop_index import CropIndex, CropRef, crop_index
from acp_engine.notation.measures import Measure, area_measure, sale_measure
from acp_engine.notation.names import fold

# The kinds of budget line.
COST, INCOME, HARVEST = "Cost", "Income", "Harvest"
# A budget line's Per, if its quantity is a percentage of what the crop's harvests are worth.
VALUE = "Value (%)"
BY_DATE, ALL_YEAR = "By date", "All year"
Worked = TypeVar("Worked")


def is_all_year(season: str) -> bool:
    return fold(season) == fold(ALL_YEAR)


@dataclass(frozen=True)
class PlotType:
    """A kind of land, with the seasons that follow one another on it."""

    name: str
    seasons: tuple[str, ...]
    min_area: float = 0.0
    max_area: float = math.inf
    # How much longer each crop holds land by date. None where the officer has not said.
    days_between: float | None = None

    @property
    def is_by_date(self) -> bool:
        """Whether its crops share it day by day. Their seasons are then only labels."""
        return len(self.seasons) == 1 and fold(self.seasons[0]) == fold(BY_DATE)


@dataclass(frozen=True)
class SeasonDates:
    """The first and last day of a season, for the crops in it that have no dates of their own."""

    name: str
    from_date: str
    to_date: str


@dataclass(frozen=True)
class Crop:
    """One crop in one season of one plot type."""

    name: str
    plot_type: str
    season: str
    # None where the water comes from the climate, or the crop is rain-fed.
    water_requirement: float | None
    rainfall: float | None
    crop_yield: float
    price: float
    other_costs: float
    irrigated_fraction: float = 1.0
    min_area: float = 0.0
    max_area: float = math.inf
    smallest_planting: float = 0.0
    market_size: float = math.inf
    surplus_price: float | None = None
    # What one hectare uses of each named limit. A limit that is not here is not used.
    uses: Mapping[str, float] = field(default_factory=dict, hash=False)
    sold_as: str = "t"
    # Its first and last day on the land. None where its calendar or its season tells.
    from_date: str | None = None
    to_date: str | None = None
    # How it was typed: the water as one irrigation figure, Other costs left to the budget, and the
    # limits whose use is 0 and not blank.
    is_net_irrigation: bool = field(default=False, compare=False)
    has_other_costs: bool = field(default=True, compare=False)
    zero_uses: tuple[str, ...] = field(default=(), compare=False)
    # False where its budget's Harvest lines are all that it gives. Its yield and price are then 0.
    has_own_harvest: bool = True
    # A what-if holds it at one area, whatever the planting step.
    is_locked: bool = field(default=False, compare=False)
    # Trees that are there before the plan is made, and so are not cut to the planting step.
    stands_already: bool = field(default=False, compare=False)
    # In a rescue, the part of a crop that is no longer watered, and gives nothing.
    is_dry: bool = False

    @property
    def sale(self) -> Measure:
        return sale_measure(self.sold_as)

    @property
    def is_rain_fed(self) -> bool:
        return self.irrigated_fraction == 0

    @property
    def label(self) -> str:
        """Its name and season, for scripts. The product calls rows by `Scheme.labels`."""
        return f"{self.name} ({self.season})"

    @property
    def least_area(self) -> float:
        return max(self.min_area, self.smallest_planting) if self.min_area > 0 else 0.0


@dataclass(frozen=True)
class BudgetLine:
    """A row of Costs: something that a crop takes, earns or gives besides its own harvest.

    Its quantity and price are in its own unit, and never in tonnes.
    """

    name: str
    season: str
    item: str
    # None for a lump sum, whose price is that of one hectare.
    quantity: float | None
    unit: str
    unit_price: float
    kind: str = COST
    plot_type: str = ""
    # What its quantity is for: a hectare if blank, or else a unit of a product, or VALUE.
    per: str = ""
    # As "April" or "April to May".
    when: str = ""
    # The named limit that its quantity draws on.
    uses: str = ""
    # The named limit whose own units are free, and whose Extra price pays for any more.
    paid_through: str = ""

    @property
    def ref(self) -> CropRef:
        return CropRef(self.name, self.season, self.plot_type)

    @property
    def price_paid(self) -> float:
        """What one unit costs in the budget."""
        return 0.0 if self.paid_through else self.unit_price

    @property
    def amount(self) -> float:
        """Its quantity times its price: the sum for a hectare, unless it has a Per."""
        return self.price_paid * (1.0 if self.quantity is None else self.quantity)


class Lever(StrEnum):
    """What a what-if can move."""

    WATER = "Water (%)"
    RAINFALL = "Rainfall (%)"
    PRICE = "Price (%)"
    YIELD = "Yield (%)"
    ITEM_PRICE = "Item price (%)"
    LOCK = "Lock at"
    OWN = "Farmers' plan"
    WATER_VOLUME = "Water available (m³)"
    CASH = "Cash available"
    WORST_YEAR = "Worst year at least"

    @property
    def is_percent(self) -> bool:
        return self in (Lever.WATER, Lever.RAINFALL, Lever.PRICE, Lever.YIELD, Lever.ITEM_PRICE)

    @property
    def is_area(self) -> bool:
        return self in (Lever.LOCK, Lever.OWN)

    @property
    def is_of_a_crop(self) -> bool:
        return self.is_area or self in (Lever.PRICE, Lever.YIELD)


@dataclass(frozen=True)
class Change:
    """One row of a what-if."""

    name: str = field(compare=False)
    lever: str
    of: str
    season: str
    value: float
    plot_type: str = ""

    @property
    def ref(self) -> CropRef:
        return CropRef(self.of, self.season, self.plot_type)


@dataclass(frozen=True)
class Doubt:
    """A figure that is possible but unlikely."""

    where: str
    text: str


@dataclass(frozen=True)
class DoubtNote:
    """A row of the Doubts sheet: a doubt that an import raised, or one that was answered."""

    name: str
    season: str
    column: str
    figure: float | None
    text: str
    answer: str
    plot_type: str = ""


@dataclass(frozen=True)
class Limit:
    """Anything besides land, water and cash that crops use or give, such as labour."""

    name: str
    unit: str = ""
    at_least: float = -math.inf
    at_most: float = math.inf
    extra_price: float | None = None
    # A row of Monthly use makes it hold by month too.
    by_month: bool = False


@dataclass(frozen=True)
class Product:
    """What holds for one product in the whole scheme and year, counted in its `sold_as`."""

    name: str
    # Blank for the unit of its harvests.
    sold_as: str = ""
    market_size: float = math.inf
    surplus_price: float | None = None
    # What is eaten at home, what a unit costs if any may be bought, and what one counts as income.
    needed: float = 0.0
    buying_price: float | None = None
    valued_at: float | None = None
    # In a rescue, the price of food with no Buying price, once all that is grown has been eaten.
    price_when_short: float | None = None


@dataclass(frozen=True)
class Rotation:
    """Crops that share pests, and may stand on the same land only once in so many years."""

    name: str
    crops: tuple[str, ...]
    once_in: float


@dataclass(frozen=True)
class Farmer:
    """One listed farmer, or `count` who are alike. A figure is each one's, or None for a share."""

    name: str
    area: float
    count: float = 1.0
    cash: float | None = None
    credit: float | None = None
    home_spending: float | None = None
    # By folded name: the At most of a limit, the land of a plot type, and the need of a product.
    limits: Mapping[str, float] = field(default_factory=dict, hash=False)
    land: Mapping[str, float] = field(default_factory=dict, hash=False)
    food: Mapping[str, float] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Phrase:
    """The officer's own wording of a phrase, or of a name, on the farmer's page."""

    name: str
    text: str


@dataclass(frozen=True)
class MonthlyUse:
    """What a hectare uses of a limit in each month or, with no crop, each month's At most."""

    name: str
    crop: str
    season: str
    months: tuple[float | None, ...]
    plot_type: str = ""

    @property
    def ref(self) -> CropRef:
        return CropRef(self.crop, self.season, self.plot_type)


@dataclass(frozen=True)
class CropYear:
    """A crop's or a product's yield and prices in one year, in percent of the usual."""

    name: str
    crop: str
    season: str = ""
    crop_yield: float = 100.0
    price: float = 100.0
    plot_type: str = ""
    # False for a blank Yield, which leaves each harvest to the row that names its product.
    has_yield: bool = True

    @property
    def ref(self) -> CropRef:
        return CropRef(self.crop, self.season, self.plot_type)


@dataclass(frozen=True)
class Month:
    """One month of the climate."""

    name: str
    # None where it is estimated from the temperatures.
    et0: float | None
    rainfall: float
    water_available: float = math.inf
    min_temperature: float | None = None
    max_temperature: float | None = None
    humidity: float | None = None
    wind: float | None = None
    sunshine: float | None = None


@dataclass(frozen=True)
class Calendar:
    """When a crop is planted and how it grows. With no season, it serves for any."""

    name: str
    season: str
    planting_date: str
    initial_days: float
    development_days: float
    mid_days: float
    late_days: float
    kc_initial: float
    kc_mid: float
    kc_end: float
    # For flooded rice: mm in the planting month, and mm on each of its days.
    land_preparation: float | None = None
    seepage: float | None = None
    plot_type: str = ""

    @property
    def ref(self) -> CropRef:
        return CropRef(self.name, self.season, self.plot_type)

    @property
    def days(self) -> int:
        return int(self.initial_days + self.development_days + self.mid_days + self.late_days)


@dataclass(frozen=True, kw_only=True)
class Scheme:
    """Land, water and crops. Change one with `dataclasses.replace`."""

    total_area: float
    water_price: float
    plot_types: tuple[PlotType, ...]
    crops: tuple[Crop, ...]
    water_quota: float = math.inf
    efficiency: float = 100.0
    name: str = ""
    currency: str = ""
    note: str = ""
    cash: float = math.inf
    farmers: float | None = None
    limits: tuple[Limit, ...] = ()
    latitude: float | None = None
    # Empty, or January to December.
    climate: tuple[Month, ...] = ()
    calendars: tuple[Calendar, ...] = ()
    area_unit: str = "ha"
    # The year's water in m³. With a quota too, the smaller holds.
    water_volume: float = math.inf
    costs: tuple[BudgetLine, ...] = ()
    altitude: float | None = None
    monthly_uses: tuple[MonthlyUse, ...] = ()
    years: tuple[CropYear, ...] = ()
    # The least that any of the years may earn.
    worst_year: float = -math.inf
    what_ifs: tuple[Change, ...] = ()
    doubt_notes: tuple[DoubtNote, ...] = ()
    products: tuple[Product, ...] = ()
    season_dates: tuple[SeasonDates, ...] = ()
    rotations: tuple[Rotation, ...] = ()
    # The month in which the purse holds `cash`. Blank where `cash` caps the year's costs instead.
    cash_from: str = ""
    home_spending: float = 0.0
    # In a nearest plan, what the home goes without in each month, from the purse's first.
    spending_cuts: tuple[float, ...] = ()
    credit: float = 0.0
    # In percent for a month.
    interest: float = 0.0
    listed: tuple[Farmer, ...] = ()
    # One farmer's area of a crop row is a whole number of these. None where nothing is said.
    planting_step: float | None = None
    language: str = ""
    phrases: tuple[Phrase, ...] = ()
    prepared_by: str = ""
    # Those that are open. The checks work them out anew.
    doubts: tuple[Doubt, ...] = field(default=(), compare=False)

    @property
    def area(self) -> Measure:
        return area_measure(self.area_unit)

    @property
    def water_available(self) -> float:
        return min(self.total_area * self.water_quota, self.water_volume)

    @property
    def head_count(self) -> float | None:
        """How many farmers there are, by the list or else by the setting."""
        return sum(each.count for each in self.listed) or self.farmers

    def step_of(self, crop: Crop) -> float:
        """What a crop row's area is a multiple of. 0 if it may be any, as a fixed one may."""
        is_fixed = crop.is_locked or crop.stands_already or crop.min_area == crop.max_area
        return 0.0 if is_fixed else (self.planting_step or 0.0) * (self.farmers or 1)

    @property
    def is_rain_fed(self) -> bool:
        return bool(self.crops) and all(crop.is_rain_fed for crop in self.crops)

    def with_crop(self, row: int, **changes: Any) -> "Scheme":
        crops = self.crops
        return replace(
            self, crops=(*crops[:row], replace(crops[row], **changes), *crops[row + 1 :])
        )

    def labels(self) -> list[str]:
        """What a sentence calls each crop row: as much as it takes to tell it from the others."""
        return list(index_of(self).labels)

    def rows_by_season(self) -> dict[tuple[str, str], list[int]]:
        """The crop rows of each plot type and season, in the order of the year.

        A plot type that is planned by date has all of its rows under its one entry. Rows that
        stand all year are under "All year" alone, though they hold their land in every season.
        """
        rows: dict[tuple[str, str], list[int]] = {
            (plot.name, season): [] for plot in self.plot_types for season in plot.seasons
        }
        by_date = {plot.name: plot.seasons[0] for plot in self.plot_types if plot.is_by_date}
        for row, crop in enumerate(self.crops):
            rows.setdefault((crop.plot_type, by_date.get(crop.plot_type, crop.season)), []).append(
                row
            )
        return rows


def once_for_a_scheme(work: Callable[[Scheme], Worked]) -> Callable[[Scheme], Worked]:
    """Remembers what is worked out from a scheme, which never changes. No caller may alter it."""
    key = f"_{work.__name__}"

    @wraps(work)
    def remembered(scheme: Scheme) -> Worked:
        if key not in vars(scheme):
            vars(scheme)[key] = work(scheme)
        return cast(Worked, vars(scheme)[key])

    return remembered


@once_for_a_scheme
def index_of(scheme: Scheme) -> CropIndex:
    return crop_index(tuple((crop.name, crop.season, crop.plot_type) for crop in scheme.crops))


def derived(scheme: Scheme) -> Scheme:
    """Marks a scheme that we made from a checked one, and that need not pass the checks itself.

    A what-if may rightly lift one season's price above the buying price. A copy loses the mark.
    """
    vars(scheme)["_is_derived"] = True
    return scheme


def is_derived(scheme: Scheme) -> bool:
    return "_is_derived" in vars(scheme)
