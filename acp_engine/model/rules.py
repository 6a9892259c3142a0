"""The one statement of the rules for all solvers: a scheme as a programme."""

import math
from collections import defaultdict

import numpy as np

from acp_engine.model.hectare import Hectare, harvests_of, per_hectare
from acp_engine.model.household_rules import (
    add_outlets,
    purse_rules,
    rotation_rules,
    with_debts,
    with_outlets,
)
from acp_engine.model.markets import Market
from acp_engine.model.named_limits import held_limits
from acp_engine.model.outlets import plain_markets
from acp_engine.model.own_scheme import whole_steps
from acp_engine.model.plan import CASH, LAND, WATER, WORST_YEAR, water_in
from acp_engine.model.programme import Additions, Floats, Programme, Rule, RuleKind, make_rule
from acp_engine.model.scheme import Crop, Scheme
from acp_engine.model.stays import rows_together
from acp_engine.model.years import AS_USUAL, Factors, years_of

LIMIT, LINK = RuleKind.LIMIT, RuleKind.LINK
# A market's rule, and what is lost on each tonne that goes past it.
_Step = tuple[Rule, float]


def programme_of(scheme: Scheme) -> Programme:
    hectares = per_hectare(scheme)
    programme = _land_and_water(scheme, hectares)
    programme, hires = _with_cash_and_limits(programme, scheme, hectares)
    programme = programme.with_rules([*_monthly_caps(scheme, hectares), *rotation_rules(scheme)])
    first_debt, debt_size = programme.width, 1.0
    if scheme.cash_from:
        programme, debt_size = with_debts(programme, scheme)
    # What each column earns if every harvest sells at its price.
    all_sold = programme.profit
    steps = _market_steps(scheme, plain_markets(scheme), {})
    for rule, loss in steps:
        programme = _with_overflow(programme, rule, loss)
    programme, outlets = with_outlets(programme, scheme)
    if scheme.cash_from:
        purse = purse_rules(programme, scheme, outlets, hires, (first_debt, debt_size))
        programme = programme.with_rules(purse)
    if scheme.years and math.isfinite(scheme.worst_year):
        programme = _with_floor(programme, scheme, all_sold, steps)
    return _with_planting_steps(_with_smallest_plantings(programme, scheme), scheme)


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
        for (plot, _), rows in rows_together(scheme).items()
    ]
    water = [hectare.water for hectare in hectares]
    limits = [
        make_rule(LIMIT, LAND, list(plot_column.values()), 1, high=scheme.total_area),
        make_rule(LIMIT, WATER, range(len(crops)), water, high=scheme.water_available),
    ]
    return areas.with_rules(seasons + limits)


def _with_cash_and_limits(
    programme: Programme, scheme: Scheme, hectares: list[Hectare]
) -> tuple[Programme, dict[int, int | None]]:
    """It also gives the month, if any, of each column that buys units of a limit."""
    rows, cash, hires = range(len(hectares)), len(programme.rules), {}
    has_cash = math.isfinite(scheme.cash) and not scheme.cash_from
    if has_cash:
        costs = [hectare.cost for hectare in hectares]
        programme = programme.with_rules([make_rule(LIMIT, CASH, rows, costs, high=scheme.cash)])
    for held in held_limits(scheme):
        limit = held.limit
        rule = make_rule(LIMIT, limit.name, rows, held.uses, limit.at_least, limit.at_most)
        if limit.extra_price is None or math.isinf(limit.at_most):
            programme = programme.with_rules([rule])
            continue
        programme = _with_overflow(programme, rule, limit.extra_price)
        hires[programme.width - 1] = held.month
        if has_cash and limit.extra_price:
            programme = programme.with_use(cash, programme.width - 1, -programme.profit[-1])
    return programme, hires


def _monthly_caps(scheme: Scheme, hectares: list[Hectare]) -> list[Rule]:
    rows = [row for row, hectare in enumerate(hectares) if hectare.months]
    return [
        make_rule(
            LIMIT, water_in(month.name), rows, [hectares[r].months[at] for r in rows], high=cap
        )
        for at, month in enumerate(scheme.climate)
        if math.isfinite(cap := month.water_available)
    ]


