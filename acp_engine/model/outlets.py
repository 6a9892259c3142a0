"""The products whose harvests a plan must share out between the home, a market and surplus."""

import math
from dataclasses import dataclass

from acp_engine.model.hectare import Harvest, HarvestId
from acp_engine.model.markets import Market, harvests_by_product, markets_of, sale_of
from acp_engine.model.scheme import Product, Scheme, once_for_a_scheme
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold

# For a harvest, how much of it is eaten and how much is surplus. The rest sells at its price.
Fates = dict[HarvestId, tuple[float, float]]


def for_food(product: str) -> str:
    """The name of the rule that a product's need is met."""
    return f"{product} for food"


@dataclass(frozen=True)
class Food:
    """The home's need of one product. Its figures are in tonnes, as a harvest's are."""

    name: str
    # Its row of Products, and the unit of that row.
    row: int
    sale: Measure
    needed: float
    # None if none may be bought in a usual year.
    buying_price: float | None
    value: float
    # What it costs in a rescue, which buys it only when it is short.
    rescue_price: float | None = None

    @property
    def may_be_bought(self) -> bool:
        return self.buying_price is not None or self.rescue_price is not None

    @property
    def price_when_short(self) -> float:
        """What is paid for food that a poor harvest leaves short."""
        if self.buying_price is not None:
            return self.buying_price
        return self.value if self.rescue_price is None else self.rescue_price


@dataclass(frozen=True)
class Outlet:
    """Where one product can go: to the home, to a market of some size, or to both."""

    name: str
    harvests: dict[HarvestId, Harvest]
    food: Food | None
    market: Market | None

    @property
    def market_size(self) -> float:
        return self.market.size if self.market else math.inf

    def surplus_price(self, id_: HarvestId) -> float:
        return self.market.surplus_prices[id_] if self.market else 0.0


@once_for_a_scheme
def outlets_of(scheme: Scheme) -> list[Outlet]:
    """Each food and, with a purse, each market, since it then matters whose harvest sells."""
    harvests = harvests_by_product(scheme)
    foods = {
        fold(product.name): _food(scheme, row, product)
        for row, product in enumerate(scheme.products)
        if product.needed and fold(product.name) in harvests
    }
    markets = {fold(market.name): market for market in markets_of(scheme)}
    names = {name: food.name for name, food in foods.items()}
    if scheme.cash_from:
        names |= {name: market.name for name, market in markets.items() if name not in foods}
    return [
        Outlet(name, harvests[key], foods.get(key), markets.get(key)) for key, name in names.items()
    ]


def foods_of(scheme: Scheme) -> list[Food]:
    return [outlet.food for outlet in outlets_of(scheme) if outlet.food]


def plain_markets(scheme: Scheme) -> list[Market]:
    """The markets of no outlet. Their surplus follows from the areas alone."""
    taken = {fold(outlet.name) for outlet in outlets_of(scheme)}
    return [market for market in markets_of(scheme) if fold(market.name) not in taken]


def value_of(scheme: Scheme, product: Product) -> float:
    """A product's Valued at, in its own unit. A blank is the lowest price of its harvests."""
    if product.valued_at is not None:
        return product.valued_at
    prices = (each.price for each in harvests_by_product(scheme)[fold(product.name)].values())
    return sale_of(scheme, product).rate(min(prices))


def _food(scheme: Scheme, row: int, product: Product) -> Food:
    sale = sale_of(scheme, product)
    price = None if product.buying_price is None else sale.count(product.buying_price)
    value = sale.count(value_of(scheme, product))
    when_short = None if product.price_when_short is None else sale.count(product.price_when_short)
    return Food(product.name, row, sale, sale.rate(product.needed), price, value, when_short)
