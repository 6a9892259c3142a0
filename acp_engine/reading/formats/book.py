"""A file's cells, whatever its format. Only filled cells are held, so a stray one costs nothing."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property, wraps
from itertools import islice
from typing import Any, TypeVar

from acp_engine.draft.rows import Cell
from acp_engine.model.errors import InputError
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.addresses import address, column_letters
from acp_engine.notation.amounts import decimal_marks, read_amount
from acp_engine.notation.number_format import figure
from acp_engine.reading.formats.formulas import Formula

# Room for a table that repeats its crops for many districts and years.
MOST_FILLED_ROWS = 200_000
# Of a longer sheet only these are read, which is enough to see whether it is needed.
_ROWS_OF_A_SHEET_TOO_LONG = 300
MOST_COLUMNS = 16_384
MOST_CELLS = 2_000_000
# Most figures of a text file. They read the same under either decimal mark, and need no grammar.
_SURE_FIGURE = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,2})?")
_Found = TypeVar("_Found")


class Percent(float):
    """A number that the spreadsheet shows as a percentage: 0.75 for 75%."""


class MonthAndYear(str):
    """A date that the spreadsheet shows with no day, as it does when "Oct-15" is typed."""

    __slots__ = ()


@dataclass(eq=False)
class Sheet:
    """Rows and columns count from 0."""

    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # (first row, first column, last row, last column)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # The rows and columns of the cells whose text is struck through.
    struck: set[tuple[int, int]] = field(default_factory=set)
    # Where sets of columns stand side by side, the heading of the one that this copy keeps.
    variant: str = ""
    is_hidden: bool = False
    # By row and column as they stand in the file, even on a sheet that is turned.
    formulas: dict[tuple[int, int], Formula] = field(default_factory=dict)
    # It has over MOST_FILLED_ROWS, and not all were read. A format that can count them sets this.
    is_cut_short: bool = False
    # Rows and columns have changed places.
    is_turned: bool = False
    # For a text file: the fields on each line, blank ones too, and whether the last line is ended.
    field_counts: dict[int, int] = field(default_factory=dict)
    ends_abruptly: bool = False

    @property
    def has_formulas(self) -> bool:
        return bool(self.formulas)

    def place(self, row: int, column: int) -> str:
        return f"{self.name}, {address(column, row) if self.is_turned else address(row, column)}"

    def line_name(self, row: int) -> str:
        line = f"column {column_letters(row)}" if self.is_turned else f"row {row + 1}"
        return f"{self.name}, {line}"

    def turned(self, most: int | None = None) -> "Sheet":
        """The sheet on its side, or only its first columns."""
        places = sorted({at for cells in self.rows.values() for at in cells})[:most]
        rows: dict[int, dict[int, Cell]] = {at: {} for at in places}
        for row, cells in self.rows.items():
            for at in rows.keys() & cells.keys():
                rows[at][row] = cells[at]
        merged = [(left, top, right, bottom) for top, left, bottom, right in self.merged]
        hidden = (self.hidden_columns, self.hidden_rows)
        turned = Sheet(self.name, rows, merged, *hidden, is_hidden=self.is_hidden, is_turned=True)
        turned.formulas = self.formulas
        return turned

    def without(self, is_dropped: Callable[[int, int], object]) -> "Sheet":
        """The sheet less some cells, each known by its row and column."""
        rows = {
            row: {at: cell for at, cell in cells.items() if not is_dropped(row, at)}
            for row, cells in self.rows.items()
        }
        return replace(self, rows={row: cells for row, cells in rows.items() if cells})

    def figure(self, cell: Cell) -> float | None:
        """Good enough for telling a total by its arithmetic. `values` reads the figures proper."""
        if not isinstance(cell, str):
            return cell if isinstance(cell, float) else None
        if _SURE_FIGURE.fullmatch(cell):
            return float(cell)
        written = read_amount(cell)
        return written.value(self._likely_mark) if written else None

    @cached_property
    def findings(self) -> dict[object, Any]:
        """What `once_for_a_sheet` keeps. A changed copy of the sheet starts with none."""
        return {}

    @cached_property
    def _likely_mark(self) -> str:
        cells = islice((cell for row in self.rows.values() for cell in row.values()), 300)
        marks = decimal_marks(cell for cell in cells if isinstance(cell, str))
        return "," if marks == {","} else "."


@dataclass
class Book:
    sheets: list[Sheet] = field(default_factory=list)
    # What an .xlsx file holds besides values, such as "a hyperlink on Crops".
    additions: list[str] = field(default_factory=list)
    # For a text file: the mark that its delimiter implies, and the code page if it was guessed.
    decimal_mark: str | None = None
    code_page: str = ""
    # What the reader of its format has to say, and that must not be missed.
    warnings: list[str] = field(default_factory=list)
    _cell_count: int = 0

    def add_sheet(self, name: str) -> Sheet:
        self.sheets.append(Sheet(name))
        return self.sheets[-1]

    def add_row(self, sheet: Sheet, row: int, cells: dict[int, Cell]) -> bool:
        """Keep a row's filled cells. False once the sheet is full."""
        stop_if_asked()
        filled = {at: cell for at, cell in cells.items() if not _is_blank(cell)}
        if not filled:
            return True
        if len(sheet.rows) >= (
            _ROWS_OF_A_SHEET_TOO_LONG if sheet.is_cut_short else MOST_FILLED_ROWS
        ):
            sheet.is_cut_short = True
            return False
        self._cell_count += len(filled)
        refuse_too_many(self._cell_count)
        sheet.rows.setdefault(row, {}).update(filled)
        return True


def once_for_a_sheet(find: Callable[[Sheet], _Found]) -> Callable[[Sheet], _Found]:
    """Keeps what a function finds on a sheet, since a file is read again after each answer."""

    @wraps(find)
    def kept(sheet: Sheet) -> _Found:
        if find not in sheet.findings:
            sheet.findings[find] = find(sheet)
        found: _Found = sheet.findings[find]
        return found

    return kept


def refuse_too_many(cell_count: int) -> None:
    if cell_count > MOST_CELLS:
        raise InputError(
            f"It has more than {figure(MOST_CELLS)} cells. Copy the crop tables, which may have "
            "5,000 rows, into a new workbook and open that."
        )


def refuse_too_much_xml(xml: bytes) -> None:
    """Before it is parsed, which takes many times its size in memory. A cell has up to six tags."""
    refuse_too_many(xml.count(b"<") // 6)
    if b"<!DOCTYPE" in xml:
        raise InputError("It holds XML that no spreadsheet writes. Save it anew in Excel.")


def is_percent_format(code: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", code)


def is_month_format(code: str) -> bool:
    letters = set(re.sub(r'"[^"]*"|\\.|\[[^\]]*\]', "", code).lower())
    return letters >= {"m", "y"} and "d" not in letters


def with_no_day(cell: Cell) -> Cell:
    """For a cell in a month's format. On any day but the 1st, the day was really typed."""
    is_first = isinstance(cell, str) and re.fullmatch(r"[0-9]{4}-[0-9]{2}-01", cell)
    return MonthAndYear(cell) if is_first else cell


def cell_from(value: object) -> Cell:
    """A library's value as a cell. Dates become text, so that none can pass for a number."""
    if value is None:
        return None
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    return str(value)


def _is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())
