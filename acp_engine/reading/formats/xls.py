"""Reads Excel 97 workbooks."""

import io

import xlrd

from acp_engine.draft.rows import Cell
from acp_engine.reading.formats.book import (
    Book,
    Percent,
    cell_from,
    is_month_format,
    is_percent_format,
    with_no_day,
)


def read_xls(content: bytes) -> Book:
    book = Book()
    with xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
    ) as source:
        for index in range(source.nsheets):
            _read_sheet(book, source, source.sheet_by_index(index))
            source.unload_sheet(index)
    return book


def _read_sheet(book: Book, source: xlrd.Book, page: xlrd.sheet.Sheet) -> None:
    sheet = book.add_sheet(page.name)
    sheet.is_hidden = page.visibility != 0
    sheet.hidden_rows = {row for row, info in page.rowinfo_map.items() if info.hidden}
    sheet.hidden_columns = {at for at, info in page.colinfo_map.items() if info.hidden}
    sheet.merged = [(top, left, end - 1, right - 1) for top, end, left, right in page.merged_cells]
    for row in range(page.nrows):
        cells = {
            at: _cell(source, page.cell(row, at))
            for at, kind in enumerate(page.row_types(row))
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
        }
        for at in cells:
            if source.font_list[source.xf_list[page.cell_xf_index(row, at)].font_index].struck_out:
                sheet.struck.add((row, at))
        if not book.add_row(sheet, row, cells):
            return


def _cell(source: xlrd.Book, cell: xlrd.sheet.Cell) -> Cell:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return str(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(int(cell.value), "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return cell_from(bool(cell.value))
    style = source.format_map.get(source.xf_list[cell.xf_index or 0].format_key)
    number, code = float(cell.value), (style and style.format_str) or ""
    if cell.ctype == xlrd.XL_CELL_DATE:
        is_a_date = 0 <= number < 2_900_000
        day = cell_from(xlrd.xldate_as_datetime(number, source.datemode)) if is_a_date else "####"
        return with_no_day(day) if is_month_format(code) else day
    return Percent(number) if is_percent_format(code) else number
