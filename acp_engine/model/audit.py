"""A second, plain reading of the scheme, so that a mistake in the programme cannot reach a plan.

Nothing here may use `programme`.
"""

import math
import operator
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acp_engine.model.disposal import unsold_in
from acp_engine.model.errors import SolverError
from acp_engine.model.hectare import HarvestId, Hectare, harvests_of, per_hectare, units_of
from acp_engine.model.household_audit import (
    Sharing,
    food_limit,
    missharings,
    purse_limits,
    purse_of,
    shared_out,
)
from acp_engine.model.named_limits import HeldLimit, held_limits
from acp_engine.model.outlets import Fates, foods_of, outlets_of, plain_markets
from acp_engine.model.plan import (
    CASH,
    LAND,
    WATER,
    WORST_YEAR,
    LimitKind,
    LimitUse,
    Planting,
    Reaped,
    Tally,
    YearProfit,
    water_in,
)
from acp_engine.model.rotations import HeldRotation, held_rotations
from acp_engine.model.scheme import ALL_YEAR, COST, VALUE, PlotType, Scheme
from acp_engine.model.stays import holds_of
from acp_engine.model.years import buying_factor, years_of
from acp_engine.notation.dates import YEAR
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import amount

# Room for floating-point noise: a tenth of a square metre in a hundred hectares.
TOLERANCE = 1e-7
_DUST = 1e-12


def tally(scheme: Scheme, areas: Sequence[float], fates: Fates | None = None) -> Tally:
    """Add up what the areas earn and use, whether or not they keep the rules.

    `fates` are a solver's own, where the purse makes it eat or sell other than for the most profit.
    """
    outputs = outputs_of(scheme, areas)
    sharing = shared_out(scheme, outputs, {}, {}, fates)
    unsold = {
        id_: (surplus, lost, 0.0)
        for market in plain_markets(scheme)
        for id_, (surplus, lost) in unsold_in(scheme, market, outputs, {}).items()
    }
    unsold |= {i: (spare, sharing.lost[i], eaten) for i, (eaten, spare) in sharing.fates.items()}
    plantings = [_planting(scheme, row, area, unsold) for row, area in enumerate(areas)]
    plot_areas = {plot.name: _land_taken(scheme, plot, areas) for plot in scheme.plot_types}
    water = math.fsum(planting.water for planting in plantings)
    named = [_use_of(held, areas) for held in held_limits(scheme)]
    purse = purse_of(scheme, areas, sharing, named) if scheme.cash_from else None
    bought_for = math.fsum(limit.bought_for for limit in named) + (purse.interest if purse else 0)
    cost = math.fsum(planting.cost for planting in plantings) + bought_for
    limits = [
        LimitUse(LAND, "ha", math.fsum(plot_areas.values()), scheme.total_area),
        LimitUse(WATER, "m³", water, scheme.water_available),
    ]
    if purse:
        limits += purse_limits(scheme, purse)
    elif math.isfinite(scheme.cash):
        limits.append(LimitUse(CASH, scheme.currency, cost, scheme.cash))
    limits += named
    for at, month in enumerate(scheme.climate):
        if math.isfinite(month.water_available):
            used = math.fsum(planting.months[at] for planting in plantings if planting.months)
            use = LimitUse(water_in(month.name), "m³", used, month.water_available)
            limits.append(replace(use, month_of=(WATER, at)))
    limits += map(food_limit, sharing.food)
    limits += (_turn_of(held, areas, plot_areas) for held in held_rotations(scheme))
    profit = math.fsum(each.profit for each in plantings) - bought_for - sharing.loss_on_food
    years = tuple(_in_year(scheme, name, areas, profit, sharing) for name in years_of(scheme))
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
        food=sharing.food,
        purse=purse,
        fates=sharing.fates,
    )


def outputs_of(scheme: Scheme, areas: Sequence[float]) -> dict[HarvestId, float]:
    return {id_: areas[id_[0]] * each.output for id_, each in harvests_of(scheme).items()}


