"""What one hectare of each crop row gives and takes. Everything else reads it from here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from acp_engine.model.climate_water import calendars_of, use_and_rain
from acp_engine.model.crop_index import CropIndex, crop_index
from acp_engine.model.errors import InputError
from acp_engine.model.scheme import (
    COST,
    HARVEST,
    INCOME,
    VALUE,
    BudgetLine,
    Calendar,
    Crop,
    Scheme,
    index_of,
    once_for_a_scheme,
)
from acp_engine.notation.measures import Measure, sale_measure
from acp_engine.notation.names import fold

M3_PER_HA_MM = 10
# A crop row, and the place of one harvest among that row's.
HarvestId = tuple[int, int]


@dataclass(frozen=True)
class Harvest:
    """One product from a hectare: the crop's own, or that of a Harvest line."""

    product: str
    sale: Measure
    # In tonnes and for a tonne or, with no weight, in its own unit and for one of those.
    output: float
    price: float
    # Its row of Costs. None for the crop's own harvest.
    line: int | None = None
    # What the lines that are for each unit of it come to: their income less their cost.
    tied: float = 0.0

    @property
    def value(self) -> float:
        return self.output * self.price


@dataclass(frozen=True)
class WorkedLine:
    """A budget line, worked out for a hectare of one crop row."""

    # Its row of Costs.
    at: int
    line: BudgetLine
    # None for a lump sum, and for a share of the harvests' value.
    quantity: float | None
    amount: float

    @property
    def net(self) -> float:
        """What it adds to the margin."""
        return -self.amount if self.line.kind == COST else self.amount


@dataclass(frozen=True)
class Hectare:
    """One hectare of a crop row in a usual year, with every harvest sold at its price."""

    water: float
    cost: float
    margin: float
    # In mm, and 0 where it is not known. From the climate, the rain is what the crop can use.
    water_requirement: float
    rainfall: float
    # The water of each month. Empty unless it comes from the climate.
    months: tuple[float, ...]
    # From Income lines.
    income: float
    # The crop's own comes first, if it has one.
    harvests: tuple[Harvest, ...]
    lines: tuple[WorkedLine, ...]
    # The share of its harvests' value that is left after its Value (%) lines.
    share_kept: float

    @property
    def value(self) -> float:
        return math.fsum(harvest.value for harvest in self.harvests)

    def more_if_all_sold(self, at: int, share: float, price: float) -> float:
        """What it earns more with one harvest's yield and price multiplied by these."""
        own = self.harvests[at]
        return self.share_kept * own.value * (share * price - 1) + own.tied * (share - 1)


@once_for_a_scheme
def per_hectare(scheme: Scheme) -> list[Hectare]:
    places = index_of(scheme).every_line(line.ref for line in scheme.costs)
    rows = zip(scheme.crops, calendars_of(scheme), places, strict=True)
    return [_hectare(scheme, crop, calendar, own) for crop, calendar, own in rows]


@once_for_a_scheme
def harvests_of(scheme: Scheme) -> dict[HarvestId, Harvest]:
    """Every harvest of every crop row."""
    hectares = enumerate(per_hectare(scheme))
    return {(row, at): h for row, each in hectares for at, h in enumerate(each.harvests)}


@once_for_a_scheme
def harvest_index(scheme: Scheme) -> CropIndex:
    """The harvests as rows that can be named by product, in the order of `harvests_of`."""
    crops = scheme.crops
    harvests = harvests_of(scheme).items()
    return crop_index(
        tuple(
            (each.product, crops[row].season, crops[row].plot_type) for (row, _), each in harvests
        )
    )


def units_of(product: str, harvests: Sequence[Harvest]) -> dict[int, float]:
    """How many units of a product each of a row's harvests gives, in the first one's unit."""
    own = {at: each for at, each in enumerate(harvests) if fold(each.product) == fold(product)}
    return {at: own[min(own)].sale.count(each.output) for at, each in own.items()}


