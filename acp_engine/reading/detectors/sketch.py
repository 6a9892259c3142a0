"""The detectors' sketch of a table: its fields, and a line for each crop, month or limit.

It is theirs alone. `freezing` makes the recipe of it, and nothing else sees it.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from enum import IntEnum, auto
from itertools import islice
from typing import NamedTuple

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Row
from acp_engine.notation.names import quoted
from acp_engine.reading.entries import Entry, Place
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.recipe import Conversion, Fate
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Meaning, Rank
from acp_engine.reading.vocabulary.senses import (
    BY_PRODUCT,
    COST_ITEM,
    MARGIN,
    OVERHEAD,
    OVERHEAD_TOTAL,
    PLAIN_COST,
    REVENUE,
    TOTAL_COST,
    VARIABLE_TOTAL,
    WATER_COST,
)
from acp_engine.reading.vocabulary.stated_units import states_unit

_SAMPLES, _FEW_SAMPLES = 200, 20
_FATES = {
    **{each.key: Fate.LINE for each in (COST_ITEM, BY_PRODUCT)},
    **{each.key: Fate.CHECK for each in (REVENUE, MARGIN, VARIABLE_TOTAL, WATER_COST)},
    **{each.key: Fate.LEFT_OUT for each in (OVERHEAD, OVERHEAD_TOTAL, PLAIN_COST, TOTAL_COST)},
}


class Section(IntEnum):
    """The part of a budget that a figure stands in."""

    NONE = auto()
    INCOME = auto()
    COSTS = auto()
    OVERHEADS = auto()


class Proof(NamedTuple):
    """What the file's own arithmetic shows a field to be."""

    # None for a figure that only follows from others.
    column: Column | None
    note: str = ""
    # For a bottom line, whether its label calls it the gross margin.
    is_named: bool = True
    is_a_sum: bool = False
    # It is a sum that does not hold for every crop.
    is_doubted: bool = False


@dataclass(eq=False)
class Field:
    """A column of the file, a row of a budget, or a setting."""

    header: str
    at: Entry
    section: Section = Section.NONE
    is_hidden: bool = False
    is_an_item: bool = False
    id: str = ""
    column: Column | None = None
    rank: Rank = Rank.CLUE
    unit: str = ""
    # The officer has said what it is, or it is surely of no use. Nothing more is asked.
    is_settled: bool = False
    is_said: bool = False
    # The names of all that it could be.
    senses: tuple[str, ...] = ()
    # It is left out on no certain ground, so its figures are doubted.
    is_passed_over: bool = False
    # Why it is left out, or what else there is to say of it.
    note: str = ""
    # The name of its budget lines, where that is not its header.
    item: str = ""
    # The other columns, such as other years', of which this one takes the mean.
    twins: list["Field"] = field(default_factory=list)
    # It is a budget's figure that does not stand in the column of amounts.
    is_loose: bool = False
    # Set by `proof`. A sure unit goes before whatever unit its label seems to have.
    proof: Proof | None = None
    sure_unit: str | None = None
    is_missed: bool = False
    may_be_a_total: bool = False
    # It is the revenue of the crop's own harvest, without its by-products.
    is_main_sales: bool = False

    @property
    def own_unit(self) -> str:
        """The unit in its header, or else the one that stands beside its figure."""
        if self.sure_unit is not None:
            return self.sure_unit
        unit = header_of(self.header).unit
        # A name such as premium_usd_t has lost the stroke of the unit beside it.
        is_less_whole = "per" in self.unit and unit.split() == self.unit.replace("per", "").split()
        if self.unit and (is_less_whole or not states_unit(unit)):
            return self.unit
        return unit

    @property
    def name(self) -> str:
        return self.header or self.at.place

    @property
    def label(self) -> str:
        return (
            f"{self.at.place}: {quoted(self.header) if self.header else 'a column with no header'}"
        )

    def mean(self, meaning: Meaning) -> None:
        self.column, self.rank, self.unit = meaning.column, meaning.rank, meaning.unit

    def settle(self, column: Column | None, note: str = "") -> None:
        self.column, self.is_settled, self.note = column, True, note
        self.is_passed_over = False

    def pass_over(self) -> None:
        self.column, self.is_settled, self.is_passed_over = None, True, True


@dataclass(eq=False)
class Line:
    sheet: Sheet
    row: int
    entries: dict[Field, Entry] = field(default_factory=dict)
    # What a heading or a title above it says: its season, its water, and the area that it is for.
    season: str = ""
    is_rain_fed: bool = False
    area: str = ""
    area_count: float = 1.0
    # For a row of months, what its figures count.
    counted_in: str = ""
    # Why its cells may not be under the right headers.
    mistrust: str = ""
    heading: Entry | None = None
    stands_a_year: bool = False
    # Set by `units`: how each field is read, and the cells that the file gives only in other ways.
    conversions: dict[Field, Conversion] = field(default_factory=dict)
    given: dict[str, Cell] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return self.sheet.line_name(self.row)

    def text(self, of: Field | None) -> str:
        return self.entries[of].text if of in self.entries and of else ""

    def figure(self, of: Field | None) -> float | None:
        return self.entries[of].figure if of in self.entries and of else None


