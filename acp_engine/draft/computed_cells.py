"""The figures that a table shows beside, or in place of, what was typed."""

import math

from acp_engine.draft.cell_entry import short_date
from acp_engine.draft.checks.review import Review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.kinds import Column, Dimension, Kind, Table, in_units
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.crop_dates import dates_from_calendar
from acp_engine.draft.rows import Draft, Row, number_in
from acp_engine.model.evapotranspiration import HARGREAVES, PENMAN_MONTEITH, method_of
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import figure, in_full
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


def amount_of(row: Row, table: Table) -> float | None:
    """What a budget line, or a crop's harvest, comes to, even while others have faults."""
    if table is CROPS:
        quantity, price = row.get("crop_yield"), number_in(row, "price")
    else:
        quantity, price = row.get("quantity", 1.0), number_in(row, "unit_price")
    return quantity * price if isinstance(quantity, float) and price is not None else None


def computed_value(
    draft: Draft, review: Review, table: Table, row: int, column: Column
) -> float | None:
    """The figure for a cell that holds nothing typed, if the rest of its row gives one."""
    if table is COSTS and column.key == "amount":
        return amount_of(draft.rows(COSTS)[row], COSTS)
    if table is CLIMATE and column.key == "et0":
        return review.estimates.get(row)
    hectare = review.hectares.get(row) if table is CROPS else None
    if hectare is None:
        return None
    if column.key in _COMPUTED_KEYS:
        return review.sound.area.rate(getattr(hectare, column.key))
    if hectare.months and column.key in _FROM_CLIMATE:
        return float(getattr(hectare, column.key))
    shared, sale = (
        review.markets.get(row, {}).get(column.key),
        review.sound.crops[review.places[row]].sale,
    )
    return shared and convert_neatly(shared, sale.scale**-column.harvest_power)


def computed_text(draft: Draft, review: Review, table: Table, row: int, column: Column) -> str:
    """A computed cell's text.

    One that stands where a figure could be typed says where it is from.
    """
    if column.end:
        date = dates_from_calendar(draft, row).get(column.key)
        return f"{short_date(date)} (cal.)" if date else ""
    value = computed_value(draft, review, table, row, column)
    if value is None:
        return ""
    if column.key == "water" and draft.rows(CROPS)[row].get("irrigated_fraction") == 0:
        return "rain-fed"
    if table is COSTS:
        return figure(value, 2)
    if column.key in _COMPUTED_KEYS:
        return figure(value, 2 if column.kind is Kind.MONEY and abs(value) < 100 else 0)
    if column.advanced:
        return f"{in_full(value)} (shared)"
    return f"{figure(value, 1)} (estimate)" if table is CLIMATE else f"{figure(value)} (climate)"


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
