"""What the reader gives: rows of the draft, each of which knows where in the file it comes from."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.line_amounts import amount_of
from acp_engine.draft.rows import Cell
from acp_engine.reading.entries import Entry
from acp_engine.reading.recipe import Role, RowRecipe, TableRecipe


class StatedSum(NamedTuple):
    """A revenue, a total or a margin that the file states, for one unit of the scheme's area."""

    role: Role
    cell: Entry
    value: float


@dataclass(eq=False)
class Record:
    """A row of the draft, and its recipe."""

    table: TableRecipe
    row: RowRecipe
    cells: dict[str, Cell]
    # By key, the cells of the file that each cell came from.
    sources: dict[str, list[Entry]] = field(default_factory=dict)
    # For a crop: its budget's lines, and what is in doubt about it or about its whole table.
    budget: list["Record"] = field(default_factory=list)
    doubts: list[tuple[str, str]] = field(default_factory=list)
    file_doubts: list[tuple[str, str]] = field(default_factory=list)
    items_and_total: tuple[float, float] | None = None
    # For a crop: the file's own sums, and the costs that those may count and the plan does not.
    stated: list[StatedSum] = field(default_factory=list)
    overheads: float = 0.0
    water_cost: float = 0.0
    # For a mean, the rows that it is the mean of.
    averaged: list["Record"] = field(default_factory=list)
    # For a line of such a budget, the field that gives all of it.
    source: Role | None = None

    def add_line(self, source: Role, cells: dict[str, Cell]) -> None:
        sources = dict.fromkeys(("quantity", "unit_price"), self.row.entries_of(source))
        self.budget.append(Record(self.table, self.row, cells, sources, source=source))

    def sum_of(self, lines: Iterable["Record"]) -> float:
        """What some lines of this crop's budget come to."""
        return sum(amount_of(line.cells, self.cells) or 0.0 for line in lines)

    def place_of(self, key: str) -> str:
        cell = self.cell_of(key)
        return cell.place if cell else self.row.place

    def cell_of(self, key: str) -> Entry | None:
        """The cell of the file that gives a key, or the blank one that should."""
        table, row = self.table, self.row
        found = self.source or table.role_for(key)
        if key == "other_costs":
            found = table.total or found
        elif key == "net_irrigation":
            found = found or table.role_for("water_applied")
        if entry := row.entry(found):
            return entry
        if found and found.at.sheet is row.sheet and not table.is_budget:
            return Entry(None, row.sheet, row.row, found.at.column)
        return None


Records = dict[Table, list[Record]]
