"""How each year differed from a usual one, harvest by harvest."""

from collections.abc import Sequence
from typing import NamedTuple

from acp_engine.model.crop_index import CropRef
from acp_engine.model.hectare import HarvestId, harvest_index, harvests_of
from acp_engine.model.scheme import Scheme, index_of, once_for_a_scheme
from acp_engine.notation.names import fold

# For a harvest, what multiplies its yield and its prices.
Factors = dict[HarvestId, tuple[float, float]]
# Ends the name of a year that is not from records.
GUESS = "(guess)"
AS_USUAL = (1.0, 1.0)


class Followed(NamedTuple):
    """The rows of Years that one harvest's yield and price follow in one year, if any."""

    for_yield: int | None
    for_price: int | None


@once_for_a_scheme
def years_of(scheme: Scheme) -> dict[str, Factors]:
    """Each year's factors, in the order of the sheet. A harvest with none is as usual."""

    def factors(rows: Followed) -> tuple[float, float]:
        harvest = 100.0 if rows.for_yield is None else scheme.years[rows.for_yield].crop_yield
        price = 100.0 if rows.for_price is None else scheme.years[rows.for_price].price
        return harvest / 100, price / 100

    return {
        year: {id_: factors(rows) for id_, rows in followed.items()}
        for year, followed in year_rows(scheme).items()
    }


@once_for_a_scheme
def year_rows(scheme: Scheme) -> dict[str, dict[HarvestId, Followed]]:
    """For each year, the rows of Years that each harvest follows."""
    by_year: dict[str, list[int]] = {}
    for at, each in enumerate(scheme.years):
        by_year.setdefault(fold(each.name), []).append(at)
    found = {}
    for places in by_year.values():
        followed = {}
        for id_, rows in naming_rows(scheme, [scheme.years[at].ref for at in places]).items():
            by_crop, by_product = (None if at is None else places[at] for at in rows)
            has_yield = by_crop is not None and scheme.years[by_crop].has_yield
            followed[id_] = Followed(by_crop if has_yield else by_product, by_product)
        found[scheme.years[places[0]].name] = followed
    return found


def naming_rows(
    scheme: Scheme, refs: Sequence[CropRef]
) -> dict[HarvestId, tuple[int | None, int | None]]:
    """For each harvest that any of these names: the closest to its crop, and to its product."""
    by_crop, by_product = (
        index_of(scheme).closest_line(refs),
        harvest_index(scheme).closest_line(refs),
    )
    pairs = zip(harvests_of(scheme), by_product, strict=True)
    return {
        id_: (by_crop[id_[0]], at)
        for id_, at in pairs
        if at is not None or by_crop[id_[0]] is not None
    }


def buying_rows(scheme: Scheme, product: str) -> dict[str, int | None]:
    """For each year, the row of Years that a product's buying price follows, if any."""
    whole = CropRef(product).key
    rows = {fold(each.name): at for at, each in enumerate(scheme.years) if each.ref.key == whole}
    return {year: rows.get(fold(year)) for year in years_of(scheme)}


def buying_factor(scheme: Scheme, product: str, year: str) -> float:
    """What multiplies the price of food that is bought in one year."""
    row = _buying_rows(scheme)[fold(product)][year]
    return 1.0 if row is None else scheme.years[row].price / 100


@once_for_a_scheme
def _buying_rows(scheme: Scheme) -> dict[str, dict[str, int | None]]:
    return {fold(each.name): buying_rows(scheme, each.name) for each in scheme.products}
