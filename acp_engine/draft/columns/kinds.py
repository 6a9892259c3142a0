"""What a column and a table are. `tables.py` lists them."""

import re
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property, lru_cache
from typing import Literal

from acp_engine.draft.columns.links import (
    Link,
    Scope,
)
from acp_engine.notation.measures import HECTARE, TONNE, Measure

LARGEST = 1e12
YES = "Yes"


class Kind(Enum):
    """What a column's cells hold."""

    TEXT = auto()
    NUMBER = auto()
    MONEY = auto()
    LATITUDE = auto()
    DATE = auto()
    MONTH = auto()
    # A month, or a run of them.
    MONTHS = auto()
    YES_OR_NO = auto()
    CHOICE = auto()
    AREA_UNIT = auto()
    SALE_UNIT = auto()


class Dimension(Enum):
    """How a figure converts between units: by a power of the area unit, and one of Sold as."""

    NONE = (0, 0)
    AREA = (1, 0)
    PER_AREA = (-1, 0)
    HARVEST = (0, 1)
    YIELD = (-1, 1)
    PER_HARVEST = (0, -1)


@dataclass(frozen=True, repr=False)
class Column:
    """A column of a table, or a setting: its words, what it may hold, and how it converts."""

    key: str
    name: str
    help: str
    kind: Kind = Kind.NUMBER
    unit: str = ""
    dimension: Dimension = Dimension.NONE
    # What a blank lacks, as in "Tomato needs a price". Empty if the cell may be blank.
    needs: str = ""
    default: float | str | None = None
    low: float = 0.0
    high: float = LARGEST
    whole: bool = False
    # Kept out of the way, in the window and the workbook, until it is used.
    advanced: bool = False
    # For a named limit's column, the limit's unit. Its figures are for one hectare.
    counts: str | None = None
    # For the importer: a month's figure, which a header may say is "per month".
    monthly: bool = False
    # What a cell of Kind.CHOICE may say, or what is offered for a unit.
    choices: tuple[str, ...] = ()
    # For the first or last day of a stay, which end a bare month stands for.
    end: Literal["", "first", "last"] = ""
    # Of no use to a rain-fed scheme.
    is_water: bool = False
    # What the names in it stand for, if they are those of crops, limits and so on.
    links: tuple[Link, ...] = ()
    # The format version that a workbook with this column needs, to be read rightly.
    since_version: int = 1
    # Set by `in_units`: what `unit` was, and what its "ha" now stands for.
    base_unit: str = ""
    area: Measure = HECTARE
    # Set by `Draft.column` from a row: its Sold as, and the unit that its price is for.
    sold_as: Measure = TONNE
    priced_per: str = ""

    def __repr__(self) -> str:
        return f"Column({self.header!r})"

    def __hash__(self) -> int:
        return hash((self.key, self.name))

    @property
    def header(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit not in ("", "fraction") else self.name

    @property
    def is_number(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.MONEY, Kind.LATITUDE)

    @property
    def has_own_spelling(self) -> bool:
        """Whether its texts are kept in one spelling, as dates and choices are."""
        kinds = (Kind.DATE, Kind.MONTH, Kind.MONTHS, Kind.CHOICE, Kind.YES_OR_NO)
        return self.kind in kinds

    @property
    def is_money(self) -> bool:
        return self.kind is Kind.MONEY

    @property
    def engine_unit(self) -> str:
        return self.base_unit or self.unit

    @cached_property
    def area_power(self) -> int:
        """1 for an area, −1 for a figure for one unit of area, and otherwise 0."""
        return self.dimension.value[0]

    @cached_property
    def harvest_power(self) -> int:
        """1 for an amount of the row's harvest, −1 for a price of it, and otherwise 0."""
        return self.dimension.value[1]


@lru_cache(maxsize=4096)
def in_units(column: Column, area: Measure, has_sale_units: bool = False) -> Column:
    """The column as an officer reads it. With sale units, "t" is each row's own unit."""
    if area == HECTARE and not has_sale_units:
        return column
    words = {"ha": area.name, "hectare": area.noun, "hectares": area.plural}
    words["a hectare"] = area.one
    if has_sale_units and column.harvest_power:
        words |= {"t": "units", "per t": "per unit", "tonne": "unit", "tonnes": "units"}
    pattern = rf"\b(?:{'|'.join(sorted(words, key=len, reverse=True))})\b"
    unit, help_ = (
        re.sub(pattern, lambda found: words[found[0]], text) for text in (column.unit, column.help)
    )
    high = LARGEST if has_sale_units and column.harvest_power else column.high
    return replace(column, unit=unit, help=help_, high=high, base_unit=column.unit, area=area)


@dataclass(frozen=True)
class Table:
    """A sheet of the workbook: its name and its columns."""

    sheet: str
    # What one row is called in a sentence.
    row_name: str = field(compare=False)
    columns: tuple[Column, ...] = field(compare=False, repr=False)
    most_rows: int = field(compare=False, default=5000)
    optional: bool = field(compare=False, default=False)

    def __getitem__(self, key: str) -> Column:
        return self.by_key[key]

    @cached_property
    def by_key(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}

    @cached_property
    def crop_row_key(self) -> str:
        """The column that can name crop rows, with the Season and Plot type. Empty if none can."""
        for column in self.columns:
            if any(link.scope is Scope.CROP_ROWS for link in column.links):
                return column.key
        return ""

    @cached_property
    def crop_key(self) -> str:
        """The same, but empty where only some of the rows are about crops."""
        key = self.crop_row_key
        return key if key and self[key].links[0].only_if is None else ""
