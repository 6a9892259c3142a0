"""The market that all harvests of one product share, and the limits that count a harvest."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from acp_engine.model.hectare import Harvest, HarvestId, harvests_of
from acp_engine.model.scheme import Product, Scheme, once_for_a_scheme
from acp_engine.notation import units
from acp_engine.notation.measures import Measure, MeasureError, sale_measure
from acp_engine.notation.names import fold
from acp_engine.notation.unit_words import is_same_unit


@dataclass(frozen=True)
class Market:
    """How much of a product sells at its price. Its figures are in tonnes, as a harvest's are."""

    name: str
    size: float
    # The unit in which its size was stated.
    sale: Measure
    # What a tonne of surplus fetches, for each harvest that sells here.
    surplus_prices: dict[HarvestId, float]
    # The first crop row that states the size. None if only Products does.
    stated_in: int | None
    # Its row of Products, if it has one.
    product_row: int | None

    def is_full(self, scheme: Scheme, areas: Sequence[float]) -> bool:
        harvests = harvests_of(scheme)
        output = sum(areas[id_[0]] * harvests[id_].output for id_ in self.surplus_prices)
        return output >= self.size * (1 - 1e-7)


@once_for_a_scheme
def harvests_by_product(scheme: Scheme) -> dict[str, dict[HarvestId, Harvest]]:
    """The harvests that give each product, by its folded name."""
    found: dict[str, dict[HarvestId, Harvest]] = {}
    for id_, harvest in harvests_of(scheme).items():
        found.setdefault(fold(harvest.product), {})[id_] = harvest
    return found


def sale_of(scheme: Scheme, product: Product) -> Measure:
    """The unit of a row of Products: its own Sold as, or else that of its harvests."""
    first = next(iter(harvests_by_product(scheme).get(fold(product.name), {}).values()), None)
    return first.sale if first and not product.sold_as else sale_measure(product.sold_as)


@once_for_a_scheme
def markets_of(scheme: Scheme) -> list[Market]:
    """A market for each product that has a size, on Crops or on Products."""
    in_crops: dict[str, int] = {}
    for row, crop in enumerate(scheme.crops):
        if math.isfinite(crop.market_size) and crop.has_own_harvest:
            in_crops.setdefault(fold(crop.name), row)
    in_products = {fold(product.name): at for at, product in enumerate(scheme.products)}
    markets = (
        _market(scheme, harvests, in_crops.get(name), in_products.get(name))
        for name in {**in_crops, **in_products}
        if (harvests := harvests_by_product(scheme).get(name))
    )
    return [market for market in markets if math.isfinite(market.size)]


def _market(
    scheme: Scheme,
    harvests: dict[HarvestId, Harvest],
    crop_row: int | None,
    product_row: int | None,
) -> Market:
    if crop_row is not None:
        crop = scheme.crops[crop_row]
        name, sale, size, shared = crop.name, crop.sale, crop.market_size, crop.surplus_price
    else:
        assert product_row is not None
        product = scheme.products[product_row]
        name, sale, shared = product.name, sale_of(scheme, product), None
        size = sale.rate(product.market_size)
    stated = None if product_row is None else scheme.products[product_row]
    for_all = None
    if stated and stated.surplus_price is not None:
        for_all = sale_of(scheme, stated).count(stated.surplus_price)

    def surplus_price(id_: HarvestId, harvest: Harvest) -> float:
        """A crop row's own figure, or else the product's, or else that of the row with the size."""
        crop, is_own = scheme.crops[id_[0]], harvest.line is None
        if is_own and crop.surplus_price is not None:
            return crop.surplus_price
        if for_all is not None:
            return for_all
        return 0.0 if is_own and math.isfinite(crop.market_size) else shared or 0.0

    prices = {id_: min(each.price, surplus_price(id_, each)) for id_, each in harvests.items()}
    return Market(name, size, sale, prices, crop_row, product_row)


def harvest_in(unit: str, sale: Measure, output: float) -> float | None:
    """A harvest in a limit's unit, if that unit counts it: a weight, or what the crop is sold as.

    A use that equals the crop's yield in such a limit is its yield, and follows it.
    """
    if not unit:
        return None
    try:
        counted_in = sale_measure(unit)
    except MeasureError:
        return None
    if counted_in.size and sale.size:
        return counted_in.count(output)
    if counted_in == sale or is_same_unit(unit, sale.name):
        return sale.count(output)
    return None


def is_tonnes(unit: str) -> bool:
    return bool(unit) and units.factor(unit, "t") == 1
