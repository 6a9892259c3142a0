"""The water, cost and margin of one hectare of each crop."""

import math
from dataclasses import dataclass

from acp_engine.model.climate_water import calendars_of, use_and_rain
from acp_engine.model.scheme import COST, INCOME, BudgetLine, Calendar, Crop, Scheme, index_of

M3_PER_HA_MM = 10


@dataclass(frozen=True)
class Hectare:
    water: float
    cost: float
    margin: float
    # In mm, and 0 where it is not known. From the climate, the rain is what the crop can use.
    water_requirement: float
    rainfall: float
    # The water of each month. Empty unless it comes from the climate.
    months: tuple[float, ...] = ()
    # From by-products.
    income: float = 0.0


def per_hectare(scheme: Scheme) -> list[Hectare]:
    each = zip(scheme.crops, calendars_of(scheme), lines_of(scheme), strict=True)
    return [_hectare(scheme, crop, calendar, lines) for crop, calendar, lines in each]


def lines_of(scheme: Scheme) -> list[list[BudgetLine]]:
    """Each crop row's budget lines, in the order of the sheet."""
    places = index_of(scheme).every_line(line.ref for line in scheme.costs)
    return [[scheme.costs[at] for at in own] for own in places]


def _hectare(
    scheme: Scheme, crop: Crop, calendar: Calendar | None, lines: list[BudgetLine]
) -> Hectare:
    def supplied(use: float, rain: float) -> float:
        shortage = max(0.0, use - rain)
        return M3_PER_HA_MM * shortage * crop.irrigated_fraction / (scheme.efficiency / 100)

    months: tuple[float, ...] = ()
    if crop.water_requirement is None and calendar and scheme.climate:
        monthly = use_and_rain(scheme, calendar)
        requirement, rainfall = sum(use for use, _ in monthly), sum(map(min, monthly))
        months = tuple(supplied(use, rain) for use, rain in monthly)
        water = sum(months)
    else:
        assert crop.water_requirement is not None or crop.is_rain_fed
        requirement, rainfall = crop.water_requirement or 0.0, crop.rainfall or 0.0
        water = supplied(requirement, rainfall)
    cost, income = crop.other_costs + water * scheme.water_price, 0.0
    if lines:
        cost += math.fsum(line.amount for line in lines if line.kind == COST)
        income = math.fsum(line.amount for line in lines if line.kind == INCOME)
    margin = crop.crop_yield * crop.price + income - cost
    return Hectare(water, cost, margin, requirement, rainfall, months, income)
