"""Keeps a product's food and market as they were, when its crop rows change or go."""

from collections.abc import Iterable

from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Draft, Row, number_in, sale_measure_in, text_in
from acp_engine.notation.names import fold
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.notation.units import convert_neatly


def with_units_kept(before: Draft, after: Draft) -> Draft:
    """Fills in a product's blank Sold as, where its harvests have changed to another unit.

    Its figures were in their old unit, and 200 bags of food must not become 200 kg.
    """
    rows: list[Row] = []
    for product in after.rows(PRODUCTS):
        name = fold(text_in(product, "name"))
        if product in before.rows(PRODUCTS) and name in before.products and name in after.products:
            was, now = before.sale_of(product), after.sale_of(product)
            # A bag that is only given its weight is still the same bag.
            if not is_same_unit(was.name, now.name):
                product = {**product, "sold_as": was.text}
        rows.append(product)
    return after.with_rows(PRODUCTS, rows)


def with_markets_kept(draft: Draft, deleted_crops: Iterable[Row]) -> Draft:
    """Moves a deleted row's Market size to Products, if other rows still sell into that market."""
    for crop in deleted_crops:
        name = fold(text_in(crop, "name"))
        if "market_size" in crop and name in draft.products and not _has_a_market(draft, name):
            draft = _with_market_of(crop, draft)
    return draft


def _has_a_market(draft: Draft, name: str) -> bool:
    rows = (*draft.rows(CROPS), *draft.rows(PRODUCTS))
    return any("market_size" in row and fold(text_in(row, "name")) == name for row in rows)


def _with_market_of(crop: Row, draft: Draft) -> Draft:
    rows, sale = list(draft.rows(PRODUCTS)), sale_measure_in(crop)
    names = [fold(text_in(row, "name")) for row in rows]
    name = fold(text_in(crop, "name"))
    if name not in names:
        rows.append({"name": crop["name"], "sold_as": sale.text})
        names.append(name)
    at = names.index(name)
    ratio = sale.scale / draft.sale_of(rows[at]).scale
    market: dict[str, Cell] = {}
    for key, factor in (("market_size", ratio), ("surplus_price", 1 / ratio)):
        if (figure := number_in(crop, key)) is not None:
            market[key] = convert_neatly(figure, factor)
    rows[at] = {**market, **rows[at]}
    return draft.with_rows(PRODUCTS, rows)