def _market_steps(scheme: Scheme, markets: list[Market], factors: Factors) -> list[_Step]:
    """The rules that charge for each market's surplus.

    Harvests may lose different sums on a surplus tonne, and each step of that loss is one rule. It
    is paid on the tonnes by which the harvests that lose at least so much overfill the market.
    """
    harvests, steps = harvests_of(scheme), []
    for market in markets:
        own = {id_: factors.get(id_, AS_USUAL) for id_ in market.surplus_prices}
        losses = {i: (harvests[i].price - market.surplus_prices[i]) * own[i][1] for i in own}
        paid = 0.0
        for loss in sorted(set(losses.values()) - {0.0}):
            yields: dict[int, float] = defaultdict(float)
            for id_ in (id_ for id_ in losses if losses[id_] >= loss):
                yields[id_[0]] += harvests[id_].output * own[id_][0]
            rule = make_rule(
                LINK, market.name, list(yields), list(yields.values()), high=market.size
            )
            steps.append((rule, loss - paid))
            paid = loss
    return steps


def _with_floor(
    programme: Programme, scheme: Scheme, all_sold: Floats, usual: list[_Step]
) -> Programme:
    """One column is no more than any year's profit, and the floor is a limit on that column.

    A market whose crop differs in a year has that year's own surplus columns.
    """
    size = float(np.abs(programme.profit).max()) or 1.0
    markets, hectares, more = plain_markets(scheme), per_hectare(scheme), Additions(programme)
    worst = more.column(low=-math.inf)
    more.rule(LIMIT, WORST_YEAR, {worst: size}, low=scheme.worst_year)
    for year, factors in years_of(scheme).items():
        moved = [
            market for market in markets if not factors.keys().isdisjoint(market.surplus_prices)
        ]
        names = {market.name for market in moved}
        earns = all_sold.copy()
        for (row, at), (harvest, price) in factors.items():
            earns[row] += hectares[row].more_if_all_sold(at, harvest, price)
        uses = dict(enumerate(earns.tolist())) | {worst: -size}
        for column, (rule, loss) in enumerate(usual, start=len(all_sold)):
            uses[column] = 0.0 if rule.name in names else -loss * rule.size
        for rule, loss in _market_steps(scheme, moved, factors):
            surplus = more.column()
            offered = dict(zip(rule.columns.tolist(), rule.uses.tolist(), strict=True))
            more.rule(LINK, rule.name, offered | {surplus: -rule.size}, high=rule.high)
            uses[surplus] = -loss * rule.size
        more.rule(LINK, year, uses | add_outlets(more, scheme, year).profit, low=0)
    return more.added()


def _with_overflow(programme: Programme, rule: Rule, price: float) -> Programme:
    wider = programme.with_rules([rule]).with_columns([-price * rule.size])
    return wider.with_use(len(programme.rules), programme.width, -rule.size)


def _with_smallest_plantings(programme: Programme, scheme: Scheme) -> Programme:
    more = Additions(programme)
    for row, crop in enumerate(scheme.crops):
        if is_all_or_nothing(crop):
            switch = more.column(high=1.0, is_switch=True)
            # Wider than the land, which is loosened to find its worth or its shortfall.
            most = min(crop.max_area, 2 * scheme.total_area + 1 + crop.smallest_planting)
            more.rule(LINK, crop.name, {row: 1, switch: -crop.smallest_planting}, low=0)
            more.rule(LINK, crop.name, {row: 1, switch: -most}, high=0)
    return more.added()


def _with_planting_steps(programme: Programme, scheme: Scheme) -> Programme:
    more = Additions(programme)
    for row, crop in enumerate(scheme.crops if scheme.planting_step else ()):
        if step := scheme.step_of(crop):
            low, high = whole_steps(programme.low[row], programme.high[row], step)
            count = more.column(low, high, is_switch=True)
            more.rule(LINK, crop.name, {row: 1, count: -step}, 0, 0)
    return more.added()
