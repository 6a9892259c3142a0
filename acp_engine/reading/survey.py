"""Everything that was understood in a file, before any of it changes a scheme."""

from dataclasses import dataclass, field
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.rows import Draft, Row
from acp_engine.notation.names import listed
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.meaning.senses import MARGIN, PRICE, REVENUE, YIELD
from acp_engine.reading.questions import Remarks
from acp_engine.reading.shape.labelled_values import Pair
from acp_engine.reading.shape.parts import Entry, Part, Place
from acp_engine.reading.values.settings import Settings
from acp_engine.reading.values.table_values import Record


@dataclass(frozen=True)
class Purpose:
    """What a file is read for."""

    # The scheme that it is brought into, and whether it only changes that one's figures.
    current: Draft | None = None
    is_update: bool = False
    # Further files may give what this one lacks.
    awaits_more: bool = False
    # Settings that override the file's, in hectares.
    settings: Row = field(default_factory=dict)


class Trended(NamedTuple):
    """A past yield or price beside its trend."""

    what: str
    year: str
    recorded: float
    trend: float
    percent: float


@dataclass
class Survey:
    book: Book
    remarks: Remarks
    is_ours: bool
    # The tables as they stand in the file, in its own units and with nothing filled in.
    draft: Draft = field(default_factory=Draft)
    # The book's sheets, less what the officer left out.
    sheets: list[Sheet] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    unused_parts: list[Part] = field(default_factory=list)
    # The cells of no part that the officer left out, or that only repeat what is read.
    left_out: set[Place] = field(default_factory=set)
    # The figures that the audit found with no fate.
    strays: set[Place] = field(default_factory=set)
    records: dict[Table, list[Record]] = field(default_factory=dict)
    settings: Settings | None = None
    # The columns that the named limits add to the crop table.
    uses: tuple[Column, ...] = ()
    # For past years, which make no part: what each cell is read as, and what became of it.
    read_cells: dict[Entry, str] = field(default_factory=dict)
    trends: list[Trended] = field(default_factory=list)

    def parts_of(self, table: Table) -> list[Part]:
        return [part for part in self.parts if part.table is table]

    @property
    def pairs(self) -> dict[str, Pair]:
        return self.settings.pairs if self.settings else {}

    @property
    def lacks(self) -> set[str]:
        parts = self.parts_of(CROPS)
        return {key for key in ("plot_type", "season") if not any(p.field_for(key) for p in parts)}

    @property
    def what_it_lacks(self) -> str:
        """Why no answer could make a plan of this file alone. Empty if one could."""
        parts, waiting = self.parts_of(CROPS), self.remarks.open_questions()
        if not (parts and waiting) or any(part.fields_for(REVENUE, MARGIN) for part in parts):
            return ""
        absent = [c for c in (YIELD, PRICE) if not any(part.fields_for(c) for part in parts)]
        # A question that decides may yet bring the figures to light.
        if not absent or self.remarks.is_waiting or self.parts_of(COSTS):
            return ""
        names = listed([f"{column.name.lower()}s" for column in absent], "or")
        cure = "Add them to it, or bring them in from another file."
        return f"{parts[0].title}: the file gives no {names}. {cure}"

    def place_of(self, table: Table, row: int | None, key: str) -> str:
        """A cell, or its row or its table if there is no such cell. Empty if there is none."""
        if table is SETTINGS:
            return self.pairs[key].place if key in self.pairs else ""
        records = self.records.get(table, [])
        if row is None:
            return next((part.title for part in self.parts_of(table)), "")
        return records[row].place_of(key) if row < len(records) else ""
