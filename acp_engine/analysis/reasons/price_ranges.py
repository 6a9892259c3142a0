"""The prices between which a plan stays best, and the worth of each Max area, from slopes."""

import math

import numpy as np

from acp_engine.analysis.reasons.limit_worth import HAIR, Margins
from acp_engine.model.markets import markets_of
from acp_engine.model.plan import Plan
from acp_engine.model.programme import Floats
from acp_engine.model.reasons import Prices
from acp_engine.solvers.mixed import Patience

# Where limits tie, a slope takes a solve, whose time grows with the count of crops.
_CROPS_TIMES_SOLVES = 200_000
_WORTH_A_NEW_TABLEAU = 12


def prices_and_caps(
    plan: Plan, margins: Margins, capped: list[int], patience: Patience
) -> tuple[dict[int, Prices], dict[int, float]]:
    """The price range of each crop row whose market is not full, and each reached cap's worth."""
    markets, areas = markets_of(plan.scheme), plan.areas
    in_market = {row for market in markets for row in market.surplus_prices}
    in_full = {row for m in markets if m.is_full(plan.scheme, areas) for row in m.surplus_prices}
    rows = [r for r, crop in enumerate(plan.scheme.crops) if crop.crop_yield and r not in in_full]
    # A price that falls far enough meets the surplus price, and the slope no longer holds.
    wanted = (rows, [row for row in rows if row not in in_market], capped)
    up, down, cap = _slopes(plan, margins, wanted, patience).tolist()
    prices = {}
    for row in rows:
        crop = plan.scheme.crops[row]
        lowest = max(0.0, crop.price - down[row] / crop.crop_yield)
        prices[row] = Prices(
            None if row in in_market or math.isnan(down[row]) else lowest,
            None if math.isnan(up[row]) else crop.price + up[row] / crop.crop_yield,
        )
    return prices, {column: cap[column] for column in capped if cap[column] > margins.tilt}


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
