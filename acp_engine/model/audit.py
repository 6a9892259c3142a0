"""A second, plain reading of the scheme, so that a mistake in the programme cannot reach a plan.

Nothing here may use `programme`.
"""

import math
from collections.abc import Iterator, Sequence

from acp_engine.model.errors import SolverError
from acp_engine.model.figures import amount
from acp_engine.model.hectare import per_hectare
from acp_engine.model.plan import LAND, WATER, LimitUse, Planting, Tally
from acp_engine.model.scheme import Scheme

# Room for floating-point noise: a tenth of a square metre in a hundred hectares.
TOLERANCE = 1e-7


def tally(scheme: Scheme, areas: Sequence[float]) -> Tally:
    """Add up what the areas earn and use, whether or not they keep the rules."""
    plantings = tuple(
        Planting(
            crop,
            area,
            tonnes=area * crop.crop_yield,
            water=area * hectare.water,
            cost=area * hectare.cost,
            profit=area * hectare.margin + 0.0,
        )
        for crop, area, hectare in zip(scheme.crops, areas, per_hectare(scheme), strict=True)
    )
    plot_areas = {plot.name: plot.min_area for plot in scheme.plot_types}
    for (plot, _), rows in scheme.rows_by_season().items():
        plot_areas[plot] = max(plot_areas[plot], math.fsum(areas[row] for row in rows))
    water = math.fsum(planting.water for planting in plantings)
    limits = [
        LimitUse(LAND, "ha", math.fsum(plot_areas.values()), scheme.total_area),
        LimitUse(WATER, "m³", water, scheme.water_available),
    ]
    return Tally(
        plantings,
        plot_areas,
        {limit.name: limit for limit in limits},
        profit=math.fsum(planting.profit for planting in plantings),
        water_m3=water,
        variable_cost=math.fsum(planting.cost for planting in plantings),
    )


def breaches(scheme: Scheme, totals: Tally) -> list[str]:
    """A sentence for each rule that is broken."""
    found: list[str] = []
    for planting in totals.plantings:
        crop = planting.crop
        name = f"{crop.name} ({crop.season})"
        found += _outside(LimitUse(name, "ha", planting.area, crop.max_area, crop.min_area))
    for plot in scheme.plot_types:
        found += _outside(LimitUse(plot.name, "ha", totals.plot_areas[plot.name], plot.max_area))
    for limit in totals.limits.values():
        found += _outside(limit)
    return found


def audited(scheme: Scheme, areas: Sequence[float], claimed_profit: float) -> Tally:
    """The tally of a solver's areas. Raises SolverError unless they are all that it claims."""
    totals = tally(scheme, areas)
    found = breaches(scheme, totals)
    turnover = abs(totals.profit) + totals.variable_cost
    if not abs(totals.profit - claimed_profit) <= TOLERANCE * max(1.0, turnover):
        found.append(f"It claims a profit of {claimed_profit}, and earns {totals.profit}.")
    if found:
        raise SolverError(f"The plan failed its check and was thrown away. {' '.join(found[:5])}")
    return totals


def _outside(limit: LimitUse) -> Iterator[str]:
    if not math.isfinite(limit.used):
        yield f"{limit.name} is not a number."
        return
    slack = TOLERANCE * max(1.0, abs(limit.used))
    for excess, side, bound in (
        (limit.used - limit.at_most, "over its limit", limit.at_most),
        (limit.at_least - limit.used, "under its minimum", limit.at_least),
    ):
        if excess > slack:
            by, of = amount(excess, limit.unit), amount(bound, limit.unit)
            yield f"{limit.name} is {by} {side} of {of}."
