"""Finds the tables of a sheet by their shape alone: a row of headers over rows with figures.

It needs no known word, so the officer can say what any such table holds.
"""

import re
from dataclasses import replace
from itertools import islice, pairwise

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.names import tidy
from acp_engine.reading.detectors.sheets import pointing
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.blocks import Block, block_at
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.detectors.tables.lines import part_of
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.words import mentions

# A row of headers is one with at least so many words, in which at least so many must be known if
# it is to start a second table.
_LEAST_HEADERS = 2
_MOST_TABLES = 60
_SAMPLED_ROWS = 200
_FULL_DATE = re.compile(r"\d{1,4}[-/.]\w{1,9}[-/.]\d{2,4}")


def blocks_in(book: Book, sheets: list[Sheet], table: Table, remarks: Remarks) -> list[Block]:
    """The plain tables of a file, or those that the officer has pointed at."""
    found: list[Block] = []
    pointed: list[Block] = []
    for sheet in sheets:
        cut = pointing.pointed_at(book, sheet, remarks)
        meant = cut or sheet
        if pointing.is_turned(book, sheet, remarks):
            meant = meant.turned()
        if cut:
            pointed += _blocks_on(meant, table)
        else:
            found += _blocks_on(meant, table)
    return pointed or found


def sample_of(block: Block) -> Part:
    """The first rows of a table, from which to guess what it holds. Nothing is asked or told."""
    first_rows = dict(islice(block.rows(), _SAMPLED_ROWS))
    end_row = max(first_rows, default=block.first_row) + 1
    return part_of(replace(block, end_row=end_row), Remarks())


def without_blocks(sheets: list[Sheet], blocks: list[Block]) -> list[Sheet]:
    """The sheets that have figures besides these tables, and without the tables' own cells."""
    rest = []
    for sheet in sheets:
        own = [block for block in blocks if block.sheet.name == sheet.name]
        if not own:
            rest.append(sheet)
        elif not any(block.sheet.is_turned for block in own):
            rows = {row: cells for row, cells in sheet.rows.items() if not _is_in(row, own)}
            if any(is_number(cell) for cells in rows.values() for cell in cells.values()):
                rest.append(replace(sheet, rows=rows))
    return rest


def _is_in(row: int, blocks: list[Block]) -> bool:
    return any(block.header_row <= row < block.end_row for block in blocks)


def _blocks_on(sheet: Sheet, table: Table) -> list[Block]:
    starts = _header_rows(sheet)
    end = max(sheet.rows, default=0) + 1
    blocks = []
    for row, end_row in pairwise([*starts, end]):
        for headers in _side_by_side(_texts(sheet.rows[row])):
            block = _with_subheaders(block_at(table, sheet, row, headers))
            blocks.append(replace(block, end_row=end_row))
    return blocks


def _with_subheaders(block: Block) -> Block:
    """Joins a header such as "Price" with the "Low" and "High" that stand under it."""
    below = block.sheet.rows.get(block.first_row, {})
    first = min(block.headers)
    is_straight_below = block.first_row == block.header_row + 1
    if not (is_straight_below and below and _could_be_headers(below)):
        return block
    # A row of the table would start with a name, and would not run past the headers.
    if min(below) <= first or below.keys() <= block.headers.keys():
        return block
    headers = dict(block.headers)
    for at, text in _texts(below).items():
        over = max(column for column in block.headers if column <= at)
        headers[at] = f"{block.headers[over]} {text}"
    return replace(block, headers=headers, first_row=block.first_row + 1)


def _header_rows(sheet: Sheet) -> list[int]:
    """The likeliest of each run of rows of words that has a row of figures below it."""
    starts: list[int] = []
    waiting: list[int] = []
    for row, cells in sheet.rows.items():
        stop_if_asked()
        if _could_be_headers(cells):
            waiting.append(row)
        elif waiting and len(cells) > 1:
            best = max(waiting, key=lambda each: _merit(sheet.rows[each]))
            waiting = []
            if not starts or _starts_anew(sheet, best, starts[-1]):
                starts.append(best)
        if len(starts) >= _MOST_TABLES:
            break
    # A lone label with its value, as in "Market:, Hill", may have passed for the first headers.
    return [row for row in starts if row == starts[-1] or not _is_a_label(sheet.rows[row])]


def _could_be_headers(cells: dict[int, Cell]) -> bool:
    if len(cells) < _LEAST_HEADERS or is_year(cells[min(cells)]):
        return False
    return not any(is_number(cell) and not is_year(cell) for cell in cells.values())


def _merit(cells: dict[int, Cell]) -> tuple[bool, int, int]:
    """A row with a year or a date in it is more likely a row of the table than its headers."""
    texts = _texts(cells).values()
    is_dated = any(is_year(text) or _FULL_DATE.match(text) for text in texts)
    known = _count_known(cells)
    return known >= _LEAST_HEADERS, len(cells), known - is_dated


def _count_known(cells: dict[int, Cell]) -> int:
    texts = _texts(cells).values()
    return sum(any(meaning_in(table, text) for table in (CROPS, COSTS, FARMERS)) for text in texts)


def _starts_anew(sheet: Sheet, row: int, last_start: int) -> bool:
    """Whether a row of words heads another table, and is no row of this one with blanks in it."""
    cells = sheet.rows[row]
    if cells == sheet.rows[last_start]:
        return False
    is_after_a_gap = row - 1 not in sheet.rows or len(sheet.rows[row - 1]) == 1
    if is_after_a_gap and len(cells) > len(sheet.rows[last_start]):
        return True
    return _count_known(cells) >= _LEAST_HEADERS


def _is_a_label(cells: dict[int, Cell]) -> bool:
    return cell_text(cells[min(cells)]).rstrip().endswith(":")


def _side_by_side(headers: dict[int, str]) -> list[dict[int, str]]:
    """An empty column parts two price lists, if each side of it has its own prices and names."""
    for before, after in pairwise(sorted(headers)):
        if after == before + 1:
            continue
        left = {at: text for at, text in headers.items() if at < after}
        right = {at: text for at, text in headers.items() if at >= after}
        if _is_a_whole_list(left) and _is_a_whole_list(right):
            return [left, *_side_by_side(right)]
    return [headers]


def _is_a_whole_list(headers: dict[int, str]) -> bool:
    has_names = any(mentions(text, "list_names") for text in headers.values())
    return has_names and any(mentions(text, "list_prices") for text in headers.values())


def _texts(cells: dict[int, Cell]) -> dict[int, str]:
    return {at: tidy(cell_text(cell)) for at, cell in cells.items()}
