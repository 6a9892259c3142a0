"""A scheme as it stands just after the first planting, for planning a rescue.

It is an ordinary scheme, so the usual programme and audit serve. Each irrigated row that is in the
ground gets a dry twin, and the two share the area that was planted.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from acp_engine.model.hectare import per_hectare
from acp_engine.model.loosened import with_no_limit_on_cash, with_no_minimums
from acp_engine.model.markets import harvest_in
from acp_engine.model.outlets import value_of
from acp_engine.model.scheme import Crop, Lever, Product, Scheme, is_all_year
from acp_engine.model.stays import Stay, is_standing, stays_of
from acp_engine.model.what_if import WhatIf
from acp_engine.notation.dates import FIRST_DAYS, MONTHS, YEAR


@dataclass(frozen=True)
class AfterPlanting:
    """The scheme, whose first rows are the original ones, and how its rows belong together."""

    scheme: Scheme
    in_the_ground: frozenset[int]
    # The row of each dry twin, by the row that it stands beside.
    twins: dict[int, int]


def after_planting(
    scheme: Scheme, planted: Sequence[float], what_if: WhatIf, own_land: Collection[str] = ()
) -> AfterPlanting:
    """`scheme` has the what-if's changes. `own_land` names the plot types that a farmer stated."""
    in_the_ground = rows_in_the_ground(scheme, planted)
    scheme = with_no_minimums(scheme, own_land)
    crops, dry_crops, twins = [], list[Crop](), {}
    for row, crop in enumerate(scheme.crops):
        if row not in in_the_ground:
            crops.append(crop)
            continue
        # As a lock does, it ignores the planting step.
        sown = replace(crop, max_area=planted[row], smallest_planting=0.0, is_locked=True)
        if planted[row] and per_hectare(scheme)[row].water > 0:
            twins[row] = len(scheme.crops) + len(dry_crops)
            crops.append(sown)
            dry_crops.append(_dry_twin(scheme, sown))
        else:
            crops.append(replace(sown, min_area=planted[row]))
    products = tuple(_bought_when_short(scheme, each, what_if) for each in scheme.products)
    freed = replace(scheme, crops=(*crops, *dry_crops), products=products)
    return AfterPlanting(with_no_limit_on_cash(freed), in_the_ground, twins)


def rows_in_the_ground(scheme: Scheme, planted: Sequence[float]) -> frozenset[int]:
    """The rows whose planting time has passed, whether they were planted or not."""
    found = {row for row, crop in enumerate(scheme.crops) if is_all_year(crop.season)}
    for plot in scheme.plot_types:
        rows = [row for row, crop in enumerate(scheme.crops) if crop.plot_type == plot.name]
        if plot.is_by_date:
            found |= _standing_at_the_first_planting(scheme, rows, planted)
        else:
            first = next((each for each in plot.seasons if not is_all_year(each)), None)
            found |= {row for row in rows if scheme.crops[row].season == first}
    return frozenset(found)


def _standing_at_the_first_planting(
    scheme: Scheme, rows: list[int], planted: Sequence[float]
) -> set[int]:
    stays: dict[int, Stay] = {}
    for row in rows:
        stay = stays_of(scheme)[row]
        if stay and not is_standing(scheme.crops[row], stay):
            stays[row] = stay
    days = [stay.first for row, stay in stays.items() if planted[row]]
    if not days:
        days = [stay.first for stay in stays.values()]
    if not days:
        return set()
    start = FIRST_DAYS[MONTHS.index(scheme.cash_from)] if scheme.cash_from else 0
    earliest = min(days, key=lambda day: (day - start) % YEAR)
    return {row for row, stay in stays.items() if earliest in stay}


def _dry_twin(scheme: Scheme, crop: Crop) -> Crop:
    uses = dict(crop.uses)
    for limit in scheme.limits:
        # A use that is a copy of the yield goes with the harvest.
        harvest = harvest_in(limit.unit, crop.sale, crop.crop_yield)
        if harvest and math.isclose(uses.get(limit.name, 0.0), harvest):
            del uses[limit.name]
    return replace(crop, is_dry=True, crop_yield=0.0, uses=uses)


def _bought_when_short(scheme: Scheme, product: Product, what_if: WhatIf) -> Product:
    if not product.needed or product.buying_price is not None:
        return product
    price = value_of(scheme, product) * what_if.factor(Lever.PRICE, product.name)
    return replace(product, price_when_short=price)
