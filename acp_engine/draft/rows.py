"""A scheme as typed or read, mistakes and all. The window edits drafts; `checks` makes schemes."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.farmer_tables import (
    FARMERS,
    FOOD_OF,
    LAND_OF,
    LIMITS_OF,
    is_own_key,
    own_column,
    own_key,
)
from acp_engine.draft.columns.kinds import YES, Column, Dimension, Table, in_units
from acp_engine.draft.columns.limit_columns import USE, USE_KEY, use_columns
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SETTINGS, TABLES
from acp_engine.model.crop_index import CropIndex, CropRef, crop_index
from acp_engine.model.scheme import BY_DATE, HARVEST, INCOME, VALUE
from acp_engine.notation.measures import (
    HECTARE,
    TONNE,
    Measure,
    MeasureError,
    area_measure,
    sale_measure,
)
from acp_engine.notation.names import fold
from acp_engine.notation.stay_dates import without_year


@dataclass(frozen=True)
class Unreadable:
    """What stood in a cell that could not be read. It is kept so that nothing is lost."""

    text: str
    reason: str = field(compare=False)


Cell = float | str | Unreadable | None
Row = Mapping[str, Cell]
_KEYS = frozenset([USE_KEY, *(key for table in TABLES for key in table.by_key)])


class TypedHarvest(NamedTuple):
    """A harvest in a draft, and the row of Crops or of Costs that states it."""

    product: str
    sale: Measure
    table: Table
    row: int


@dataclass(frozen=True)
class Draft:
    """Rows of cells for each table. The settings are a table of one row. Never changed in place."""

    tables: Mapping[Table, tuple[Row, ...]] = field(default_factory=dict)

    @property
    def settings(self) -> Row:
        return self.rows(SETTINGS)[0]

    def rows(self, table: Table) -> tuple[Row, ...]:
        return self.tables.get(table) or (({},) if table is SETTINGS else ())

    @property
    def area(self) -> Measure:
        """The unit of the draft's areas. One that is mistyped is a fault, and stands as ha."""
        return area_measure(text_in(self.settings, "area_unit")) if self.has_known_area else HECTARE

    @cached_property
    def has_known_area(self) -> bool:
        try:
            area_measure(text_in(self.settings, "area_unit"))
        except MeasureError:
            return False
        return not isinstance(self.settings.get("area_unit"), Unreadable)

    @cached_property
    def has_sale_units(self) -> bool:
        """Whether any crop is sold by something other than the tonne."""
        return any(
            "sold_as" in crop and sale_measure_in(crop) != TONNE for crop in self.rows(CROPS)
        )

    @cached_property
    def is_rain_fed(self) -> bool:
        crops = self.rows(CROPS)
        return bool(crops) and all(crop.get("irrigated_fraction") == 0 for crop in crops)

    @cached_property
    def monthly_limits(self) -> frozenset[str]:
        """The folded names of the limits that hold month by month."""
        ticked = (limit for limit in self.rows(LIMITS) if limit.get("by_month") == YES)
        return frozenset(fold(text_in(r, "name")) for r in (*ticked, *self.rows(MONTHLY_USE))) - {
            ""
        }

    @cached_property
    def plots_by_date(self) -> frozenset[str]:
        """The folded names of the plot types that are planned by date."""
        plots = (p for p in self.rows(PLOT_TYPES) if fold(text_in(p, "seasons")) == fold(BY_DATE))
        return frozenset(fold(text_in(plot, "name")) for plot in plots)

    @cached_property
    def index(self) -> CropIndex:
        """The rows of Crops, mistakes and all."""
        return crop_index(tuple(map(_names_of, self.rows(CROPS))))

    @cached_property
    def budget_rows(self) -> list[list[int]]:
        """For each crop row, the rows of Costs that are in its budget."""
        return self.index.every_line(ref_in(COSTS, row) for row in self.rows(COSTS))

    @cached_property
    def harvests(self) -> list[list[TypedHarvest]]:
        """For each crop row, what it gives: its own harvest, if any, and its Harvest lines."""
        lines, found = self.rows(COSTS), []
        for row, (crop, own) in enumerate(zip(self.rows(CROPS), self.budget_rows, strict=True)):
            further = [
                TypedHarvest(
                    text_in(lines[at], "item"), _sale(text_in(lines[at], "unit")), COSTS, at
                )
                for at in own
                if lines[at].get("kind") == HARVEST
            ]
            if not further or "crop_yield" in crop or "price" in crop:
                further.insert(
                    0, TypedHarvest(text_in(crop, "name"), sale_measure_in(crop), CROPS, row)
                )
            found.append(further)
        return found

    @cached_property
    def products(self) -> dict[str, list[TypedHarvest]]:
        """The harvests of each product, by its folded name."""
        found: dict[str, list[TypedHarvest]] = {}
        for harvest in (each for own in self.harvests for each in own if each.product):
            found.setdefault(fold(harvest.product), []).append(harvest)
        return found

    @cached_property
    def harvest_index(self) -> CropIndex:
        """Every harvest, as a row that Years and What-ifs can name by its product."""
        rows = zip(self.index.identities, self.harvests, strict=True)
        return crop_index(tuple((h.product, i.season, i.plot_type) for i, own in rows for h in own))

    def sale_of(self, product: Row) -> Measure:
        """The unit of a row of Products: its own Sold as, or else that of its harvests."""
        harvests = self.products.get(fold(text_in(product, "name")))
        return (
            harvests[0].sale if harvests and "sold_as" not in product else sale_measure_in(product)
        )

    @cached_property
    def calendar_rows(self) -> list[int | None]:
        """For each crop row, its row of the Crop calendar, if it has one."""
        return self.index.closest_line(ref_in(CALENDAR, row) for row in self.rows(CALENDAR))

    def monthly_rows(self, limit: str) -> list[int | None]:
        """For each crop row, its row of Monthly use for this limit, if it has one."""
        return self._monthly_rows.get(fold(limit)) or [None] * len(self.rows(CROPS))

    @cached_property
    def _monthly_rows(self) -> dict[str, list[int | None]]:
        uses = [(fold(text_in(r, "name")), ref_in(MONTHLY_USE, r)) for r in self.rows(MONTHLY_USE)]
        return {
            limit: self.index.closest_line(ref if name == limit else None for name, ref in uses)
            for limit in self.monthly_limits
        }

    def is_by_date(self, crop: Row) -> bool:
        return fold(text_in(crop, "plot_type")) in self.plots_by_date

    def columns(self, table: Table) -> tuple[Column, ...]:
        """A table's columns, in the draft's own units."""
        columns = table.columns + (self._use_columns if table is CROPS else ())
        columns += self._own_columns if table is FARMERS else ()
        area, has_sale_units = self.area, table is CROPS and self.has_sale_units
        return tuple(in_units(column, area, has_sale_units) for column in columns)

    @cached_property
    def _use_columns(self) -> tuple[Column, ...]:
        in_budgets = {fold(text_in(line, "uses")) for line in self.rows(COSTS)}
        return use_columns(self.rows(LIMITS), self.monthly_limits | in_budgets)

    def own_columns_named(self, name: str) -> list[Column]:
        """Each thing of this name that a listed farmer could have of their own."""
        limits = (r for r in self.rows(LIMITS) if fold(text_in(r, "name")) == fold(name))
        plots = (r for r in self.rows(PLOT_TYPES) if fold(text_in(r, "name")) == fold(name))
        is_monthly = fold(name) in self.monthly_limits
        found = [
            own_column(LIMITS_OF, text_in(r, "name"), text_in(r, "unit"), is_monthly)
            for r in limits
        ]
        found += [own_column(LAND_OF, text_in(plot, "name")) for plot in plots]
        if harvests := self.products.get(fold(name)):
            stated = (r for r in self.rows(PRODUCTS) if fold(text_in(r, "name")) == fold(name))
            sale = self.sale_of(next(stated, {"name": name}))
            found.append(own_column(FOOD_OF, harvests[0].product, sale.text))
        return found

    @cached_property
    def _own_columns(self) -> tuple[Column, ...]:
        """One for each limit, plot type and row of Products, and for any other in use."""
        kinds = ((LIMITS_OF, LIMITS), (LAND_OF, PLOT_TYPES), (FOOD_OF, PRODUCTS))
        keys = [own_key(kind, text_in(row, "name")) for kind, t in kinds for row in self.rows(t)]
        keys += sorted(filter(is_own_key, set[str]().union(*self.rows(FARMERS))))
        columns = []
        for kind, _, name in (key.partition(":") for key in dict.fromkeys(keys)):
            named = (c for c in self.own_columns_named(name) if c.key == own_key(kind, name))
            columns += [next(named, own_column(kind, name))] if name else []
        return tuple(columns)

    def column(self, table: Table, key: str, row: Row | None = None) -> Column:
        """One column. With a row, it also knows the unit that the row states."""
        column = {each.key: each for each in self.columns(table)}[key]
        unit = text_in(row or {}, "unit")
        if row and column.harvest_power:
            return replace(column, sold_as=sale_measure_in(row))
        if table is PRODUCTS and row and column.is_number:
            sale = self.sale_of(row)
            return (
                replace(column, priced_per=sale.text)
                if column.is_money
                else replace(column, counts=sale.text)
            )
        if key == "quantity" and row and "per" in row:
            counts = "%" if row["per"] == VALUE else unit
            return replace(column, counts=counts, unit="", base_unit="", dimension=Dimension.NONE)
        if key == "quantity":
            return replace(column, counts=unit)
        if key in ("unit_price", "extra_price"):
            is_lump_sum = key == "unit_price" and not (row or {}).keys() & {"quantity", "per"}
            return replace(column, priced_per=unit or (self.area.name if is_lump_sum else ""))
        return column

    def used_columns(self, table: Table) -> tuple[Column, ...]:
        """A table's columns, less the advanced ones and a rain-fed scheme's water while blank."""
        rows = self.rows(table)
        return tuple(
            column
            for column in self.columns(table)
            if not (column.advanced or (column.is_water and self.is_rain_fed))
            or any(row.get(column.key) is not None for row in rows)
        )

    def with_rows(self, table: Table, rows: Iterable[Row]) -> "Draft":
        """The draft with one table's rows replaced. Raises KeyError for a key of no column."""
        rows = tuple(self._keyed(list(rows)) if table is LIMITS else rows)
        for key in set[str]().union(*rows) - table.by_key.keys():
            if not _is_added_key(table, key):
                raise KeyError(f"{table.sheet} has no column with the key {key!r}.")
        tables = {**self.tables, table: tuple(map(_without_blanks, rows))}
        if not rows:
            # So that a draft whose table was emptied equals one that never had it.
            del tables[table]
        return Draft(tables)

    def with_settings(self, settings: Row) -> "Draft":
        return self.with_rows(SETTINGS, [{**self.settings, **settings}])

    def _keyed(self, limits: list[Row]) -> Iterator[Row]:
        """Gives each new or copied limit a key that no cell of any crop has."""
        taken = {key for crop in self.rows(CROPS) for key in crop}
        taken |= {text_in(limit, USE_KEY) for limit in limits}
        free = (key for number in count() if (key := f"{USE}{number}") not in taken)
        seen = {""}
        for limit in limits:
            key = text_in(limit, USE_KEY)
            yield {**limit, USE_KEY: next(free)} if key in seen else limit
            seen.add(key)


