"""Faults in a draft, and the checks that the columns alone decide."""

import math
from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.checks.blanks import may_be_blank
from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.rows import (
    Cell,
    Draft,
    Row,
    Unreadable,
    number_in,
    text_in,
)
from acp_engine.notation.measures import MeasureError, area_measure, sale_measure
from acp_engine.notation.names import nearest, quoted
from acp_engine.notation.number_format import figure, in_full

_LONGEST_TEXT = 1000
# Comparing with more than this many names would be slow.
_MOST_CHOICES = 200


@dataclass(frozen=True)
class Fault:
    """A mistake and its cure. With no row, it concerns the whole table."""

    table: Table
    row: int | None
    key: str
    message: str

    def __str__(self) -> str:
        in_row = "" if self.row is None or self.table is SETTINGS else f", row {self.row + 1}"
        return f"{self.table.sheet}{in_row}: {self.message}"


class Inspection:
    """Collects the faults of one draft, at most one for each cell."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._faults: dict[tuple[Table, int | None, str], Fault] = {}
        self._bad_rows: set[tuple[Table, int | None]] = set()

    @property
    def faults(self) -> list[Fault]:
        return list(self._faults.values())

    def report(self, table: Table, row: int | None, key: str, message: str) -> None:
        self._faults.setdefault((table, row, key), Fault(table, row, key, message))
        self._bad_rows.add((table, row))

    def overrule(self, table: Table, row: int, key: str, message: str) -> None:
        """Reports a fault in place of a vaguer one in the same cell."""
        self._faults.pop((table, row, key), None)
        self.report(table, row, key, message)

    def is_sound(self, table: Table, row: int) -> bool:
        return (table, row) not in self._bad_rows

    def check_cells(self, table: Table) -> None:
        columns, rows = self.draft.columns(table), self.draft.rows(table)
        if len(rows) > table.most_rows:
            most = figure(table.most_rows)
            self.report(table, None, "", f"There are more than {most} rows. Delete some.")
        for index, row in enumerate(rows):
            for column in columns:
                cell = row.get(column.key)
                if cell is None:
                    if column.needs and not may_be_blank(self.draft, table, index, column.key):
                        item = text_in(row, "item") if "name" in row else ""
                        item = f": {quoted(item)}" if item else ""
                        needs = f"{subject(table, row)}{item} needs {column.needs}."
                        self.report(table, index, column.key, f"{needs} Fill in {column.header}.")
                elif complaint := complaint_about(column, cell):
                    where = f"{subject(table, row)}, {column.name}"
                    self.report(table, index, column.key, f"{where}: {complaint}")

    def check_order(self, table: Table, low_key: str, high_key: str) -> None:
        low_name, high_name = table[low_key].name, table[high_key].name
        for index, row in enumerate(self.draft.rows(table)):
            low, high = number_in(row, low_key), number_in(row, high_key)
            if low is not None and high is not None and low > high:
                self.report(
                    table,
                    index,
                    low_key,
                    f"{subject(table, row)}: {low_name} ({in_full(low)}) is above {high_name} "
                    f"({in_full(high)}). Lower the one or raise the other.",
                )

    def check_unique(self, table: Table, identity: Callable[[Row], Hashable], cure: str) -> None:
        key = table.columns[0].key
        seen = set()
        for index, row in enumerate(self.draft.rows(table)):
            if text_in(row, key) and identity(row) in seen:
                self.report(table, index, key, f"{subject(table, row)} is listed twice. {cure}")
            seen.add(identity(row))


def likely_meant(name: str, choices: Collection[str]) -> str:
    """A sentence that suggests the nearest choice. Empty if none is near."""
    close = nearest(name, choices) if len(choices) < _MOST_CHOICES else None
    return f"Did you mean {quoted(close)}?" if close else ""


def subject(table: Table, row: Row) -> str:
    """What a sentence calls a row."""
    if table is SETTINGS:
        return "The scheme"
    return text_in(row, table.columns[0].key) or f"This {table.row_name}"


def complaint_about(column: Column, cell: Cell) -> str | None:
    """What is wrong with a cell in this column, if anything."""
    if isinstance(cell, Unreadable):
        return cell.reason
    if isinstance(cell, str) and column.has_own_spelling:
        # A Python caller's text has not been through `read_cell`.
        read = read_cell(column, cell)
        return read.reason if isinstance(read, Unreadable) else None
    if isinstance(cell, str) and column.kind in (Kind.AREA_UNIT, Kind.SALE_UNIT):
        try:
            (area_measure if column.kind is Kind.AREA_UNIT else sale_measure)(cell)
        except MeasureError as error:
            return str(error)
    if not isinstance(cell, float):
        too_long = len(cell or "") > _LONGEST_TEXT
        return f"Shorten this to {figure(_LONGEST_TEXT)} letters." if too_long else None
    if column.low <= cell <= column.high:
        return "Type a whole number." if column.whole and not cell.is_integer() else None
    if not math.isfinite(cell):
        return f"{cell} is not a number. Type a number."
    if cell < 0 and column.low == 0:
        return f"{in_full(cell)} is below zero. Type 0 or more."
    in_unit = f", in {column.unit}" if column.unit not in ("", "fraction", "%") else ""
    return (
        f"{in_full(cell)} is out of range. Type a number from {in_full(column.low)} "
        f"to {in_full(column.high)}{in_unit}."
    )
