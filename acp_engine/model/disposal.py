"""The audit's own reckoning of what is best sold, eaten or left as surplus, given the harvests."""

import math
from dataclasses import dataclass

from acp_engine.model.cash_flow import sale_shares
from acp_engine.model.hectare import HarvestId, harvests_of
from acp_engine.model.markets import Market
from acp_engine.model.outlets import Fates, Outlet
from acp_engine.model.scheme import Scheme
from acp_engine.model.years import AS_USUAL, Factors

_DUST = 1e-12


def unsold_in(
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


@dataclass
class _Lot:
    """One harvest being shared out."""

    id_: HarvestId
    price: float
    surplus_price: float
    surplus: float
    sold: float = 0.0
    eaten: float = 0.0

    @property
    def loss(self) -> float:
        return self.price - self.surplus_price


def best_fates(
    scheme: Scheme,
    outlet: Outlet,
    outputs: dict[HarvestId, float],
    factors: Factors,
    buying_price: float | None,
) -> Fates:
    """The sharing that earns most, leaving the purse aside. Of equals, the earliest is sold."""
    lots = []
    for id_, harvest in outlet.harvests.items():
        share, price = factors.get(id_, AS_USUAL)
        if output := outputs[id_] * share:
            lots.append(_Lot(id_, harvest.price * price, outlet.surplus_price(id_) * price, output))
    if scheme.cash_from:
        lots.sort(key=lambda lot: _lateness(scheme, lot.id_))
    room = outlet.market_size
    for lot in sorted(lots, key=lambda lot: -lot.loss):
        lot.sold = min(lot.surplus, room)
        lot.surplus, room = lot.surplus - lot.sold, room - lot.sold
    if outlet.food:
        _eat(lots, outlet.food.needed, math.inf if buying_price is None else buying_price)
    return {lot.id_: (lot.eaten, lot.surplus) for lot in lots}


def _lateness(scheme: Scheme, id_: HarvestId) -> float:
    shares = sale_shares(scheme, *id_)
    return sum(at * share for at, share in enumerate(shares)) if any(shares) else len(shares)


def _eat(lots: list[_Lot], needed: float, buying_price: float) -> None:
    """Meets the need from whatever is cheapest to give up, until buying is cheaper.

    That is a surplus, or a sale whose place in the market the best of the surplus then takes.
    """
    while needed > 0:
        spare = [lot for lot in lots if lot.surplus > 0]
        filler = max(spare, key=lambda lot: lot.loss, default=None)
        ways = [(lot.surplus_price, lot, False) for lot in reversed(spare)]
        regained = filler.loss if filler else 0.0
        ways += [(lot.price - regained, lot, True) for lot in reversed(lots) if lot.sold > 0]
        if not ways:
            return
        cost, lot, is_from_sales = min(ways, key=lambda way: way[0])
        if cost > buying_price * (1 + 1e-9):
            return
        if not is_from_sales:
            amount = min(needed, lot.surplus)
            lot.surplus -= amount
        else:
            amount = min(needed, lot.sold, filler.surplus if filler else math.inf)
            lot.sold -= amount
            if filler:
                filler.surplus, filler.sold = filler.surplus - amount, filler.sold + amount
        lot.eaten, needed = lot.eaten + amount, needed - amount
