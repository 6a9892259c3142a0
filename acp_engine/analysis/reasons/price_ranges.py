"""The prices between which a plan stays best, and the worth of each Max area, from slopes."""

import math

import numpy as np

from acp_engine.analysis.reasons.entry_price import price_moves_a_rule, priced_yield
from acp_engine.analysis.reasons.limit_worth import HAIR, Margins
from acp_engine.model.markets import markets_of
from acp_engine.model.plan import Plan
from acp_engine.model.programme import Floats
from acp_engine.model.reasons import Prices, Reasons
from acp_engine.solvers.mixed import Patience

# Where limits tie, a slope takes a solve, whose time grows with the count of crops.
_CROPS_TIMES_SOLVES = 200_000
_WORTH_A_NEW_TABLEAU = 12


def note_prices(
    reasons: Reasons, plan: Plan, margins: Margins, capped: list[int], patience: Patience
) -> dict[int, float]:
    """Notes the price range of each crop row whose market is not full.

    It gives the worth of each of the `capped` columns' upper bounds, which the same solves tell.
    """
    scheme, markets = plan.scheme, markets_of(plan.scheme)
    in_market = {id_ for market in markets for id_ in market.surplus_prices}
    in_full = {i for m in markets if m.is_full(scheme, plan.areas) for i in m.surplus_prices}
    yields = {row: priced_yield(scheme, row) for row in range(len(scheme.crops))}
    rows = [row for row in yields if yields[row] and (row, 0) not in in_full]
    rows = [row for row in rows if not price_moves_a_rule(scheme, row)]
    mixed = [row for row, crop in enumerate(scheme.crops) if not crop.has_own_harvest]
    # With a purse, what a rise is worth depends on the month in which it comes.
    mixed = [] if scheme.cash_from else mixed
    # A price that falls far enough meets the surplus price, and the slope no longer holds.
    wanted = (rows + mixed, [row for row in rows if (row, 0) not in in_market], capped)
    up, down, cap = _slopes(plan, margins, wanted, patience).tolist()
    for row in rows:
        price = scheme.crops[row].price
        lowest = max(0.0, price - down[row] / yields[row])
        reasons.prices[row] = Prices(
            None if (row, 0) in in_market or math.isnan(down[row]) else lowest,
            None if math.isnan(up[row]) else price + up[row] / yields[row],
        )
    reasons.margins_needed.update({row: up[row] for row in mixed if math.isfinite(up[row])})
    return {column: cap[column] for column in capped if cap[column] > margins.tilt}


def _slopes(
    plan: Plan, margins: Margins, wanted: tuple[list[int], ...], patience: Patience
) -> Floats:
    known = margins.slopes()
    is_wanted = np.zeros(known.shape, bool)
    for kind, columns in enumerate(wanted):
        is_wanted[kind, columns] = True
    for _ in range(_CROPS_TIMES_SOLVES // len(plan.plantings)):
        patience.check()
        open_ = np.argwhere(is_wanted & np.isnan(known))
        if not len(open_):
            break
        kind, column = open_[0].tolist()
        if kind == 2:
            known[kind, column] = margins.slope_of_cap(column)
        else:
            sign = 1 - 2 * kind
            slope = margins.slope(column, plan.plantings[column].area + sign * HAIR)
            known[kind, column] = math.inf if slope is None else max(0.0, -sign * slope)
        # That solve ended on another best basis, which may tell of many more columns.
        if len(open_) > _WORTH_A_NEW_TABLEAU:
            known = np.where(np.isnan(known), margins.slopes(), known)
    return known
