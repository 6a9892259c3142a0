"""A scheme with a what-if's changes made to its figures."""

import math
from dataclasses import replace

from acp_engine.model.hectare import HarvestId, harvests_of, per_hectare
from acp_engine.model.markets import harvest_in, harvests_by_product, markets_of, sale_of
from acp_engine.model.outlets import value_of
from acp_engine.model.own_scheme import whole_cash
from acp_engine.model.scheme import (
    HARVEST,
    VALUE,
    BudgetLine,
    Crop,
    Farmer,
    Lever,
    Limit,
    Product,
    Scheme,
    index_of,
)
from acp_engine.model.what_if import WhatIf
from acp_engine.model.years import AS_USUAL, Factors, naming_rows
from acp_engine.notation.names import fold


def changed(scheme: Scheme, what_if: WhatIf, usual_water: float) -> Scheme:
    """The scheme with a what-if's changes, apart from its locks.

    If nothing limits its water, less water means less than `usual_water`.
    """
    factors = factors_of(scheme, what_if)
    cash, floor = what_if.value(Lever.CASH), what_if.value(Lever.WORST_YEAR)
    moved = replace(
        _with_water(scheme, what_if, usual_water),
        crops=tuple(
            _changed_crop(scheme, row, what_if, factors) for row in range(len(scheme.crops))
        ),
        costs=_changed_lines(scheme, what_if, factors),
        limits=tuple(_changed_limit(scheme, limit, what_if) for limit in scheme.limits),
        products=tuple(_changed_product(scheme, each, what_if) for each in scheme.products),
        cash=scheme.cash if cash is None else cash,
        listed=scheme.listed if cash is None else _with_cash_scaled(scheme, cash),
        worst_year=scheme.worst_year if floor is None else floor,
        what_ifs=(),
    )
    return _with_surplus_capped(scheme, moved)


def locked(scheme: Scheme, what_if: WhatIf) -> Scheme:
    """The scheme with a what-if's locks. A lock overrides the crop's own bounds."""
    for row, area in what_if.areas(Lever.LOCK, scheme).items():
        scheme = scheme.with_crop(
            row, min_area=area, max_area=area, smallest_planting=0.0, is_locked=True
        )
    return scheme


def factors_of(scheme: Scheme, what_if: WhatIf) -> Factors:
    """What a what-if multiplies each harvest's yield and price by, as a year does."""
    yields, prices = (what_if.only(lever).changes for lever in (Lever.YIELD, Lever.PRICE))
    factors: Factors = {}
    for id_, (by_crop, by_product) in naming_rows(scheme, [each.ref for each in yields]).items():
        closest = by_product if by_crop is None else by_crop
        factors[id_] = (1.0 if closest is None else yields[closest].value / 100, 1.0)
    for id_, (_, by_product) in naming_rows(scheme, [each.ref for each in prices]).items():
        if by_product is not None:
            factors[id_] = (factors.get(id_, AS_USUAL)[0], prices[by_product].value / 100)
    return factors


def _with_cash_scaled(scheme: Scheme, cash: float) -> tuple[Farmer, ...]:
    """The listed farmers, with their own cash moved as the scheme's is."""
    before = whole_cash(scheme)
    return tuple(
        replace(each, cash=_times(each.cash, cash / before) if before else None)
        if each.cash is not None
        else each
        for each in scheme.listed
    )


def _with_water(scheme: Scheme, what_if: WhatIf, usual_water: float) -> Scheme:
    water, rain = what_if.factor(Lever.WATER), what_if.factor(Lever.RAINFALL)
    quota, volume = _times(scheme.water_quota, water), _times(scheme.water_volume, water)
    if math.isinf(scheme.water_available) and water < 1 and not scheme.is_rain_fed:
        volume = _times(usual_water, water)
    if (amount := what_if.value(Lever.WATER_VOLUME)) is not None:
        quota, volume = math.inf, amount
    climate = (
        replace(
            m, rainfall=_times(m.rainfall, rain), water_available=_times(m.water_available, water)
        )
        for m in scheme.climate
    )
    return replace(scheme, water_quota=quota, water_volume=volume, climate=tuple(climate))


def _changed_crop(scheme: Scheme, row: int, what_if: WhatIf, factors: Factors) -> Crop:
    crop, rain = scheme.crops[row], what_if.factor(Lever.RAINFALL)
    share, price = factors.get((row, 0), AS_USUAL) if crop.has_own_harvest else AS_USUAL
    if share == price == rain == 1:
        return crop
    # A use that is a copy of the yield, as in a food minimum, moves with it.
    uses = dict(crop.uses)
    for limit in scheme.limits:
        harvest = harvest_in(limit.unit, crop.sale, crop.crop_yield)
        if harvest and math.isclose(uses.get(limit.name, 0.0), harvest):
            uses[limit.name] = _times(uses[limit.name], share)
    return replace(
        crop,
        price=_times(crop.price, price),
        crop_yield=_times(crop.crop_yield, share),
        rainfall=crop.rainfall and _times(crop.rainfall, rain),
        uses=uses,
    )


