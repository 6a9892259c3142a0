"""The programme's rules for food, for the purse and for rotation."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from acp_engine.model.cash_flow import EVENLY, cash_flows, hiring_shares, purse_months, sale_shares
from acp_engine.model.hectare import HarvestId
from acp_engine.model.named_limits import in_month
from acp_engine.model.outlets import Food, Outlet, for_food, outlets_of
from acp_engine.model.plan import CASH
from acp_engine.model.programme import Additions, Programme, Rule, RuleKind, make_rule
from acp_engine.model.rotations import held_rotations
from acp_engine.model.scheme import Scheme
from acp_engine.model.years import AS_USUAL, buying_factor, years_of
from acp_engine.notation.dates import MONTHS

LIMIT, LINK = RuleKind.LIMIT, RuleKind.LINK


@dataclass
class OutletColumns:
    """The columns that share out one year's harvests. Each is counted in hectares' worth."""

    # What each adds to the profit of selling everything at its price.
    profit: dict[int, float] = field(default_factory=dict)
    # The money that each takes from a harvest's sales, and that each pays for food.
    unsold: dict[int, tuple[HarvestId, float]] = field(default_factory=dict)
    paid: dict[int, float] = field(default_factory=dict)
    fates: dict[HarvestId, tuple[int, float]] = field(default_factory=dict)


def rotation_rules(scheme: Scheme) -> list[Rule]:
    """Each in hectares of its group, so that a shortfall says how much to plant less."""
    plots = {plot.name: len(scheme.crops) + at for at, plot in enumerate(scheme.plot_types)}
    rules = []
    for held in held_rotations(scheme):
        turn = 1 / held.rotation.once_in
        columns = [*held.rows, *held.standing, plots[held.plot_type]]
        uses = [1.0] * len(held.rows) + [turn] * len(held.standing) + [-turn]
        rules.append(make_rule(LIMIT, held.name, columns, uses, high=0))
    return rules


def add_outlets(more: Additions, scheme: Scheme, year: str | None = None) -> OutletColumns:
    """Adds the choice of what to eat, sell and buy, for a usual year or for one of the Years."""
    columns = OutletColumns()
    for outlet in outlets_of(scheme):
        _add_outlet(more, columns, scheme, outlet, year)
    return columns


def _add_outlet(
    more: Additions, columns: OutletColumns, scheme: Scheme, outlet: Outlet, year: str | None
) -> None:
    factors, food = {} if year is None else years_of(scheme)[year], outlet.food
    sold: dict[int, float] = defaultdict(float)
    eaten, dearest = {}, 0.0
    for id_, harvest in outlet.harvests.items():
        share, factor = factors.get(id_, AS_USUAL)
        if not (output := harvest.output * share):
            continue
        price, spare_price = harvest.price * factor, outlet.surplus_price(id_) * factor
        eat = more.column(high=math.inf if food else 0.0)
        spare = more.column(high=math.inf if outlet.market else 0.0)
        more.rule(LINK, outlet.name, {eat: 1, spare: 1, id_[0]: -1}, high=0)
        columns.fates[id_] = eat, output
        columns.unsold[eat] = id_, output * price
        columns.unsold[spare] = id_, output * (price - spare_price)
        columns.profit[eat] = output * ((food.value if food else 0.0) - price)
        columns.profit[spare] = output * (spare_price - price)
        sold[id_[0]] += output
        sold[eat] = sold[spare] = -output
        eaten[eat], dearest = output, max(dearest, price)
    if outlet.market:
        more.rule(LINK, outlet.name, sold, high=outlet.market.size)
    if food is None:
        return
    size, met = max(eaten.values(), default=1.0), dict(eaten)
    if year is not None or food.may_be_bought:
        price = food.price_when_short * (buying_factor(scheme, food.name, year) if year else 1)
        bought = more.column()
        met[bought], columns.paid[bought] = size, size * price
        columns.profit[bought] = size * (food.value - price)
        if food.buying_price is None and price < dearest * (1 - 1e-9):
            grown = {column: use for column, use in sold.items() if column < len(scheme.crops)}
            left = grown | {column: -output for column, output in eaten.items()}
            _buy_only_when_short(more, scheme, food, {bought: size}, left)
    counted, needed = (
        {c: food.sale.count(use) for c, use in met.items()},
        food.sale.count(food.needed),
    )
    more.rule(LIMIT if year is None else LINK, for_food(food.name), counted, needed, needed)


def _buy_only_when_short(
    more: Additions, scheme: Scheme, food: Food, bought: dict[int, float], left: dict[int, float]
) -> None:
    """A switch that stops a year from selling its own food and buying it back for less."""
    is_short = more.column(high=1.0, is_switch=True)
    most = (2 * scheme.total_area + 1) * sum(use for use in left.values() if use > 0)
    more.rule(LINK, food.name, bought | {is_short: -food.needed}, high=0)
    more.rule(LINK, food.name, left | {is_short: most}, high=most)


def with_debts(programme: Programme, scheme: Scheme) -> tuple[Programme, float]:
    """Adds a column for each month's debt, and gives the sum that one of them stands for."""
    size = float(np.abs(programme.profit).max()) or 1.0
    interest = [-size * scheme.interest / 100] * len(MONTHS)
    return programme.with_columns(interest, high=scheme.credit / size), size


def purse_rules(
    programme: Programme,
    scheme: Scheme,
    outlets: OutletColumns,
    hires: dict[int, int | None],
    debts: tuple[int, float],
) -> list[Rule]:
    """For each month: the payments so far, less earlier takings and the debt, fit the purse.

    `hires` gives the month of each column that buys units of a limit, and `debts` the first of
    the debts' columns with its size.
    """
    paid, taken = np.zeros((2, programme.width, len(MONTHS)))
    flows = cash_flows(scheme)
    paid[: len(flows)], taken[: len(flows)] = [f.paid for f in flows], [f.taken for f in flows]
    for column, month in hires.items():
        paid[column] = -programme.profit[column] * np.array(hiring_shares(scheme, month))
    for column, amount in outlets.paid.items():
        paid[column] = amount * np.array(EVENLY)
    for column, (id_, amount) in outlets.unsold.items():
        taken[column] = -amount * np.array(sale_shares(scheme, *id_))
    out = (paid - taken).cumsum(axis=1) + taken
    # What is left of sums that cancel would look like a tiny use.
    out[np.abs(out) < 1e-12 * np.abs(out).max(axis=1, keepdims=True)] = 0.0
    rules, columns = [], np.arange(programme.width)
    for at, month in enumerate(purse_months(scheme)):
        out[debts[0] + at, at] = -debts[1]
        left = scheme.cash - scheme.home_spending * (at + 1) + sum(scheme.spending_cuts[: at + 1])
        rules.append(
            make_rule(LIMIT, in_month(CASH, MONTHS[month]), columns, out[:, at], high=left)
        )
    return rules


def with_outlets(programme: Programme, scheme: Scheme) -> tuple[Programme, OutletColumns]:
    columns = add_outlets(more := Additions(programme), scheme)
    if not outlets_of(scheme):
        return programme, columns
    return replace(more.added(columns.profit), fate_columns=columns.fates), columns


def with_more_cash(programme: Programme) -> Programme:
    """Adds a last column and a last rule, named Cash, for a further sum at the purse's start."""
    places = [programme.limits()[in_month(CASH, month)] for month in MONTHS]
    size, column = max(programme.rules[at].size for at in places), programme.width
    programme = programme.with_columns([0.0])
    for at in places:
        programme = programme.with_use(at, column, -size)
    return programme.with_rules([make_rule(LIMIT, CASH, [column], size)])
