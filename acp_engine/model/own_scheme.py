"""A listed farmer's own scheme: their own figures, and a share of the scheme's for the rest."""

import math
import operator
from dataclasses import replace

from acp_engine.model.markets import harvests_by_product
from acp_engine.model.name_kinds import is_slow_to_bear
from acp_engine.model.scheme import (
    Change,
    Crop,
    Farmer,
    Lever,
    MonthlyUse,
    Product,
    Scheme,
    is_all_year,
)
from acp_engine.notation.names import fold

# A floor that no one can reach, so that each farmer's falls to their own highest.
SAFEST_FLOOR = 1e15
# A bound that is a whole number of steps must not lose one to the noise of another unit.
_NOISE = 1e-7


def whole_steps(least: float, most: float, step: float) -> tuple[float, float]:
    """The fewest and the most steps between two areas."""
    highest = math.floor(most / step + _NOISE) if math.isfinite(most) else math.inf
    return math.ceil(least / step - _NOISE), highest


def ignores_the_step(crop: Crop) -> bool:
    """Whether a farmer's share is not theirs to round: a lock, or trees that are kept standing."""
    return crop.is_locked or is_kept_standing(crop)


def is_kept_standing(crop: Crop) -> bool:
    is_fixed = crop.min_area == crop.max_area
    return crop.stands_already or (is_fixed and is_slow_to_bear(crop.name))


def own_scheme(scheme: Scheme, farmer: Farmer) -> Scheme:
    """Food and home spending are shared by heads, and all else by land."""
    by_land, by_head = farmer.area / scheme.total_area, 1 / (scheme.head_count or 1)
    cash = scheme.cash * by_land if farmer.cash is None else farmer.cash
    spent = scheme.home_spending * by_head if farmer.home_spending is None else farmer.home_spending
    plots = (
        replace(plot, min_area=own, max_area=own)
        if (own := farmer.land.get(fold(plot.name))) is not None
        else replace(plot, min_area=plot.min_area * by_land, max_area=plot.max_area * by_land)
        for plot in scheme.plot_types
    )
    limits = (
        replace(
            limit,
            at_least=limit.at_least * by_land,
            at_most=farmer.limits.get(fold(limit.name), limit.at_most * by_land),
        )
        for limit in scheme.limits
    )
    climate = (replace(m, water_available=m.water_available * by_land) for m in scheme.climate)
    return replace(
        scheme,
        listed=(),
        farmers=None,
        total_area=farmer.area,
        water_volume=scheme.water_volume * by_land,
        climate=tuple(climate),
        cash=cash,
        credit=scheme.credit * by_land if farmer.credit is None else farmer.credit,
        home_spending=spent,
        worst_year=scheme.worst_year * (1 if scheme.worst_year == SAFEST_FLOOR else by_land),
        plot_types=tuple(plots),
        crops=tuple(_own_crop(scheme, crop, by_land) for crop in scheme.crops),
        limits=tuple(limits),
        monthly_uses=tuple(_own_months(use, farmer, by_land) for use in scheme.monthly_uses),
        products=_own_products(scheme, farmer, by_land, by_head),
        what_ifs=tuple(_own_change(scheme, each, by_land, cash) for each in scheme.what_ifs),
    )


def _own_crop(scheme: Scheme, crop: Crop, share: float) -> Crop:
    bounds = {key: getattr(crop, key) * share for key in ("min_area", "max_area", "market_size")}
    return replace(crop, stands_already=is_in_a_grove(scheme, crop), **bounds)


def is_in_a_grove(scheme: Scheme, crop: Crop) -> bool:
    """Whether a crop takes years to bear, on a plot type that has no season but All year."""
    groves = (plot.name for plot in scheme.plot_types if all(map(is_all_year, plot.seasons)))
    return crop.plot_type in groves and is_slow_to_bear(crop.name)


def _own_months(use: MonthlyUse, farmer: Farmer, share: float) -> MonthlyUse:
    """A row of each month's At most gives way to a farmer's own figure."""
    if use.crop:
        return use
    has_own = fold(use.name) in farmer.limits
    return replace(
        use, months=tuple(None if has_own or m is None else m * share for m in use.months)
    )


def _own_products(
    scheme: Scheme, farmer: Farmer, by_land: float, by_head: float
) -> tuple[Product, ...]:
    unstated = farmer.food.keys() - {fold(each.name) for each in scheme.products}
    firsts = (next(iter(harvests_by_product(scheme)[name].values())) for name in sorted(unstated))
    return tuple(
        replace(
            each,
            market_size=each.market_size * by_land,
            needed=farmer.food.get(fold(each.name), each.needed * by_head),
        )
        for each in (*scheme.products, *(Product(h.product, h.sale.text) for h in firsts))
    )


def _own_change(scheme: Scheme, change: Change, by_land: float, own_cash: float) -> Change:
    lever, share = Lever(change.lever), by_land
    if lever is Lever.CASH and math.isfinite(own_cash) and (whole := whole_cash(scheme)):
        share = own_cash / whole
    return change if lever.is_percent else replace(change, value=change.value * share)


def whole_cash(scheme: Scheme) -> float:
    """The scheme's Cash available or, if that is blank, the sum of the list's."""
    own = math.fsum(each.count * (each.cash or 0.0) for each in scheme.listed)
    return scheme.cash if math.isfinite(scheme.cash) else own


def is_between_steps(scheme: Scheme, crop: Crop) -> bool:
    """Whether no whole number of steps fits a row's bounds. With a list, a minimum would fall."""
    step = 0.0 if scheme.listed or not crop.min_area else scheme.step_of(crop)
    return bool(step) and operator.gt(*whole_steps(crop.least_area, crop.max_area, step))
