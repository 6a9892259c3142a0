"""What every shape is brought to: fields, and one line for each crop, month or limit."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.notation.amounts import words_after_figure
from acp_engine.notation.dates import is_date
from acp_engine.notation.names import quoted, tidy
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.meaning.headers import Meaning, Rank
from acp_engine.reading.words import is_one_of

_SAMPLES, _FEW_SAMPLES = 200, 20
# What follows the first digits of a range, of 80-30-10, or of the unit "50 kg bags".
_NO_FIGURES_UNIT = re.compile(r"[-–]|kg (?:bag|sac|crate|box)", re.IGNORECASE)
# As in "2. Inputs" and "1st weeding".
_NUMBERED_LABEL = re.compile(
    r"\s*\d\d?(?:\.\d\d?)*(?:[.)] *[^\W\d]{2}|(?:st|nd|rd|th|er|e|ère|ème|do|ra|da|[ºª°]) +\w)"
)
_PLAIN_FIGURE = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,15})?")
_tidy = lru_cache(maxsize=16384)(tidy)
DASHES = ("-", "–", "—", "--")
# A sheet's name, and a row and a column as they stand in the file.
Place = tuple[str, int, int]


class Section(IntEnum):
    """The part of a budget that a figure stands in."""

    NONE = auto()
    INCOME = auto()
    COSTS = auto()
    OVERHEADS = auto()


class Entry(NamedTuple):
    """A cell of the file, and where it stands."""

    value: Cell
    sheet: Sheet
    row: int
    column: int
    # The unit that stands beside it.
    unit: str = ""
    # For a line of a budget, what its amount is made of.
    quantity: Cell = None
    counted_in: str = ""
    unit_price: Cell = None
    made_in: tuple[int, ...] = ()
    # For a cost that is a share of the sales, that share in percent.
    percent: float | None = None
    # The file gives no amount, so this one is its quantity times its price.
    is_worked_out: bool = False
    when: str = ""
    # For a budget's yield, the label of its row.
    product: str = ""

    @property
    def key(self) -> Place:
        row, column = (self.column, self.row) if self.sheet.is_turned else (self.row, self.column)
        return self.sheet.name, row, column

    @property
    def keys(self) -> list[Place]:
        """Its own cell, and those that it is made of."""
        name, row, columns = self.sheet.name, self.row, (self.column, *self.made_in)
        return [(name, at, row) if self.sheet.is_turned else (name, row, at) for at in columns]

    @property
    def place(self) -> str:
        return self.sheet.place(self.row, self.column)

    @property
    def text(self) -> str:
        return _tidy(self.value if isinstance(self.value, str) else cell_text(self.value))

    @property
    def figure(self) -> float | None:
        return self.sheet.figure(self.value)

    @property
    def is_meant_as_figure(self) -> bool:
        """A formula that failed was one too, and must be a fault and not a column of words."""
        is_broken = isinstance(self.value, Unreadable) or self.text.startswith(("#", "=", "Err:"))
        return is_broken or is_number(self.value)

    @property
    def is_nothing(self) -> bool:
        is_word = isinstance(self.value, str) and not is_number(self.value)
        return is_word and (self.text in DASHES or is_one_of(self.text, "nothing"))


@dataclass(eq=False)
class Field:
    """A column of the file, or a row of a budget. `shape` finds it and `meaning` fills it in."""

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
    area_row: int | None = None
    # For a row of months, what its figures count.
    counted_in: str = ""
    # Why its cells may not be under the right headers.
    mistrust: str = ""
    heading: Entry | None = None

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
    # Set by `meaning.costs`: the sum that is used, the items in it, and what is taken out of it.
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

    @property
    def cells(self) -> set[Place]:
        return self.left_out | _cells_in(self.lines) | {each.at.key for each in self.fields}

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


def is_number(cell: Cell) -> bool:
    return _starts_as_a_figure(cell) if isinstance(cell, str) else isinstance(cell, float)


@lru_cache(maxsize=65536)
def _starts_as_a_figure(cell: str) -> bool:
    if _PLAIN_FIGURE.fullmatch(cell):
        return True
    rest = None if _NUMBERED_LABEL.match(cell) else words_after_figure(cell)
    if not rest:
        return rest is not None
    return not (_NO_FIGURES_UNIT.match(rest) or is_date(cell))
