"""The one place where the officer's units meet the engine's hectares and tonnes.

A draft holds its figures as they were typed. A scheme holds them converted.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import (
    FARMERS,
    LAND_OF,
    LIMITS_OF,
    OWN_KINDS,
    PHRASES,
    own_key,
)
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.kinds import YES, Column, Kind, Table
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SEASONS, SETTINGS, TABLES
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.draft.rows import Cell, Draft, Row, sale_measure_in, text_in
from acp_engine.model.scheme import VALUE, Crop, Lever, Scheme
from acp_engine.notation import units
from acp_engine.notation.measures import Measure, MeasureError, area_measure
from acp_engine.notation.names import fold, split_list
from acp_engine.notation.stay_dates import without_year
from acp_engine.notation.unit_words import is_same_unit

# The field of a scheme that holds each table.
RECORDS = {
    PLOT_TYPES: "plot_types",
    SEASONS: "season_dates",
    PRODUCTS: "products",
    LIMITS: "limits",
    ROTATION: "rotations",
    COSTS: "costs",
    CLIMATE: "climate",
    CALENDAR: "calendars",
    MONTHLY_USE: "monthly_uses",
    YEARS: "years",
    WHAT_IFS: "what_ifs",
    FARMERS: "listed",
    PHRASES: "phrases",
    DOUBTS: "doubt_notes",
}


def values_of(table: Table, row: Row, area: Measure) -> dict[str, Any]:
    """A sound row's values in the engine's units, with the defaults in its blanks."""
    row, values = _with_quantity(table, row), dict[str, Any]()
    for column in table.columns:
        cell = row.get(column.key)
        if isinstance(cell, float):
            cell = in_engine_units(table, row, column, cell, area)
        elif cell is not None and column.has_own_spelling:
            cell = read_cell(column, cell)
            cell = without_year(cell) if column.end and isinstance(cell, str) else cell
        values[column.key] = column.default if cell is None else cell
        if column.kind is Kind.YES_OR_NO:
            values[column.key] = cell == YES
    if table is COSTS and values["per"] == VALUE:
        values["unit_price"] = 0.0
    if table is FARMERS:
        values |= {kind: _own_figures(row, kind, area) for kind in OWN_KINDS}
    if table is ROTATION:
        values["crops"] = split_list(values["crops"])
    if table is YEARS:
        values["has_yield"] = "crop_yield" in row
    if table is MONTHLY_USE:
        values["months"] = tuple(values.pop(key) for key in MONTH_KEYS)
    return values


def _own_figures(farmer: Row, kind: str, area: Measure) -> dict[str, float]:
    scale = area.scale if kind == LAND_OF else 1
    return {
        key.partition(":")[2]: units.convert(cell, scale)
        for key, cell in farmer.items()
        if key.startswith(f"{kind}:") and isinstance(cell, float)
    }


def in_engine_units(table: Table, row: Row, column: Column, typed: float, area: Measure) -> float:
    return units.convert(typed, _scale(table, row, column, area))


def draft_of(scheme: Scheme) -> Draft:
    draft = Draft().with_rows(SETTINGS, [_row(SETTINGS, vars(scheme))])
    if scheme.is_rain_fed:
        unused = (c.key for c in SETTINGS.columns if c.is_water)
        blank = {key for key in unused if getattr(scheme, key) in (0, SETTINGS[key].default)}
        draft = draft.with_settings(dict.fromkeys(blank - {"water_quota", "water_volume"}))
    for table, name in RECORDS.items():
        if records := getattr(scheme, name):
            draft = draft.with_rows(table, [_row(table, vars(record)) for record in records])
    keys = {text_in(limit, "name"): text_in(limit, USE_KEY) for limit in draft.rows(LIMITS)}
    draft = draft.with_rows(CROPS, (_crop_row(crop, keys) for crop in scheme.crops))
    for table in draft.tables:
        columns, area = draft.columns(table), draft.area
        rows = (_as_typed(table, row, columns, area) for row in draft.rows(table))
        draft = draft.with_rows(table, rows)
    return draft


def with_area_unit(draft: Draft, unit: Cell) -> Draft:
    """The same scheme in another unit of area. Raises MeasureError for one that is not known."""
    old, new = draft.area, area_measure(unit if isinstance(unit, str) else "")
    changed = draft.with_settings({"area_unit": unit})
    # A mistyped unit never gave its figures a size, so mending it only names them.
    if old == new or not draft.has_known_area:
        return changed
    ratio = old.scale / new.scale
    # A limit that counts land, such as a share of it, changes its unit too.
    area_limits = {fold(text_in(r, "name")): r for r in draft.rows(LIMITS) if _counts_area(r, old)}
    for line in draft.rows(COSTS):
        area_limits.pop(fold(text_in(line, "uses")), None)
    in_area = {text_in(limit, USE_KEY) for limit in area_limits.values()}
    for table in (table for table in TABLES if table in draft.tables):
        columns = [column for column in draft.columns(table) if column.key not in in_area]
        rows = []
        for row in changed.rows(table):
            row = _with_quantity(table, row)
            powers = {column.key: _area_power(table, row, column) for column in columns}
            if table is LIMITS and fold(text_in(row, "name")) in area_limits:
                row = {**row, "unit": new.plural}
                powers |= {"at_least": 1, "at_most": 1, "extra_price": -1}
            if table is MONTHLY_USE and fold(text_in(row, "name")) in area_limits:
                powers |= {key: powers[key] + 1 for key in MONTH_KEYS}
            if table is FARMERS:
                powers |= {own_key(LIMITS_OF, name): 1 for name in area_limits}
            rows.append(
                {key: _times(cell, ratio ** powers.get(key, 0)) for key, cell in row.items()}
            )
        changed = changed.with_rows(table, rows)
    return changed


def _scale(table: Table, row: Row, column: Column, area: Measure) -> Fraction | int:
    scale: Fraction | int = 1
    if area.size != 1 and (power := _area_power(table, row, column)):
        scale = area.scale**power
    if column.harvest_power and "sold_as" in row:
        scale *= sale_measure_in(row).scale ** column.harvest_power
    return scale


def _area_power(table: Table, row: Row, column: Column) -> int:
    if table is WHAT_IFS and column.key == "value":
        return int(read_cell(WHAT_IFS["lever"], row.get("lever")) in (Lever.LOCK, Lever.OWN))
    if table is MONTHLY_USE and column.is_number:
        return -1 if "crop" in row else 0
    if table is COSTS and "per" in row:
        return 0
    is_lump_sum = table is COSTS and column.key == "unit_price" and "quantity" not in row
    return -1 if is_lump_sum else column.area_power


def _with_quantity(table: Table, row: Row) -> Row:
    """A budget line with its blank Quantity as 1, if it counts something.

    One bag an acre is not one bag a hectare, and its price is the same in both.
    """
    is_counted = table is COSTS and ("unit" in row or "uses" in row)
    return {"quantity": 1.0, **row} if is_counted else row


def _counts_area(limit: Row, area: Measure) -> bool:
    unit = text_in(limit, "unit")
    try:
        return bool(unit) and (is_same_unit(unit, area.name) or area_measure(unit) == area)
    except MeasureError:
        return False


def _as_typed(table: Table, row: Row, columns: Sequence[Column], area: Measure) -> Row:
    if area.size == 1 and "sold_as" not in row:
        return row
    scales = {column.key: Fraction(_scale(table, row, column, area)) for column in columns}
    return {key: _times(cell, 1 / scales.get(key, Fraction(1))) for key, cell in row.items()}


def _times(cell: Cell, factor: Fraction) -> Cell:
    return units.convert_neatly(cell, factor) if isinstance(cell, float) else cell


def _crop_row(crop: Crop, use_keys: dict[str, str]) -> Row:
    values = vars(crop) | {"net_irrigation": None}
    if crop.is_net_irrigation and not crop.rainfall:
        values |= {"net_irrigation": crop.water_requirement}
        values |= {"water_requirement": None, "rainfall": None}
    if not crop.has_other_costs and not crop.other_costs:
        values["other_costs"] = None
    if not crop.has_own_harvest:
        values |= {"crop_yield": None, "price": None}
    typed = {**dict.fromkeys(crop.zero_uses, 0.0), **crop.uses}
    uses = {use_keys[name]: float(use) for name, use in typed.items() if name in use_keys}
    return _row(CROPS, values) | uses


def _row(table: Table, values: dict[str, Any]) -> dict[str, Cell]:
    if table is MONTHLY_USE:
        values = values | dict(zip(MONTH_KEYS, values["months"], strict=True))
    if table is COSTS and values["per"] == VALUE and not values["unit_price"]:
        values = values | {"unit_price": None}
    if table is YEARS and not values["has_yield"]:
        values = values | {"crop_yield": None}
    cells = ((column.key, _cell(column, values[column.key])) for column in table.columns)
    row: dict[str, Cell] = {key: cell for key, cell in cells if cell is not None}
    for kind in OWN_KINDS if table is FARMERS else ():
        row |= {own_key(kind, name): float(figure) for name, figure in values[kind].items()}
    return row


def _cell(column: Column, value: Any) -> Cell:
    if value is None or value == "":
        return None
    if column.kind is Kind.YES_OR_NO:
        return YES if value else None
    if not column.is_number:
        text = ", ".join(value) if isinstance(value, tuple | list) else str(value)
        return None if text == column.default else text
    is_default = value == column.default and (column.advanced or math.isinf(value))
    return None if is_default else float(value)
