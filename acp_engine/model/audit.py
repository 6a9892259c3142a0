"""A second, plain reading of the scheme, so that a mistake in the programme cannot reach a plan.

Nothing here may use `programme`.
"""

import math
import operator
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acp_engine.model.errors import SolverError
from acp_engine.model.hectare import HarvestId, Hectare, harvests_of, per_hectare, units_of
from acp_engine.model.markets import Market, markets_of
from acp_engine.model.named_limits import HeldLimit, held_limits
from acp_engine.model.plan import (
    CASH,
    LAND,
    WATER,
    WORST_YEAR,
    LimitUse,
    Planting,
    Reaped,
    Tally,
    YearProfit,
    water_in,
)
from acp_engine.model.scheme import ALL_YEAR, COST, VALUE, PlotType, Scheme
from acp_engine.model.stays import stays_of
from acp_engine.model.years import AS_USUAL, Factors, years_of
from acp_engine.notation.dates import YEAR
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import amount

# Room for floating-point noise: a tenth of a square metre in a hundred hectares.
TOLERANCE = 1e-7
_DUST = 1e-12


def tally(scheme: Scheme, areas: Sequence[float]) -> Tally:
    """Add up what the areas earn and use, whether or not they keep the rules."""
    outputs = {id_: areas[id_[0]] * each.output for id_, each in harvests_of(scheme).items()}
    unsold = {
        id_: surplus
        for market in markets_of(scheme)
        for id_, surplus in _unsold(scheme, market, outputs, {}).items()
    }
    plantings = [_planting(scheme, row, area, unsold) for row, area in enumerate(areas)]
    plot_areas = {plot.name: _land_taken(scheme, plot, areas) for plot in scheme.plot_types}
    water = math.fsum(planting.water for planting in plantings)
    named = [_use_of(held, areas) for held in held_limits(scheme)]
    bought_for = math.fsum(limit.bought_for for limit in named)
    cost = math.fsum(planting.cost for planting in plantings) + bought_for
    limits = [
        LimitUse(LAND, "ha", math.fsum(plot_areas.values()), scheme.total_area),
        LimitUse(WATER, "m³", water, scheme.water_available),
    ]
    if math.isfinite(scheme.cash):
        limits.append(LimitUse(CASH, scheme.currency, cost, scheme.cash))
    limits += named
    for at, month in enumerate(scheme.climate):
        if math.isfinite(month.water_available):
            used = math.fsum(planting.months[at] for planting in plantings if planting.months)
            use = LimitUse(water_in(month.name), "m³", used, month.water_available)
            limits.append(replace(use, month_of=(WATER, at)))
    profit = math.fsum(planting.profit for planting in plantings) - bought_for
    years = tuple(
        _in_year(scheme, name, factors, areas, profit) for name, factors in years_of(scheme).items()
    )
    if years and math.isfinite(scheme.worst_year):
        worst = min(year.profit for year in years)
        limits.append(LimitUse(WORST_YEAR, scheme.currency, worst, at_least=scheme.worst_year))
    return Tally(
        tuple(plantings),
        plot_areas,
        {limit.name: limit for limit in limits},
        profit=profit,
        water_m3=water,
        variable_cost=cost,
        years=years,
    )


def _planting(
    scheme: Scheme, row: int, area: float, unsold: dict[HarvestId, tuple[float, float]]
) -> Planting:
    crop, hectare = scheme.crops[row], per_hectare(scheme)[row]
    reaped = tuple(
        Reaped(harvest, area * harvest.output, *unsold.get((row, at), (0.0, 0.0)))
        for at, harvest in enumerate(hectare.harvests)
    )
    return Planting(
        crop,
        area,
        tonnes=math.fsum(each.output for each in reaped if each.harvest.sale.size),
        water=area * hectare.water,
        cost=area * hectare.cost,
        profit=area * hectare.margin - math.fsum(each.lost for each in reaped) + 0.0,
        surplus=reaped[0].surplus if crop.has_own_harvest else 0.0,
        months=tuple(area * water for water in hectare.months),
        reaped=reaped,
    )


def _unsold(
    scheme: Scheme, market: Market, outputs: dict[HarvestId, float], factors: Factors
) -> dict[HarvestId, tuple[float, float]]:
    """Each harvest's surplus and its loss on it. Those that would lose most sell first."""
    outputs_by_loss: dict[float, dict[HarvestId, float]] = {}
    for id_, surplus_price in market.surplus_prices.items():
        harvest, price = factors.get(id_, AS_USUAL)
        loss = (harvests_of(scheme)[id_].price - surplus_price) * price
        outputs_by_loss.setdefault(loss, {})[id_] = outputs[id_] * harvest
    room, unsold = market.size, {}
    for loss in sorted(outputs_by_loss, reverse=True):
        total = math.fsum(outputs_by_loss[loss].values())
        if total > room * (1 + _DUST):
            for id_, output in outputs_by_loss[loss].items():
                surplus = output * (1 - room / total)
                unsold[id_] = (surplus, loss * surplus)
        room = max(0.0, room - total)
    return unsold