def _planting(
    scheme: Scheme, row: int, area: float, unsold: dict[HarvestId, tuple[float, float, float]]
) -> Planting:
    crop, hectare = scheme.crops[row], per_hectare(scheme)[row]
    reaped = tuple(
        Reaped(harvest, area * harvest.output, *unsold.get((row, at), (0.0, 0.0, 0.0)))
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


def _in_year(
    scheme: Scheme, name: str, areas: Sequence[float], usual: float, as_planned: Sharing
) -> YearProfit:
    """What the same areas earn with one year's harvests and prices."""
    factors = years_of(scheme)[name]
    changes = {
        (row, at): areas[row] * _more_than_usual(per_hectare(scheme)[row], at, *factors[row, at])
        for row, at in factors
        if areas[row]
    }
    for market in plain_markets(scheme):
        if not changes.keys().isdisjoint(market.surplus_prices):
            outputs = {
                i: areas[i[0]] * harvests_of(scheme)[i].output for i in market.surplus_prices
            }
            for sign, those in ((1, {}), (-1, factors)):
                for id_, (_, loss) in unsold_in(scheme, market, outputs, those).items():
                    changes[id_] = changes.get(id_, 0.0) + sign * loss
    sharing = as_planned
    if outlets_of(scheme):
        prices = {food.name: buying_factor(scheme, food.name, name) for food in foods_of(scheme)}
        sharing = shared_out(scheme, outputs_of(scheme, areas), factors, prices)
        for id_ in as_planned.lost.keys() | sharing.lost.keys():
            less = as_planned.lost.get(id_, 0.0) - sharing.lost.get(id_, 0.0)
            changes[id_] = changes.get(id_, 0.0) + less
    by_row: dict[int, float] = {}
    for (row, _), change in changes.items():
        by_row[row] = by_row.get(row, 0.0) + change
    profit = usual + math.fsum(changes.values()) + as_planned.loss_on_food - sharing.loss_on_food
    return YearProfit(name, profit, by_row, changes, sharing.food, sharing.fates)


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
    """A plot type's area: the least that holds its busiest time, its minimum and its rotations."""
    rotations = (held for held in held_rotations(scheme) if held.plot_type == plot.name)
    least = max([plot.min_area, *(held.land_needed(areas) for held in rotations)])
    rows = [row for row, crop in enumerate(scheme.crops) if crop.plot_type == plot.name]
    if plot.is_by_date:
        return max(least, _fullest_day(scheme, rows, areas))
    in_season: dict[str, list[float]] = {}
    for row in rows:
        in_season.setdefault(fold(scheme.crops[row].season), []).append(areas[row])
    standing = in_season.pop(fold(ALL_YEAR), [])
    taken = (math.fsum([*standing, *each]) for each in [[], *in_season.values()])
    return max(least, *taken)


def _fullest_day(scheme: Scheme, rows: list[int], areas: Sequence[float]) -> float:
    taken, stays = np.zeros(YEAR), holds_of(scheme)
    for row in rows:
        if areas[row] and (stay := stays[row]):
            taken[np.arange(stay.first, stay.first + stay.days) % YEAR] += areas[row]
    return float(taken.max())


def _turn_of(held: HeldRotation, areas: Sequence[float], plot_areas: dict[str, float]) -> LimitUse:
    """A group's area, against what its plot type's area allows it."""
    in_turn = plot_areas[held.plot_type] - math.fsum(areas[row] for row in held.standing)
    used, most = math.fsum(areas[row] for row in held.rows), in_turn / held.rotation.once_in
    return LimitUse(held.name, "ha", used, most, kind=LimitKind.ROTATION)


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
    for planting, label in zip(totals.plantings, scheme.labels(), strict=True):
        step = scheme.step_of(planting.crop) if scheme.planting_step else 0.0
        if step and abs(math.remainder(planting.area, step)) > TOLERANCE * max(1.0, planting.area):
            said.append(f"{label} is not a whole number of planting steps.")
    # A year's profit and a purse are differences of large sums, and have their noise.
    turnover = abs(totals.profit) + totals.variable_cost
    for use in totals.limits.values():
        is_difference = use.name == WORST_YEAR or use.kind is LimitKind.PURSE
        if _is_out(use, tolerance, turnover if is_difference else 1.0):
            said.append(_outside(use.as_shown(scheme)))
    return _crowded(scheme, totals) + said


def _crowded(scheme: Scheme, totals: Tally) -> list[str]:
    """A sentence for each rotation that is the cause of land being short."""
    said, plots = [], {plot.name: plot for plot in scheme.plot_types}
    for held in held_rotations(scheme):
        needed, taken = held.land_needed(totals.areas), totals.plot_areas[held.plot_type]
        room = scheme.total_area - totals.limits[LAND].used + taken
        room = min(room, plots[held.plot_type].max_area)
        if needed >= taken and needed > room + TOLERANCE * max(1.0, needed):
            said.append(f"{held.name} needs {scheme.area.amount(needed)} of land.")
    return said


def audited(
    scheme: Scheme, areas: Sequence[float], claimed_profit: float, fates: Fates | None = None
) -> Tally:
    """The tally of a solver's areas. Raises SolverError unless they are all that it claims.

    The solver's own fates are used only if the plainest ones will not do.
    """
    totals = tally(scheme, areas)
    found = _objections(scheme, totals, claimed_profit)
    if found and fates:
        totals, outputs = tally(scheme, areas, fates), outputs_of(scheme, areas)
        found = _objections(scheme, totals, claimed_profit)
        found += (said for each in outlets_of(scheme) for said in missharings(each, outputs, fates))
    if found:
        raise SolverError(f"The plan failed its check and was thrown away. {' '.join(found[:5])}")
    return totals


def _objections(scheme: Scheme, totals: Tally, claimed_profit: float) -> list[str]:
    found = breaches(scheme, totals)
    turnover = abs(totals.profit) + totals.variable_cost
    if not abs(totals.profit - claimed_profit) <= TOLERANCE * max(1.0, turnover):
        found.append(f"It claims a profit of {claimed_profit}, and earns {totals.profit}.")
    return found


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
