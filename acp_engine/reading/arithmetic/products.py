"""Finds the quantities and unit prices that stand as figures of their own, and multiplies them."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from acp_engine.reading.arithmetic.figures import Figure, Kind, Side, Term, crops_agreeing

# A yield or a price that is printed rounded moves their product by up to this share.
_ROUNDING = 0.01
_MOST_PRICES = 12
# Between units that are not both known to be weights: cents, quintals, tonnes and thousands.
_USUAL_SCALES = (1000.0, 100.0, 10.0, 0.1, 0.01, 0.001)


def amounts_among(figures: Sequence[Figure]) -> list[Term]:
    """The budget's amounts of money in their order, with each product in place of its factors."""
    products = _products(figures) or _unnamed_product(figures)
    used = {each for product in products for each in (product.figure, *product.factors)}
    amounts = [
        Term(figure, figure.values)
        for figure in figures
        if figure.kind is Kind.MONEY and figure not in used and any(figure.values)
    ]
    return sorted([*amounts, *products], key=lambda term: term.at)


def net_price_among(figures: Sequence[Figure]) -> tuple[Figure, Figure, Figure] | None:
    """A unit price that is an earlier one less another, and then those two."""
    prices = [each for each in figures if each.kind is Kind.UNIT_PRICE and any(each.values)]
    for gross, charge, net in combinations(prices[:_MOST_PRICES], 3):
        left = [one - other for one, other in zip(gross.values, charge.values, strict=True)]
        # The price less the cost of a tonne is a margin, and no price.
        if net.is_called_a_price and crops_agreeing(net.values, left, 2):
            return net, gross, charge
    return None


def _products(figures: Sequence[Figure]) -> list[Term]:
    free = [figure for figure in figures if any(figure.values)]
    quantities = [each for each in free if each.kind is Kind.QUANTITY]
    prices = [each for each in free if each.kind is Kind.UNIT_PRICE]
    harvests = [each for each in quantities if each.side is Side.INCOME]
    # A harvest's price may stand anywhere. Any other stands beside its quantity.
    pairs = [(quantity, price) for quantity in harvests or quantities for price in prices]
    pairs.sort(key=lambda pair: (abs(pair[0].at - pair[1].at), pair[0].at > pair[1].at))
    # The only price is the harvest's, though a break-even yield times it gives the costs.
    is_taken = bool(harvests) and len(prices) == 1 and prices[0].is_called_a_price
    if not is_taken:
        pairs += [(q, p) for q in quantities for p in prices if abs(q.at - p.at) == 1]
    products = []
    # A product that the file writes down shows which price goes with which quantity.
    for find in (_stated_product, _unstated_product):
        for quantity, price in pairs:
            if quantity not in free or price not in free:
                continue
            product = find(quantity, price, free)
            if product:
                products.append(product)
                free = [each for each in free if each not in (quantity, price, product.figure)]
    return products


def _stated_product(quantity: Figure, price: Figure, free: list[Figure]) -> Term | None:
    amounts = [each for each in free if each.kind is Kind.MONEY and not each.is_priced]
    amounts.sort(key=lambda each: abs(each.at - price.at))
    areas = [each for each in free if each.kind is Kind.AREA]
    for factors in ((quantity, price), *((quantity, price, area) for area in areas)):
        for scale, amount in _scales_and_amounts(quantity, price, amounts):
            is_a_cost = amount.side is Side.COST
            if is_a_cost and quantity.side is Side.INCOME and price.side is not Side.COST:
                continue
            if _is_product(amount, _multiplied(factors, scale)):
                return Term(amount, amount.values, factors=factors, scale=scale)
    return None


def _scales_and_amounts(
    quantity: Figure, price: Figure, amounts: list[Figure]
) -> Iterator[tuple[float, Figure]]:
    for amount in amounts:
        yield _scale(quantity, price), amount
    # A tenth of the sales may be a commission, so only an income shows another scale.
    for amount in amounts:
        if amount.side is Side.INCOME:
            yield from ((scale, amount) for scale in _USUAL_SCALES)


def _unstated_product(quantity: Figure, price: Figure, free: list[Figure]) -> Term | None:
    """A price is for the quantity beside it, and the only price is for the only harvest."""
    harvests = [f for f in free if f.kind is Kind.QUANTITY and f.side is Side.INCOME]
    prices = [f for f in free if f.is_called_a_price and f.side is not Side.COST]
    is_beside = price.at == quantity.at + 1 and price.side is not Side.RESULT
    if not is_beside and (harvests, prices) != ([quantity], [price]):
        return None
    scale = _scale(quantity, price)
    return Term(None, _multiplied((quantity, price), scale), factors=(quantity, price), scale=scale)


def _unnamed_product(figures: Sequence[Figure]) -> list[Term]:
    """With no unit or name to tell a harvest by, it is two figures that make the third."""
    if any(each.is_priced or each.kind is Kind.QUANTITY for each in figures):
        return []
    for (quantity, price), (_, amount) in pairwise(pairwise(figures)):
        factors = (quantity, price)
        are_unnamed = all(each.side is Side.UNKNOWN for each in factors)
        # Any figure is itself times 1.
        are_telling = all(set(each.values) - {0.0, 1.0} for each in factors)
        if are_unnamed and are_telling and _is_product(amount, _multiplied(factors, 1.0)):
            return [Term(amount, amount.values, factors=factors)]
    return []


def _scale(quantity: Figure, price: Figure) -> float:
    return quantity.kg / price.kg if quantity.kg and price.kg else 1.0


def _multiplied(factors: Sequence[Figure], scale: float) -> tuple[float, ...]:
    values = [scale] * len(factors[0].values)
    for factor in factors:
        values = [one * other for one, other in zip(values, factor.values, strict=True)]
    return tuple(values)


def _is_product(amount: Figure, products: Sequence[float]) -> bool:
    """Whether it is for most of the crops that have both."""
    pairs = [pair for pair in zip(amount.values, products, strict=True) if all(pair)]
    agreeing = sum(abs(stated - product) <= _ROUNDING * abs(stated) for stated, product in pairs)
    return 2 * agreeing > len(pairs)
