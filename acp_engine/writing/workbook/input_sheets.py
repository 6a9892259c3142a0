"""Writes a scheme's own sheets, mistakes and all, so that it opens again as it was."""

from pathlib import Path

from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.tables import (
    FORMAT_VERSION,
    SETTINGS,
    SETTINGS_HEADERS,
    TABLES,
    VERSION_LABEL,
)
from acp_engine.draft.rows import Cell, Draft, Unreadable, text_in
from acp_engine.writing.workbook.pages import Page, Workbook


def write_draft(draft: Draft, path: Path) -> None:
    workbook = Workbook(text_in(draft.settings, "name"))
    add_inputs(workbook, draft)
    workbook.save(path)


def add_inputs(workbook: Workbook, draft: Draft) -> dict[Table, Page]:
    """Writes the scheme's sheets. Optional tables and columns are left out while they are empty."""
    pages = {}
    for table in TABLES:
        if table.optional and not draft.rows(table):
            continue
        columns = draft.used_columns(table)
        page = workbook.page(table.sheet, landscape=len(columns) > 7 and table is not SETTINGS)
        if table is SETTINGS:
            _write_settings(page, draft, columns)
        else:
            _write_table(page, draft, table, columns)
        pages[table] = page
    return pages


def _write_settings(page: Page, draft: Draft, columns: tuple[Column, ...]) -> None:
    page.fit.least_width = 40
    page.header(SETTINGS_HEADERS, text_columns=2)
    for column in columns:
        content = _content(draft.settings.get(column.key))
        page.line(
            [column.header, content], ["", f"left {_shortened(_look(column, [content]), content)}"]
        )
    page.line([VERSION_LABEL, _version_for(draft)], ["quiet", "quiet left"])


def _version_for(draft: Draft) -> int:
    used = (column for table in draft.tables for column in draft.used_columns(table))
    return max([FORMAT_VERSION, *(column.since_version for column in used)])


def _write_table(page: Page, draft: Draft, table: Table, columns: tuple[Column, ...]) -> None:
    rows = [row for row in draft.rows(table) if any(column.key in row for column in columns)]
    page.fit.least_width = 11
    page.text_columns = {at for at, column in enumerate(columns) if not column.is_number}
    sides = ["right" if column.is_number else "left" for column in columns]
    page.repeat(page.line([column.header for column in columns], sides, "header"), columns=1)
    looks = [_look(column, [row.get(column.key) for row in rows]) for column in columns]
    for row in rows:
        contents = [_content(row.get(column.key)) for column in columns]
        page.line(contents, list(map(_shortened, looks, contents)))


def _content(cell: Cell) -> str | float | None:
    return cell.text if isinstance(cell, Unreadable) else cell


def _look(column: Column, cells: list[Cell]) -> str:
    """The look of a column's cells.

    The text format keeps a name such as =1+1 as text when it is edited in Excel.
    """
    if not column.is_number:
        return "text"
    numbers = [cell for cell in cells if isinstance(cell, float)]
    is_money = column.kind is Kind.MONEY and all(round(n, 2) == n for n in numbers)
    return "d2" if is_money and numbers and not column.is_water else ""


def _shortened(look: str, content: str | float | None) -> str:
    """The look of one cell. A figure from another unit keeps its digits, and shows four."""
    is_long = isinstance(content, float) and abs(content) > 0.1 and round(content, 6) != content
    return "d4" if is_long else look
