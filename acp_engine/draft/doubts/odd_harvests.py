"""Doubts about what crops give: a by-product that would outlive its crop, or a stale copy."""

import math
import re
from functools import partial

from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.doubts.cell_doubt import Mend, setting_cells
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.edits.budget_edits import with_own_harvest_named
from acp_engine.draft.rows import Cell, number_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.markets import harvest_in
from acp_engine.model.name_kinds import has_phrase, is_food
from acp_engine.model.scheme import HARVEST, INCOME, Lever
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import amount, brief

_JOINED = re.compile(r"\s+(?:and|with|et|y|e|na)\s+|\s*[&+/]\s*", re.IGNORECASE)


def odd_harvests(slips: Slips) -> None:
    _incomes_that_are_harvests(slips)
    _intercrops_under_their_own_name(slips)
    _stale_yields(slips)
    _market_in_each_season(slips)


def _incomes_that_are_harvests(slips: Slips) -> None:
    scheme, lines = slips.sound, slips.draft.rows(COSTS)
    if not (scheme.years or any(change.lever == Lever.YIELD for change in scheme.what_ifs)):
        return
    by_item: dict[str, list[int]] = {}
    for at, line in enumerate(lines):
        if line.get("kind") == INCOME and number_in(line, "quantity") and "per" not in line:
            by_item.setdefault(fold(text_in(line, "item")), []).append(at)
    for places in by_item.values():
        crops = listed(list(dict.fromkeys(text_in(lines[at], "name") for at in places)))
        text = (
            f"{text_in(lines[places[0]], 'item')} is an income of {crops}, so it is earned in full "
            "even when the crop fails. As a harvest, it would follow the crop's yield."
        )
        cells: dict[tuple[int, str], Cell] = {(at, "kind"): HARVEST for at in places}
        # A harvest with no unit would be in tonnes.
        cells |= {(at, "unit"): "unit" for at in places if "unit" not in lines[at]}
        mend = setting_cells("Make it a harvest", COSTS, cells)
        slips.doubt(COSTS, places[0], "quantity", text, mends=[mend])


def _intercrops_under_their_own_name(slips: Slips) -> None:
    """Doubts "Maize and beans" with a line for Beans, whose own yield is then surely maize."""
    draft = slips.draft
    products = {fold(text_in(row, "name")): text_in(row, "name") for row in draft.rows(PRODUCTS)}
    products |= {name: each[0].product for name, each in draft.products.items()}
    for row, crop in slips.crops():
        own, *further = draft.harvests[row]
        parts = {fold(part) for part in _JOINED.split(crop.name)}
        left = parts - {fold(each.product) for each in further}
        if own.table is CROPS and len(parts) > len(left) == 1 and left <= products.keys():
            product = products[left.pop()]
            text = (
                f"{crop.name}: its own yield does not count as {product}, for food, markets or "
                "prices."
            )
            has_market = "market_size" in draft.rows(CROPS)[row]
            mend = Mend(f"It is {product}", partial(with_own_harvest_named, row, product))
            slips.doubt(CROPS, row, "name", text, mends=[] if has_market else [mend])


def _stale_yields(slips: Slips) -> None:
    """Doubts a crop's figure in a minimum of harvest, if it is not the crop's yield."""
    area = slips.sound.area
    for limit in (each for each in slips.draft.rows(LIMITS) if number_in(each, "at_least")):
        name, unit, key = (text_in(limit, each) for each in ("name", "unit", USE_KEY))
        # A minimum of protein or of manure is in tonnes too, and is no copy of a yield.
        for row, crop in (c for c in slips.crops() if is_food(name) or has_phrase(name, c[1].name)):
            typed = number_in(slips.draft.rows(CROPS)[row], key)
            harvest = harvest_in(unit, crop.sale, area.rate(crop.crop_yield))
            if typed and typed > 0 and harvest and not math.isclose(typed, harvest, rel_tol=1e-3):
                text = (
                    f"{name} counts {amount(typed, unit)} {area.one} of {crop.name}, whose yield "
                    f"is {amount(harvest, unit)}. The yield may have been changed without it."
                )
                slips.doubt(CROPS, row, key, text, {row: float(f"{harvest:.12g}")})


def _market_in_each_season(slips: Slips) -> None:
    crops, index = slips.draft.rows(CROPS), slips.draft.index
    stating: dict[str, list[int]] = {}
    for row, crop in slips.crops():
        if 0 < crop.market_size < math.inf:
            stating.setdefault(fold(crop.name), []).append(row)
    for first, *others in stating.values():
        seasons = list(dict.fromkeys(index.identities[row].season for row in (first, *others)))
        if len(seasons) < 2:
            continue
        name, size = text_in(crops[first], "name"), number_in(crops[first], "market_size") or 0.0
        text = (
            f"{name} has a Market size of {brief(size)} in {listed(seasons)}. That is planned as "
            f"{brief(size)} for the whole year, and not in each season."
        )
        once: dict[tuple[int, str], Cell] = {(row, "market_size"): None for row in others}
        once |= {
            (r, "surplus_price"): 0.0
            for r in others
            if "surplus_price" in crops[first] and "surplus_price" not in crops[r]
        }
        # A market belongs to a name, so each season's rows need their own.
        apart: dict[tuple[int, str], Cell] = {
            (row, "name"): f"{name} {index.identities[row].season}"
            for row in index.rows_of(CropRef(name))
        }
        mends = [
            setting_cells("It is for each season", CROPS, apart),
            setting_cells("It is for the year", CROPS, once),
        ]
        slips.doubt(CROPS, first, "market_size", text, mends=mends)
