"""The figures that a table shows beside, or in place of, what was typed."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

from acp_engine.draft.cell_entry import short_date
from acp_engine.draft.checks.review import Review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS, FOOD_OF, LIMITS_OF, PHRASES, own_key
from acp_engine.draft.columns.kinds import Column, Dimension, Kind, Table, in_units
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.crop_dates import DATE_KEYS, dates_by_default
from acp_engine.draft.line_amounts import amount_of
from acp_engine.draft.rows import Cell, Draft, Row, text_in
from acp_engine.model.evapotranspiration import HARGREAVES, PENMAN_MONTEITH, method_of
from acp_engine.model.named_limits import held_limits
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.scheme import Scheme
from acp_engine.notation.languages import Wording
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import brief, figure, in_full
from acp_engine.notation.units import convert_neatly

COMPUTED = {
    CROPS: (
        Column(
            "water",
            "Water",
            "The irrigation that one hectare takes.",
            unit="m³/ha",
            dimension=Dimension.PER_AREA,
            is_water=True,
        ),
        Column(
            "cost",
            "Variable cost",
            "All the costs of one hectare.",
            Kind.MONEY,
            unit="per ha",
            dimension=Dimension.PER_AREA,
        ),
        Column(
            "margin",
            "Gross margin",
            "What one hectare sells for, less its variable cost.",
            Kind.MONEY,
            unit="per ha",
            dimension=Dimension.PER_AREA,
        ),
    ),
    COSTS: (
        Column(
            "amount",
            "Amount",
            "Quantity × unit price.",
            Kind.MONEY,
            unit="per ha",
            dimension=Dimension.PER_AREA,
        ),
    ),
}


_COMPUTED_KEYS = {column.key for column in COMPUTED[CROPS]}
_FROM_CLIMATE = ("water_requirement", "rainfall")


def computed_columns(draft: Draft, table: Table) -> tuple[Column, ...]:
    columns = (c for c in COMPUTED.get(table, ()) if not (c.is_water and draft.is_rain_fed))
    return tuple(in_units(column, draft.area) for column in columns)


def computed_value(
    draft: Draft, review: Review, table: Table, row: int, column: Column
) -> float | None:
    """The figure for a cell that holds nothing typed, if the rest of its row gives one."""
    if table is COSTS and column.key == "amount":
        return amount_of(draft.rows(COSTS)[row])
    if table is CLIMATE and column.key == "et0":
        return review.estimates.get(row)
    if table is FARMERS:
        return _share_for(review.sound, draft.rows(FARMERS)[row], column.key)
    hectare = review.hectares.get(row) if table is CROPS else None
    if hectare is None:
        return None
    if column.key in _COMPUTED_KEYS:
        return review.sound.area.rate(getattr(hectare, column.key))
    if hectare.months and column.key in _FROM_CLIMATE:
        return float(getattr(hectare, column.key))
    # A market's figure that another row states, in this row's own Sold as.
    shared = review.markets.get(row, {}).get(column.key)
    sale = review.sound.crops[review.places[row]].sale
    return shared and convert_neatly(shared, sale.scale if column.is_money else 1 / sale.scale)


def _share_for(scheme: Scheme, row: Row, key: str) -> float | None:
    """What a listed farmer gets for a figure that is left blank, if the scheme has one to share."""
    farmer = next((each for each in scheme.listed if each.name == row.get("name")), None)
    if farmer is None or key in row:
        return None
    own = own_scheme(replace(scheme, crops=(), costs=(), what_ifs=()), replace(farmer, food={}))
    shares = {"cash": own.cash, "credit": own.credit, "home_spending": own.home_spending}
    shares |= {own_key(LIMITS_OF, each.name): each.at_most for each in own.limits}
    shares |= {own_key(FOOD_OF, each.name): each.needed for each in own.products}
    share = shares.get(key)
    return share if share and math.isfinite(share) else None


def computed_text(draft: Draft, review: Review, table: Table, row: int, column: Column) -> str:
    """A computed cell's text.

    One that stands where a figure could be typed says where it is from.
    """
    if column.key in DATE_KEYS:
        dates, source = dates_by_default(draft, row) if table is CROPS else ({}, table)
        mark = "cal." if source is CALENDAR else "season"
        return f"{short_date(dates[column.key])} ({mark})" if column.key in dates else ""
    if table is PHRASES and column.key == "text":
        english = text_in(draft.rows(PHRASES)[row], "name")
        shipped = Wording(text_in(draft.settings, "language"), {})(english)
        return "" if shipped == english else shipped
    if table is CROPS and column.key == "crop_yield" and draft.harvests[row][0].table is COSTS:
        return "in its budget"
    value = computed_value(draft, review, table, row, column)
    if value is None:
        return ""
    if table is FARMERS:
        return f"{brief(value)} (share)"
    if column.key == "water" and draft.rows(CROPS)[row].get("irrigated_fraction") == 0:
        return "rain-fed"
    if table is COSTS:
        return figure(value, 2)
    if column.key in _COMPUTED_KEYS:
        return figure(value, 2 if column.kind is Kind.MONEY and abs(value) < 100 else 0)
    if column.key in ("market_size", "surplus_price"):
        return f"{in_full(value)} (shared)"
    return f"{figure(value, 1)} (estimate)" if table is CLIMATE else f"{figure(value)} (climate)"


def months_in_budget(review: Review, limit: str, crop_row: int) -> dict[str, Cell]:
    """What one unit of a sound crop row's area uses of a monthly limit, by month."""
    place, area = review.places.get(crop_row), review.sound.area
    uses = {
        MONTH_KEYS[held.month]: area.rate(held.uses[place])
        for held in held_limits(review.sound)
        if held.stated.name == limit and held.month is not None
        if place is not None and held.uses[place]
    }
    # The running total is rounded, so that twelve twelfths of 40 days still add up to 40.
    so_far = [0.0, *(float(f"{each:.4g}") for each in accumulate(uses.values()))]
    return {key: round(b - a, 9) for key, (a, b) in zip(uses, pairwise(so_far), strict=True)}


def et0_remark(review: Review) -> str:
    """Which method gives the ET0 of the months that leave it blank."""
    methods = {month.name: method_of(month) for month in review.sound.climate}
    full, rough = (
        [m for m in methods if methods[m] == way] for way in (PENMAN_MONTEITH, HARGREAVES)
    )
    if full and rough:
        return (
            f"ET0 is estimated by {PENMAN_MONTEITH}, but by {HARGREAVES} in {listed(rough, most=4)}"
            ", where the humidity, wind or sunshine is blank."
        )
    if rough:
        return (
            f"ET0 is estimated from the temperatures alone, by {HARGREAVES}. With humidity, wind "
            f"and sunshine it would be the closer {PENMAN_MONTEITH}."
        )
    return f"ET0 is estimated by {PENMAN_MONTEITH}." if full else ""


def blank_means(column: Column) -> str:
    if not isinstance(column.default, float):
        return column.default or ""
    return "no limit" if math.isinf(column.default) else in_full(column.default)
