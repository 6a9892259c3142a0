"""Cells as the tab-separated text that spreadsheets copy and paste."""

import csv
import io
from collections.abc import Iterable, Sequence

from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.model.errors import InputError
from acp_engine.notation.figures import in_plain_signs, read_digits
from acp_engine.notation.number_format import figure
from acp_engine.reading.formats.tab_separated import tab_separated_rows
from acp_engine.reading.vocabulary.headers import known_meaning

_FORMULA_STARTS = ("=", "+", "-", "@")


def clipboard_text(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        [_as_text(cell) for cell in row] for row in rows
    )
    return text.getvalue()


def block_in(text: str) -> list[list[str]]:
    """The rows of cells in pasted text."""
    rows = [[_as_typed(cell) for cell in row] for row in tab_separated_rows(text)]
    while len(rows) > 1 and not any(rows[-1]):
        rows.pop()
    return rows


def has_headers(block: list[list[str]], columns: tuple[Column, ...]) -> bool:
    """Whether it is a table to be imported by its headers, and not cells to be put in place."""
    rows = [*block[:5], [row[0] for row in block[:30]]]
    return len(block) > 1 and any(
        len({meaning.column for cell in row if (meaning := known_meaning(cell, columns))}) > 1
        for row in rows
    )


def cells_of(
    block: list[list[str]], table: Table, top: int, columns: range
) -> dict[tuple[int, int], str]:
    """Each text by the row and column where it lands. `columns` are those there is room in."""
    if top + len(block) > table.most_rows:
        raise InputError(f"Nothing was pasted: this table takes {figure(table.most_rows)} rows.")
    if any(cell for row in block for cell in row[len(columns) :]):
        raise InputError(
            "Nothing was pasted: it has more columns than there is room for. Click a cell further "
            "left, or copy the headers too, so that the columns can be matched by name."
        )
    return {
        (row, column): cells[at] if at < len(cells) else ""
        for at, column in enumerate(columns[: max(map(len, block))])
        for row, cells in enumerate(block, start=top)
    }


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking a name for a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) and not _is_signed_figure(cell) else cell


def _as_typed(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell


def _is_signed_figure(text: str) -> bool:
    return text[0] in "+-" and bool(read_digits(in_plain_signs(text[1:])))