def _is_added_key(table: Table, key: str) -> bool:
    """Whether a key is of a column that the scheme's own names add to a table."""
    if table is FARMERS:
        return is_own_key(key)
    return key == USE_KEY if table is LIMITS else table is CROPS and key.startswith(USE)


def _without_blanks(row: Row) -> Row:
    # An unchanged row is shared between drafts, which keeps a long undo history small.
    if None not in row.values():
        return row
    return {key: cell for key, cell in row.items() if cell is not None}


def text_in(row: Row, key: str) -> str:
    cell = row[key] if key in row else _blank(key)
    return cell if isinstance(cell, str) else ""


def number_in(row: Row, key: str) -> float | None:
    cell = row[key] if key in row else _blank(key)
    return cell if isinstance(cell, float) else None


def _blank(key: str) -> Cell:
    """A blank cell. A misspelt key must not pass for one, so it raises KeyError."""
    if key not in _KEYS and not (key.startswith(USE) or is_own_key(key)):
        raise KeyError(f"No table has a column with the key {key!r}.")
    return None


def is_cost(line: Row) -> bool:
    """Whether a budget line is a cost, and not an income or a harvest."""
    return line.get("kind") not in (INCOME, HARVEST)


def season_label(crop: Row) -> str:
    """A crop row's Season. On land by date, where that may be blank, its first day stands in."""
    return text_in(crop, "season") or without_year(text_in(crop, "from_date"))


def ref_in(table: Table, row: Row) -> CropRef:
    """The crop rows that a row of another table names, or a row of Crops' own identity."""
    if table is CROPS:
        return CropRef(*_names_of(row))
    crop = text_in(row, table.crop_row_key)
    return CropRef(crop, text_in(row, "season"), text_in(row, "plot_type"))


def cells_naming(table: Table, ref: CropRef) -> dict[str, Cell]:
    """The cells that make a row of this table name those crop rows."""
    names = {table.crop_row_key: ref.crop, "season": ref.season, "plot_type": ref.plot_type}
    return {key: name or None for key, name in names.items()}


def _names_of(crop: Row) -> tuple[str, str, str]:
    return text_in(crop, "name"), season_label(crop), text_in(crop, "plot_type")


def sale_measure_in(crop: Row) -> Measure:
    """What a row is sold as. A mistyped unit is a fault, and stands as one with no weight."""
    return _sale(text_in(crop, "sold_as"))


def _sale(text: str) -> Measure:
    try:
        return sale_measure(text)
    except MeasureError:
        return sale_measure("unit")