def _in_year(
    scheme: Scheme, name: str, factors: Factors, areas: Sequence[float], usual: float
) -> YearProfit:
    """What the same areas earn with one year's harvests and prices."""
    changes = {
        (row, at): areas[row] * _more_than_usual(per_hectare(scheme)[row], at, *factors[row, at])
        for row, at in factors
        if areas[row]
    }
    for market in markets_of(scheme):
        if not changes.keys().isdisjoint(market.surplus_prices):
            outputs = {
                i: areas[i[0]] * harvests_of(scheme)[i].output for i in market.surplus_prices
            }
            for sign, those in ((1, {}), (-1, factors)):
                for id_, (_, loss) in _unsold(scheme, market, outputs, those).items():
                    changes[id_] = changes.get(id_, 0.0) + sign * loss
    by_row: dict[int, float] = {}
    for (row, _), change in changes.items():
        by_row[row] = by_row.get(row, 0.0) + change
    return YearProfit(name, usual + math.fsum(changes.values()), by_row, changes)


def _more_than_usual(hectare: Hectare, at: int, harvest: float, price: float) -> float:
    """What a hectare gains from a change in one harvest, with the lines that follow it."""
    own = hectare.harvests[at]
    gain = value = own.value * (harvest * price - 1)
    for line in (each.line for each in hectare.lines if each.line.per):
        if line.per == VALUE:
            change = value * (line.quantity or 0.0) / 100
        else:
            change = units_of(line.per, hectare.harvests).get(at, 0.0) * line.amount * (harvest - 1)
        gain += -change if line.kind == COST else change
    return gain


def _land_taken(scheme: Scheme, plot: PlotType, areas: Sequence[float]) -> float:
    """A plot type's area: that of its busiest season or day, or its minimum if that is larger."""
    rows = [row for row, crop in enumerate(scheme.crops) if crop.plot_type == plot.name]
    if plot.is_by_date:
        return max(plot.min_area, _fullest_day(scheme, rows, areas))
    in_season: dict[str, list[float]] = {}
    for row in rows:
        in_season.setdefault(fold(scheme.crops[row].season), []).append(areas[row])
    standing = in_season.pop(fold(ALL_YEAR), [])
    taken = (math.fsum([*standing, *each]) for each in [[], *in_season.values()])
    return max(plot.min_area, *taken)


def _fullest_day(scheme: Scheme, rows: list[int], areas: Sequence[float]) -> float:
    taken, stays = np.zeros(YEAR), stays_of(scheme)
    for row in rows:
        if areas[row] and (stay := stays[row]):
            taken[np.arange(stay.first, stay.first + stay.days) % YEAR] += areas[row]
    return float(taken.max())


def _use_of(held: HeldLimit, areas: Sequence[float]) -> LimitUse:
    limit, used = held.limit, math.fsum(map(operator.mul, held.uses, areas))
    use = LimitUse(limit.name, limit.unit, used, limit.at_most, limit.at_least)
    if held.month is not None:
        use = replace(use, month_of=(held.stated.name, held.month))
    if limit.extra_price is None or used - limit.at_most <= _DUST * max(1.0, abs(used)):
        return use
    bought = used - limit.at_most
    return replace(use, bought=bought, bought_for=bought * limit.extra_price)


def breaches(scheme: Scheme, totals: Tally, tolerance: float = TOLERANCE) -> list[str]:
    """A sentence for each rule that is broken."""
    uses = []
    for planting, label in zip(totals.plantings, scheme.labels(), strict=True):
        crop = planting.crop
        least = max(crop.min_area, crop.smallest_planting if planting.area else 0.0)
        uses.append(LimitUse(label, "ha", planting.area, crop.max_area, least))
    for plot in scheme.plot_types:
        uses.append(LimitUse(plot.name, "ha", totals.plot_areas[plot.name], plot.max_area))
    said = [_outside(use.counted_in(scheme.area)) for use in uses if _is_out(use, tolerance)]
    # A year's profit is a difference of large sums, and has their noise.
    sizes = {WORST_YEAR: abs(totals.profit) + totals.variable_cost}
    limits = (u for u in totals.limits.values() if _is_out(u, tolerance, sizes.get(u.name, 1.0)))
    return said + [_outside(use.as_shown(scheme)) for use in limits]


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


def _is_out(limit: LimitUse, tolerance: float, size: float = 1.0) -> bool:
    slack = tolerance * max(1.0, size, abs(limit.used))
    is_in = limit.at_least - slack <= limit.used <= limit.at_most + limit.bought + slack
    return not (is_in and math.isfinite(limit.used))


def _outside(limit: LimitUse) -> str:
    if not math.isfinite(limit.used):
        return f"{limit.name} is not a number."
    excess, side, bound = max(
        (limit.used - limit.bought - limit.at_most, "over its limit", limit.at_most),
        (limit.at_least - limit.used, "under its minimum", limit.at_least),
    )
    return f"{limit.name} is {amount(excess, limit.unit)} {side} of {amount(bound, limit.unit)}."
