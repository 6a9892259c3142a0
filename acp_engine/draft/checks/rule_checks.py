"""The checks on named limits, the crops' markets and smallest plantings."""

import math

from acp_engine.draft.checks.faults import Inspection, subject
from acp_engine.draft.columns.limit_columns import LONGEST_NAME, RESERVED, USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.rows import Row, number_in, sale_measure_in, text_in
from acp_engine.model.markets import is_tonnes
from acp_engine.notation.names import fold, quoted
from acp_engine.notation.number_format import in_full


def check_rules(inspection: Inspection) -> None:
    _check_limits(inspection)
    _check_markets(inspection)
    for index, crop in enumerate(inspection.draft.rows(CROPS)):
        smallest, most = number_in(crop, "smallest_planting"), number_in(crop, "max_area")
        if smallest and most is not None and smallest > most and number_in(crop, "min_area"):
            message = (
                f"{subject(CROPS, crop)} must be planted, and its Smallest planting "
                f"({in_full(smallest)}) is above its Max area ({in_full(most)}). Lower the one or "
                "raise the other."
            )
            inspection.report(CROPS, index, "smallest_planting", message)


def _check_limits(inspection: Inspection) -> None:
    inspection.check_order(LIMITS, "at_least", "at_most")
    inspection.check_unique(LIMITS, lambda row: fold(text_in(row, "name")), "Rename one.")
    caps = (row for row in inspection.draft.rows(MONTHLY_USE) if "crop" not in row)
    capped_by_month = {fold(text_in(row, "name")) for row in caps if row.keys() & MONTH_KEYS}
    for index, limit in enumerate(inspection.draft.rows(LIMITS)):
        name = text_in(limit, "name")
        if fold(name) in RESERVED:
            message = (
                f"{quoted(name)} names a built-in column or limit. Give this one another name."
            )
            inspection.report(LIMITS, index, "name", message)
        elif len(name) > LONGEST_NAME:
            inspection.report(LIMITS, index, "name", f"Shorten this to {LONGEST_NAME} letters.")
        if "extra_price" in limit and "at_most" not in limit and fold(name) not in capped_by_month:
            message = (
                f"{subject(LIMITS, limit)} has an Extra price and no At most. Fill in what there "
                "is without buying, even if it is 0."
            )
            inspection.report(LIMITS, index, "at_most", message)
        if is_tonnes(text_in(limit, "unit")):
            _check_weights(inspection, name, text_in(limit, USE_KEY))


def _check_weights(inspection: Inspection, limit: str, key: str) -> None:
    for index, crop in enumerate(inspection.draft.rows(CROPS)):
        if crop.get(key) and (sale := sale_measure_in(crop)).size is None:
            message = (
                f"{subject(CROPS, crop)} is sold by the {sale.noun}, which has no weight, and "
                f'{limit} is counted in tonnes. Give Sold as a weight, as in "{sale.name} of 2 '
                'kg", or clear this cell. Count a limit that is not a harvest in kg.'
            )
            inspection.overrule(CROPS, index, key, message)


def _check_markets(inspection: Inspection) -> None:
    crops = inspection.draft.rows(CROPS)
    stating: dict[str, Row] = {}
    for crop in crops:
        if number_in(crop, "market_size") is not None:
            stating.setdefault(fold(text_in(crop, "name")), crop)
    for index, crop in enumerate(crops):
        first = stating.get(fold(text_in(crop, "name")), crop)
        if inspection.draft.harvests[index][0].table is not CROPS:
            for key in crop.keys() & {"market_size", "surplus_price"}:
                message = (
                    f"{subject(CROPS, crop)} has no harvest of its own to sell. Clear this cell, "
                    "and give its products their markets under Products."
                )
                inspection.report(CROPS, index, key, message)
            continue
        if first is crop and "surplus_price" not in crop:
            continue
        name, own, other = subject(CROPS, crop), sale_measure_in(crop), sale_measure_in(first)
        if own != other and not (own.size and other.size):
            message = (
                f"All rows of {name} share one market, which another row counts in {other.plural}. "
                "Give both the same Sold as, or a weight."
            )
            inspection.report(CROPS, index, "sold_as", message)
            continue
        ratio = float(other.scale / own.scale)
        size, shared = number_in(crop, "market_size"), number_in(first, "market_size")
        if size is not None and shared is not None and not math.isclose(size, shared * ratio):
            message = (
                f"All rows of {name} share one market, and another row makes it "
                f"{in_full(shared)} {other.plural}. Give the same Market size, or leave this "
                "one blank."
            )
            inspection.report(CROPS, index, "market_size", message)
        is_blank = "market_size" not in crop and "surplus_price" not in crop
        surplus = number_in(first if is_blank else crop, "surplus_price")
        surplus = surplus and surplus / (ratio if is_blank else 1)
        price = number_in(crop, "price")
        if surplus is not None and price is not None and surplus > price:
            source = ", from its other row" if is_blank else ""
            message = (
                f"{name}: Surplus price ({in_full(surplus, digits=9)}{source}) "
                f"is above Price ({in_full(price)}). "
                "Type a surplus price that is no more than the price."
            )
            inspection.report(CROPS, index, "surplus_price", message)