def _hectare(scheme: Scheme, crop: Crop, calendar: Calendar | None, places: list[int]) -> Hectare:
    requirement, rainfall, water, months = _water(scheme, crop, calendar)
    harvests = _harvests(scheme, crop, places)
    if crop.is_dry:
        water, months = 0.0, (0.0,) * len(months)
        harvests = [replace(each, output=0.0) for each in harvests]
    lines = tuple(_worked(at, scheme.costs[at], harvests) for at in places)
    if crop.is_dry:
        lines = tuple(map(_left_dry, lines))
    costs = math.fsum(each.amount for each in lines if each.line.kind == COST)
    income = math.fsum(each.amount for each in lines if each.line.kind == INCOME)
    cost, share_kept = crop.other_costs + water * scheme.water_price + costs, 1.0
    for line in (each.line for each in lines if each.line.per):
        sign = -1 if line.kind == COST else 1
        if line.per == VALUE:
            share_kept += sign * (line.quantity or 0.0) / 100
        for at, units in units_of(line.per, harvests).items():
            harvests[at] = replace(
                harvests[at], tied=harvests[at].tied + sign * units * line.amount
            )
    margin = math.fsum(harvest.value for harvest in harvests) + income - cost
    return Hectare(
        water,
        cost,
        margin,
        requirement,
        rainfall,
        months,
        income,
        tuple(harvests),
        lines,
        share_kept,
    )


def _harvests(scheme: Scheme, crop: Crop, places: list[int]) -> list[Harvest]:
    harvests = []
    if crop.has_own_harvest:
        harvests.append(Harvest(crop.name, crop.sale, crop.crop_yield, crop.price))
    for at in places:
        if (line := scheme.costs[at]).kind == HARVEST:
            sale = sale_measure(line.unit)
            output, price = sale.rate(line.quantity or 0.0), sale.count(line.unit_price)
            harvests.append(Harvest(line.item, sale, output, price, at))
    return harvests


def _worked(at: int, line: BudgetLine, harvests: list[Harvest]) -> WorkedLine:
    if not line.per:
        return WorkedLine(at, line, line.quantity, line.amount)
    if line.per == VALUE:
        value = math.fsum(harvest.value for harvest in harvests)
        return WorkedLine(at, line, None, value * (line.quantity or 0.0) / 100)
    units = math.fsum(units_of(line.per, harvests).values())
    quantity = units * (1.0 if line.quantity is None else line.quantity)
    return WorkedLine(at, line, quantity, quantity * line.price_paid)


def _left_dry(worked: WorkedLine) -> WorkedLine:
    """A line of a crop that is left dry, which keeps its costs and earns nothing."""
    if worked.line.kind == HARVEST:
        return replace(worked, quantity=0.0, amount=0.0)
    return replace(worked, amount=0.0) if worked.line.kind == INCOME else worked


def _water(
    scheme: Scheme, crop: Crop, calendar: Calendar | None
) -> tuple[float, float, float, tuple[float, ...]]:
    """A crop's requirement and rain in mm, and its irrigation in m³: in all, and by month."""

    def supplied(use: float, rain: float) -> float:
        shortage = max(0.0, use - rain)
        return M3_PER_HA_MM * shortage * crop.irrigated_fraction / (scheme.efficiency / 100)

    if crop.water_requirement is None and calendar and scheme.climate:
        monthly = use_and_rain(scheme, calendar)
        months = tuple(supplied(use, rain) for use, rain in monthly)
        return sum(use for use, _ in monthly), sum(map(min, monthly)), sum(months), months
    if crop.water_requirement is None and not crop.is_rain_fed:
        raise InputError(f"{crop.name} needs a Water requirement, or a calendar and a climate.")
    requirement, rainfall = crop.water_requirement or 0.0, crop.rainfall or 0.0
    return requirement, rainfall, supplied(requirement, rainfall), ()