def _changed_lines(scheme: Scheme, what_if: WhatIf, factors: Factors) -> tuple[BudgetLine, ...]:
    """The budget lines. A shared Harvest line that moves for only some of its rows is split."""
    by_line: dict[int | None, list[HarvestId]] = {}
    for id_, harvest in harvests_of(scheme).items():
        by_line.setdefault(harvest.line, []).append(id_)
    lines = []
    for at, line in enumerate(scheme.costs):
        moves = {row: factors.get((row, k), AS_USUAL) for row, k in by_line.get(at, ())}
        if line.kind != HARVEST:
            lines.append(_repriced(line, what_if.factor(Lever.ITEM_PRICE, line.item)))
        elif len(set(moves.values())) <= 1:
            lines.append(_moved_harvest(line, *next(iter(moves.values()), AS_USUAL)))
        else:
            for row, move in moves.items():
                ref = index_of(scheme).ref_for(row)
                own = replace(line, season=ref.season, plot_type=ref.plot_type)
                lines.append(_moved_harvest(own, *move))
    return tuple(lines)


def _repriced(line: BudgetLine, factor: float) -> BudgetLine:
    if factor == 1:
        return line
    if line.per == VALUE:
        return replace(line, quantity=_times(line.quantity or 0.0, factor))
    return replace(line, unit_price=_times(line.unit_price, factor))


def _moved_harvest(line: BudgetLine, share: float, price: float) -> BudgetLine:
    quantity = _times(line.quantity or 0.0, share)
    return replace(line, quantity=quantity, unit_price=_times(line.unit_price, price))


def _changed_limit(scheme: Scheme, limit: Limit, what_if: WhatIf) -> Limit:
    """A limit's Extra price follows the item of its name, or items that all draw on it alike."""
    if limit.extra_price is None:
        return limit
    factor = what_if.factor(Lever.ITEM_PRICE, limit.name)
    name = fold(limit.name)
    items = {
        each.item for each in scheme.costs if name in (fold(each.uses), fold(each.paid_through))
    }
    of_items = {what_if.factor(Lever.ITEM_PRICE, item) for item in items}
    if factor == 1 and len(of_items) == 1:
        factor = of_items.pop()
    return replace(limit, extra_price=_times(limit.extra_price, factor))


def _changed_product(scheme: Scheme, product: Product, what_if: WhatIf) -> Product:
    """Its buying price follows its price. Its value as food stays, so a blank one is filled in."""
    if not any(fold(c.of) == fold(product.name) for c in what_if.only(Lever.PRICE).changes):
        return product
    factor = what_if.factor(Lever.PRICE, product.name)
    price = product.buying_price and _times(product.buying_price, factor)
    is_food = product.needed or product.buying_price is not None
    value = float(f"{value_of(scheme, product):.15g}") if is_food else product.valued_at
    return replace(product, buying_price=price, valued_at=value)


def _with_surplus_capped(before: Scheme, moved: Scheme) -> Scheme:
    """A surplus price falls only as far as it must to stay under a price that has fallen."""
    crops = [
        replace(crop, surplus_price=crop.price) if (crop.surplus_price or 0) > crop.price else crop
        for crop in moved.crops
    ]
    for market in markets_of(before):
        own = {
            row: min(price, crops[row].price)
            for (row, at), price in market.surplus_prices.items()
            if per_hectare(before)[row].harvests[at].line is None
        }
        # Rows that took the figure from another row now need their own.
        is_on_crops = any(before.crops[row].surplus_price for row in own)
        if is_on_crops and any(
            price != market.surplus_prices[row, 0] for row, price in own.items()
        ):
            for row, price in own.items():
                crops[row] = replace(crops[row], surplus_price=price)
    products = tuple(_capped(moved, product) for product in moved.products)
    return replace(moved, crops=tuple(crops), products=products)


def _capped(scheme: Scheme, product: Product) -> Product:
    harvests = harvests_by_product(scheme).get(fold(product.name), {}).values()
    best = sale_of(scheme, product).rate(max((each.price for each in harvests), default=math.inf))
    return replace(product, surplus_price=best) if (product.surplus_price or 0) > best else product


def _times(value: float, factor: float) -> float:
    """A figure times a factor, to fifteen digits, so that 60% of 8,417 is saved as 5,050.2."""
    return float(f"{value * factor:.15g}") if factor != 1 and math.isfinite(value) else value
