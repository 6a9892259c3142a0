"""The one statement of the rules for all solvers: a scheme as a programme."""

import math
from dataclasses import replace

import numpy as np

from acp_engine.model.hectare import Hectare, per_hectare
from acp_engine.model.markets import markets_of
from acp_engine.model.plan import CASH, LAND, WATER, water_in
from acp_engine.model.programme import Programme, Rule, RuleKind, make_rule
from acp_engine.model.scheme import Crop, Scheme

LIMIT, LINK = RuleKind.LIMIT, RuleKind.LINK


def programme_of(scheme: Scheme) -> Programme:
    hectares = per_hectare(scheme)
    programme = _land_and_water(scheme, hectares)
    programme = _with_cash_and_limits(programme, scheme, hectares)
    programme = _with_markets(programme.with_rules(_monthly_caps(scheme, hectares)), scheme)
    return _with_smallest_plantings(programme, scheme)


def is_all_or_nothing(crop: Crop) -> bool:
    return crop.min_area == 0 < crop.smallest_planting <= crop.max_area


def _land_and_water(scheme: Scheme, hectares: list[Hectare]) -> Programme:
    crops, plots = scheme.crops, scheme.plot_types
    most = [crop.max_area if crop.smallest_planting <= crop.max_area else 0 for crop in crops]
    areas = Programme(
        crop_count=len(crops),
        first_overflow=len(crops) + len(plots),
        profit=np.array([hectare.margin for hectare in hectares] + [0.0] * len(plots)),
        low=np.array([crop.least_area for crop in crops] + [p.min_area for p in plots], float),
        high=np.array(most + [plot.max_area for plot in plots], float),
    )
    plot_column = {plot.name: len(crops) + index for index, plot in enumerate(plots)}
    seasons = [
        make_rule(LINK, plot, [*rows, plot_column[plot]], [1] * len(rows) + [-1], high=0)
        for (plot, _), rows in scheme.rows_by_season().items()
    ]
    water = [hectare.water for hectare in hectares]
    limits = [
        make_rule(LIMIT, LAND, list(plot_column.values()), 1, high=scheme.total_area),
        make_rule(LIMIT, WATER, range(len(crops)), water, high=scheme.water_available),
    ]
    return areas.with_rules(seasons + limits)


def _with_cash_and_limits(
    programme: Programme, scheme: Scheme, hectares: list[Hectare]
) -> Programme:
    rows, cash = range(len(hectares)), len(programme.rules)
    has_cash = math.isfinite(scheme.cash)
    if has_cash:
        costs = [hectare.cost for hectare in hectares]
        programme = programme.with_rules([make_rule(LIMIT, CASH, rows, costs, high=scheme.cash)])
    for limit in scheme.limits:
        uses = [crop.uses.get(limit.name, 0.0) for crop in scheme.crops]
        rule = make_rule(LIMIT, limit.name, rows, uses, limit.at_least, limit.at_most)
        if limit.extra_price is None:
            programme = programme.with_rules([rule])
            continue
        programme = _with_overflow(programme, rule, limit.extra_price)
        if has_cash and limit.extra_price:
            programme = programme.with_use(cash, programme.width - 1, -programme.profit[-1])
    return programme


def _monthly_caps(scheme: Scheme, hectares: list[Hectare]) -> list[Rule]:
    rows = [row for row, hectare in enumerate(hectares) if hectare.months]
    return [
        make_rule(
            LIMIT, water_in(month.name), rows, [hectares[r].months[at] for r in rows], high=cap
        )
        for at, month in enumerate(scheme.climate)
        if math.isfinite(cap := month.water_available)
    ]


def _with_markets(programme: Programme, scheme: Scheme) -> Programme:
    """Rows may lose different sums on a surplus tonne. Each step of that loss is one rule.

    A step is paid on the tonnes by which the rows that lose at least so much overfill the market.
    """
    crops = scheme.crops
    for market in markets_of(scheme):
        losses = {row: crops[row].price - price for row, price in market.surplus_prices.items()}
        paid = 0.0
        for loss in sorted(set(losses.values()) - {0.0}):
            rows = [row for row in losses if losses[row] >= loss]
            yields = [crops[row].crop_yield for row in rows]
            rule = make_rule(LINK, market.name, rows, yields, high=market.size)
            programme, paid = _with_overflow(programme, rule, loss - paid), loss
    return programme


def _with_overflow(programme: Programme, rule: Rule, price: float) -> Programme:
    wider = programme.with_rules([rule]).with_columns([-price * rule.size])
    return wider.with_use(len(programme.rules), programme.width, -rule.size)


def _with_smallest_plantings(programme: Programme, scheme: Scheme) -> Programme:
    rows = [row for row, crop in enumerate(scheme.crops) if is_all_or_nothing(crop)]
    switches = tuple(range(programme.width, programme.width + len(rows)))
    rules = []
    for row, switch in zip(rows, switches, strict=True):
        crop = scheme.crops[row]
        # Wider than the land, which is loosened to find its worth or its shortfall.
        most = min(crop.max_area, 2 * scheme.total_area + 1 + crop.smallest_planting)
        rules += [
            make_rule(LINK, crop.name, [row, switch], [1, -crop.smallest_planting], low=0),
            make_rule(LINK, crop.name, [row, switch], [1, -most], high=0),
        ]
    wider = programme.with_columns([0.0] * len(rows), high=1.0).with_rules(rules)
    return replace(wider, switches=switches)