class Extent(NamedTuple):
    """The cells that a table takes up, in which no setting is looked for."""

    sheet: Sheet
    rows: Collection[int]
    columns: range

    def holds(self, row: int, column: int) -> bool:
        """For a cell as it stands in the file."""
        row, column = (column, row) if self.sheet.is_turned else (row, column)
        return row in self.rows and column in self.columns


@dataclass(eq=False)
class Part:
    """One table of the file, or one crop's budget."""

    table: Table
    sheet: Sheet
    title: str
    fields: list[Field]
    lines: list[Line]
    extents: list[Extent] = field(default_factory=list)
    # Just as the planner saved it, so that nothing in it is asked about.
    is_as_saved: bool = False
    is_budget: bool = False
    # The officer has pointed at its cells, so it is read whatever else is.
    is_pointed_at: bool = False
    # The texts above a table.
    titles: list[str] = field(default_factory=list)
    # Its crops' dates only go with their seasons, and do not make it a plan by date.
    keeps_seasons: bool = False
    # The columns that give new quantities for the scheme's budget lines.
    quantities: list[Field] = field(default_factory=list)
    # What a detector is unsure of: a column's name, and a sentence.
    doubts: list[tuple[str, str]] = field(default_factory=list)
    # Lines of one crop are to be averaged.
    takes_mean: bool = False
    # Its revenue or margin stands in for the figures that it lacks.
    works_from_sums: bool = False
    # Set by `proof`: how many crops add up to a bottom line, their costs, and the total of those.
    crops_closed: int = 0
    proven_costs: list[Field] = field(default_factory=list)
    proven_total: Field | None = None
    # Set by `meaning.total_costs`: the sum that holds, what is in it, and what is taken out.
    total: Field | None = None
    inside: list[Field] = field(default_factory=list)
    taken_out: list[Field] = field(default_factory=list)
    # The cells that the officer left out, or that are totals.
    left_out: set[Place] = field(default_factory=set)
    # The columns of codes and shares beside a budget's lines, which are no field.
    asides: list[int] = field(default_factory=list)

    def keep(self, lines: list[Line]) -> None:
        """Leaves out the other lines, on the officer's word or for a certain cause."""
        kept = set(lines)
        self.left_out |= _cells_in(line for line in self.lines if line not in kept)
        self.lines = lines

    def fate_of(self, of: Field) -> Fate:
        column = of.column
        if of in self.quantities:
            return Fate.QUANTITY
        if column is None:
            # A column of notes is left out, but a figure in one of them still needs a fate.
            is_certain = of.is_settled and not of.is_passed_over and self.has_figures(of)
            return Fate.LEFT_OUT if is_certain else Fate.NONE
        if of is self.total:
            return Fate.TOTAL
        if of in self.taken_out:
            return Fate.TAKEN_OUT
        is_ours = self.table is not CROPS or column.key in CROPS.by_key or column.counts is not None
        return Fate.CELL if is_ours else _FATES.get(column.key, Fate.AID)

    def words(self, line: Line) -> Row:
        """A line's cells that are not figures, and so can be read before any unit is settled."""
        columns = ((each.column, entry) for each, entry in line.entries.items())
        cells = {c.key: read_cell(c, entry.value) for c, entry in columns if c and not c.is_number}
        return {key: cell for key, cell in cells.items() if cell is not None}

    def field_for(self, key: str) -> Field | None:
        return next((f for f in self.fields if f.column and f.column.key == key), None)

    def fields_for(self, *columns: Column) -> list[Field]:
        wanted = set(map(id, columns))
        return [each for each in self.fields if id(each.column) in wanted]

    def entries(self, of: Field) -> Iterator[Entry]:
        return (line.entries[of] for line in self.lines if of in line.entries)

    def figures(self, of: Field) -> list[float]:
        """Of the first lines only."""
        figures = (entry.figure for entry in islice(self.entries(of), _SAMPLES))
        return [figure for figure in figures if figure is not None]

    def has_figures(self, of: Field) -> bool:
        filled = list(islice((e for e in self.entries(of) if not e.is_nothing), _FEW_SAMPLES))
        return bool(filled) and 2 * sum(each.is_meant_as_figure for each in filled) >= len(filled)

    def samples(self, of: Field) -> tuple[str, ...]:
        texts = dict.fromkeys(entry.text[:30] for entry in islice(self.entries(of), _FEW_SAMPLES))
        return tuple(islice(texts, 3))

    def is_priced(self, of: Field) -> bool:
        """Whether it is a budget line with a quantity."""
        return any(entry.quantity is not None for entry in self.entries(of))

    def is_empty(self, of: Field) -> bool:
        return next(self.entries(of), None) is None


def _cells_in(lines: Iterable[Line]) -> set[Place]:
    return {place for line in lines for entry in line.entries.values() for place in entry.keys}
