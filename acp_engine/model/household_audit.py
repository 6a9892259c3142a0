"""The audit's reading of the food, and its walk through the purse month by month."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from acp_engine.model.cash_flow import EVENLY, cash_flows, hiring_shares, purse_months, sale_shares
from acp_engine.model.disposal import best_fates
from acp_engine.model.hectare import HarvestId
from acp_engine.model.named_limits import in_month
from acp_engine.model.outlets import Fates, Food, Outlet, for_food, outlets_of
from acp_engine.model.plan import CASH, FoodUse, LimitKind, LimitUse, Purse
from acp_engine.model.scheme import Scheme
from acp_engine.model.years import AS_USUAL, Factors
from acp_engine.notation.dates import MONTHS

_DUST = 1e-9


@dataclass(frozen=True)
class Sharing:
    """What comes of the harvests that have an outlet, in one year."""

    fates: Fates
    # By harvest, the money that it does not bring, and that less its value as food.
    unsold: dict[HarvestId, float]
    lost: dict[HarvestId, float]
    food: tuple[FoodUse, ...]

    @property
    def loss_on_food(self) -> float:
        return math.fsum(each.loss for each in self.food)


def shared_out(
    scheme: Scheme,
    outputs: dict[HarvestId, float],
    factors: Factors,
    price_factors: dict[str, float],
    given: Fates | None = None,
) -> Sharing:
    """Adds up the given fates, or else the best. `price_factors` move each food's buying price."""
    fates, unsold, lost, food = Fates(), {}, {}, []
    for outlet in outlets_of(scheme):
        dearer, need = price_factors.get(outlet.name, 1.0), outlet.food
        if given is None:
            price = None if not need or need.buying_price is None else need.buying_price * dearer
            own = best_fates(scheme, outlet, outputs, factors, price)
        else:
            own = {id_: given[id_] for id_ in outlet.harvests if id_ in given}
        for id_, (eaten, surplus) in own.items():
            price, factor = outlet.harvests[id_].price, factors.get(id_, AS_USUAL)[1]
            unsold[id_] = factor * (eaten * price + surplus * (price - outlet.surplus_price(id_)))
            lost[id_] = unsold[id_] - (eaten * need.value if need else 0.0)
        fates |= own
        if need:
            food.append(_food_use(need, math.fsum(eaten for eaten, _ in own.values()), dearer))
    return Sharing(fates, unsold, lost, tuple(food))


def _food_use(food: Food, grown: float, dearer: float) -> FoodUse:
    bought = food.needed - grown if food.needed - grown > _DUST * food.needed else 0.0
    return FoodUse(food, grown, bought, bought * food.price_when_short * dearer)


def food_limit(use: FoodUse) -> LimitUse:
    food, sale = use.food, use.food.sale
    met, needed = use.needed if food.may_be_bought else use.grown, sale.count(food.needed)
    return LimitUse(
        for_food(food.name), sale.plural, sale.count(met), needed, needed, kind=LimitKind.FOOD
    )


def missharings(outlet: Outlet, outputs: dict[HarvestId, float], fates: Fates) -> list[str]:
    """Sentences on fates that cannot be: more than was harvested, or than the market takes."""
    sold = [outputs[id_] - sum(fates.get(id_, ())) for id_ in outlet.harvests]
    slack = 1e-7 * max(1.0, *(outputs[id_] for id_ in outlet.harvests))
    is_sound = min(sold) >= -slack and math.fsum(sold) <= outlet.market_size + slack
    return [] if is_sound else [f"More {outlet.name} is eaten or sold than can be."]


def purse_of(
    scheme: Scheme, areas: Sequence[float], sharing: Sharing, hired: list[LimitUse]
) -> Purse:
    paid, taken = [scheme.home_spending] * len(MONTHS), [0.0] * len(MONTHS)

    for at, cut in enumerate(scheme.spending_cuts):
        paid[at] -= cut

    def add(months: list[float], amount: float, shares: list[float]) -> None:
        for at, share in enumerate(shares if amount else ()):
            months[at] += amount * share

    for area, flow in zip(areas, cash_flows(scheme), strict=True):
        add(paid, area, flow.paid)
        add(taken, area, flow.taken)
    for id_, unsold in sharing.unsold.items():
        add(taken, -unsold, sale_shares(scheme, *id_))
    for use in (use for use in hired if use.bought_for):
        add(paid, use.bought_for, hiring_shares(scheme, use.month_of[1] if use.month_of else None))
    add(paid, math.fsum(each.paid for each in sharing.food), EVENLY)
    held, balances = scheme.cash, []
    for payments, takings in zip(paid, taken, strict=True):
        balances.append(held - payments)
        held += takings - payments
    interest = scheme.interest / 100 * math.fsum(max(0.0, -each) for each in balances)
    debts = tuple(-each if each < -_DUST * max(1.0, *paid) else 0.0 for each in balances)
    months = tuple(purse_months(scheme))
    return Purse(months, tuple(paid), tuple(taken), tuple(balances), debts, interest)


def purse_limits(scheme: Scheme, purse: Purse) -> list[LimitUse]:
    """For each month: what has gone out beyond the earlier takings, against cash and credit."""
    return [
        LimitUse(
            in_month(CASH, MONTHS[month]),
            scheme.currency,
            scheme.cash - balance,
            scheme.cash + scheme.credit,
            month_of=(CASH, month),
            kind=LimitKind.PURSE,
        )
        for month, balance in zip(purse.months, purse.balances, strict=True)
    ]
