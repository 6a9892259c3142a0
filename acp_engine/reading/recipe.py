"""How a file is to be read, as plain and frozen data.

The detectors propose a recipe, and the officer's answers change what they propose. The reader,
the audit and the dialog know the file through its recipe alone.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.rows import Row
from acp_engine.notation.measures import HECTARE, Measure
from acp_engine.reading.entries import Entry, Place
from acp_engine.reading.formats.book import Sheet


class Fate(Enum):
    """What becomes of a field's figures."""

    # They go in the draft's column of that key.
    CELL = auto()
    # Each is a line of its crop's budget, or a new quantity for a line that the scheme has.
    LINE = auto()
    QUANTITY = auto()
    # The sum that holds for a crop's costs, and what is taken out of it.
    TOTAL = auto()
    TAKEN_OUT = auto()
    # The reading is compared with them.
    CHECK = auto()
    # They go to make another cell, as a bag's weight and the days to harvest do.
    AID = auto()
    # By the officer, or for a certain cause.
    LEFT_OUT = auto()
    # Nothing accounts for them, so the audit doubts them.
    NONE = auto()


@dataclass(frozen=True, eq=False)
class Role:
    """What one field of the file is, in which unit, and why."""

    header: str
    at: Entry
    column: Column | None
    fate: Fate
    unit: str = ""
    # In words for the officer. Empty if the header says it all.
    reason: str = ""
    # The id by which the officer can correct it, if they can, and all that it could be.
    id: str = ""
    senses: tuple[str, ...] = ()
    # The name of the budget lines that it gives.
    item: str = ""
    # It is a row of a budget, and not a column.
    is_an_item: bool = False
    is_in_total: bool = False
    # It is counted as a cost, though the file's own total misses it.
    is_missed: bool = False
    # It is the revenue of the crop's own harvest, without its by-products.
    is_main_sales: bool = False
    # Its header leaves no doubt of what it is.
    is_surely_named: bool = False
    # The file's own sums show what it is.
    is_proven: bool = False
    # Its header is just as the planner writes it.
    is_our_own: bool = False
    # The other columns, such as other years', of which this one takes the mean.
    twins: tuple["Role", ...] = ()

    @property
    def name(self) -> str:
        return self.header or self.at.place


class Conversion(NamedTuple):
    """How a written cell becomes one in the scheme's units."""

    # In the units that the cell is written in.
    column: Column
    # The decimal mark, or for a date whether the day or the month is first.
    mark: str | None = None
    # From the header's unit to the column's. A unit in the cell itself goes before it.
    scale: Fraction = Fraction(1)
    # From the cell's area and unit of harvest to those of the scheme and the crop.
    factor: Fraction = Fraction(1)


class RowRecipe(NamedTuple):
    """The cells of one crop, month or limit."""

    sheet: Sheet
    row: int
    entries: Mapping[Role, Entry]
    # A cell with no conversion is not read.
    conversions: Mapping[Role, Conversion]
    # What a heading, a unit or the officer gives where no cell does, by the draft's keys.
    given: Row
    # The plot that a title says the figures are for, as a count and a unit.
    plot: tuple[float, str] = (1.0, "")
    is_rain_fed: bool = False
    stands_a_year: bool = False
    # For a row of months, what its figures count.
    counted_in: str = ""
    # Why its cells may not be under the right headers.
    mistrust: str = ""

    @property
    def place(self) -> str:
        return self.sheet.line_name(self.row)

    def entry(self, of: Role | None) -> Entry | None:
        return self.entries.get(of) if of else None

    def entries_of(self, *roles: Role) -> list[Entry]:
        """The cells of these fields, and of the others that each takes the mean of."""
        with_twins = [each for role in roles for each in (role, *role.twins)]
        return [self.entries[role] for role in with_twins if role in self.entries]


@dataclass(frozen=True, eq=False)
class TableRecipe:
    """One table of the file, or one crop's budget. Its sheet says which way it runs."""

    table: Table
    sheet: Sheet
    title: str = ""
    roles: tuple[Role, ...] = ()
    rows: tuple[RowRecipe, ...] = ()
    # The totals, the codes, and the rows that the officer left out.
    left_out: frozenset[Place] = frozenset()
    is_as_saved: bool = False
    is_budget: bool = False
    # Rows of one crop are averaged.
    takes_mean: bool = False
    # Its revenue or margin stands in for the figures that it lacks.
    works_from_sums: bool = False
    # Its crops' dates only go with their seasons, and do not make it a plan by date.
    keeps_seasons: bool = False

    def role_for(self, key: str) -> Role | None:
        return next(iter(self._by_key.get(key, ())), None)

    def roles_for(self, *columns: Column) -> list[Role]:
        return [role for column in columns for role in self._by_key.get(column.key, ())]

    def fated(self, fate: Fate) -> list[Role]:
        return [role for role in self.roles if role.fate is fate]

    @cached_property
    def total(self) -> Role | None:
        return next(iter(self.fated(Fate.TOTAL)), None)

    def entries(self, of: Role) -> list[Entry]:
        return [row.entries[of] for row in self.rows if of in row.entries]

    @cached_property
    def _by_key(self) -> dict[str, list[Role]]:
        by_key: dict[str, list[Role]] = {}
        for role in self.roles:
            by_key.setdefault(role.column.key if role.column else "", []).append(role)
        return by_key


@dataclass(frozen=True)
class Recipe:
    """How one file is to be read."""

    # The sheets whose figures must be accounted for, less what the officer left out.
    sheets: tuple[Sheet, ...] = ()
    tables: tuple[TableRecipe, ...] = ()
    # One row, with a field for each label that is a setting's.
    settings: TableRecipe = field(default_factory=lambda: TableRecipe(SETTINGS, Sheet("")))
    # The tables that were found and are not read.
    unread: tuple[TableRecipe, ...] = ()
    # The limits that the officer has made of columns.
    new_limits: tuple[Row, ...] = ()
    # The scheme's unit of area and its settings, on which some figures and checks depend.
    area: Measure = HECTARE
    in_force: Row = field(default_factory=dict)
    # What the detectors are unsure of: a column's name, and a sentence.
    doubts: tuple[tuple[str, str], ...] = ()
    # The planner wrote the file.
    is_ours: bool = False
    # It changes a scheme's figures, so a cost of 0 is one too.
    is_update: bool = False

    @property
    def is_saved_work(self) -> bool:
        return self.is_ours and len(self.tables) > 1

    def tables_of(self, table: Table) -> list[TableRecipe]:
        return [each for each in self.tables if each.table is table]
