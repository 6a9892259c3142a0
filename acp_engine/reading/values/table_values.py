"""Reads a part's lines as rows of the draft."""

from dataclasses import dataclass, field
from fractions import Fraction

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.rows import Cell, Unreadable, text_in
from acp_engine.reading.meaning.stated_units import Stated
from acp_engine.reading.shape.parts import Field, Line, Part
from acp_engine.reading.values.cells import Cells, times, value_of

_SAME_AS_ABOVE, _LEAVE_BLANK = "Same as above", "Not filled in yet"


@dataclass(eq=False)
class Record:
    """A row of the draft, and where in the file it comes from."""

    part: Part
    line: Line
    cells: dict[str, Cell]
    # For a crop: its budget's lines, and what is in doubt about it.
    budget: list["Record"] = field(default_factory=list)
    doubts: list[tuple[str, str]] = field(default_factory=list)
    items_and_total: tuple[float, float] | None = None
    # For a line of such a budget, the field that gives all of it.
    source: Field | None = None

    def place_of(self, key: str) -> str:
        found = self.source or self.part.field_for(key)
        if key == "other_costs":
            found = self.part.total or found
        elif key == "net_irrigation":
            found = found or self.part.field_for("water_applied")
        if found and found in self.line.entries:
            return self.line.entries[found].place
        is_in_line = found and found.at.sheet is self.line.sheet and not self.part.is_budget
        return (
            self.line.sheet.place(self.line.row, found.at.column)
            if found and is_in_line
            else self.line.place
        )


def records_of(cells: Cells, read_elsewhere: list[Field]) -> list[Record]:
    """With the cells of every field that is one of the table's own columns."""
    part = cells.part
    own = {
        column.key: each
        for each in part.fields
        if (column := each.column) and each not in read_elsewhere
        if column in part.table.columns or column.counts is not None
    }
    records = []
    for line in part.lines:
        row = {key: cells.read(each, line) for key, each in own.items()}
        records.append(Record(part, line, {key: c for key, c in row.items() if c is not None}))
    for record in records if part.table is COSTS else ():
        _complete_budget_line(cells, record)
    for record in (each for each in records if each.line.area and "crop" in each.cells):
        ratio = cells.areas.scheme.scale / cells.areas.named(record.line.area).scale
        record.cells = {key: times(cell, ratio) for key, cell in record.cells.items()}
    for key in () if part.is_as_saved else ("name", "plot_type", "season"):
        _fill_down(cells, records, key)
    return records


def mistrusted(record: Record) -> None:
    if reason := record.line.mistrust:
        slipped = [key for key, cell in record.cells.items() if isinstance(cell, float)]
        record.cells |= {key: Unreadable(f"{record.cells[key]}?", reason) for key in slipped[-1:]}


def _complete_budget_line(cells: Cells, record: Record) -> None:
    """Its figures may carry the line's own unit. A blank quantity is 1 for the header's area."""
    row, line = record.cells, record.line
    draft = cells.areas.as_draft()
    for key in ("quantity", "unit_price"):
        of = cells.part.field_for(key)
        # With a Per, a quantity is not for the header's area.
        if of and key in row and (isinstance(row[key], Unreadable) or "per" in row):
            column = draft.column(COSTS, key, row)
            row[key] = value_of(column, line.entries[of].value, cells.mark(of))
    of = cells.part.field_for("quantity")
    if of and not row.keys() & {"quantity", "per"} and line.entries and not cells.part.is_as_saved:
        _, found = cells.unit_of(of, of.at._replace(value=None), COSTS["quantity"])
        _, ratio = cells.in_area(of, line, COSTS["quantity"], found or Stated())
        if ratio != Fraction(1):
            key = "quantity" if text_in(row, "unit") else "unit_price"
            row[key] = times(row.get(key, 1.0), ratio)


def _fill_down(cells: Cells, records: list[Record], key: str) -> None:
    """People write a season once above a run of crops, but may also have forgotten one."""
    of = cells.part.field_for(key)
    blanks = [at for at, each in enumerate(records) if key not in each.cells]
    blanks = [at for at in blanks if key != "season" or not records[at].line.season]
    if not (of and of.column and of.column.needs and blanks and blanks[0]):
        return
    if len(blanks) < len(records) / 3:
        return
    wording, place = f"what does a blank {of.column.name} mean?", records[blanks[0]].place_of(key)
    answer = cells.remarks.ask(f"blank:{of.id}", wording, [_SAME_AS_ABOVE, _LEAVE_BLANK], place)
    for at in blanks if answer == _SAME_AS_ABOVE else ():
        records[at].cells[key] = records[at - 1].cells[key]
