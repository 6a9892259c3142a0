"""Reads .xlsx and .xlsm.

openpyxl decodes the cells, but its `load_workbook` is not used: that stops at Strict OOXML and at
odd styles, trusts the stated dimensions, and gives either a formula or its value but not both.
"""

import io
import posixpath
import re
import warnings
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import WorkSheetParser

from acp_engine.draft.cell_entry import uncalculated
from acp_engine.draft.rows import Cell
from acp_engine.reading.formats import additions
from acp_engine.reading.formats.book import (
    MOST_COLUMNS,
    MOST_FILLED_ROWS,
    Book,
    Percent,
    Sheet,
    cell_from,
    is_month_format,
    is_percent_format,
    refuse_too_much_xml,
    with_no_day,
)
from acp_engine.reading.formats.formulas import Formula

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
_TRUE = ("1", "true")
# Cells and rows that carry only a style. Millions of them are common, and slow to parse.
_EMPTY_CELL = re.compile(rb'<c r="[A-Z]+\d+"[^<>]*/>')
_EMPTY_ROW = re.compile(rb'<row r="\d+"[^<>]*(?:/>|></row>)')
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))


def read_xlsx(package: ZipFile) -> Book:
    main = next(path for kind, path in _parts(package, "").values() if kind == "officeDocument")
    parts = _parts(package, main)
    by_kind = dict(parts.values())
    workbook = fromstring(_xml(package, main))
    styles, strings = _styles(package, by_kind.get("styles")), by_kind.get("sharedStrings")
    text = _xml(package, strings) if strings in package.namelist() else b"<sst/>"
    decoder, marked = _Decoder(workbook, text, styles), additions.marked_styles(styles)
    book = Book(additions=additions.added_parts(package.namelist()))
    book.additions += [*additions.added_to_workbook(workbook), *additions.added_to_text(text)]
    for entry in workbook.iter(f"{_MAIN}sheet"):
        kind, path = parts[next(value for key, value in entry.items() if key.endswith("}id"))]
        if kind == "worksheet":
            sheet = book.add_sheet(entry.get("name", ""))
            sheet.is_hidden = entry.get("state", "visible") != "visible"
            with warnings.catch_warnings(action="ignore"):
                _read_sheet(book, sheet, _xml(package, path), decoder)
            sheet.rows = dict(sorted(sheet.rows.items()))
            added = additions.added_to_sheet(package.read(path), marked)
            book.additions += [f"{each} on {sheet.name}" for each in added]
    return book


def _read_sheet(book: Book, sheet: Sheet, xml: bytes, decoder: "_Decoder") -> None:
    row = -1
    sheet.is_cut_short = _has_too_many_rows(xml)
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_MAIN}row":
            row = int(float(element.get("r", row + 2))) - 1
            if element.get("hidden") in _TRUE:
                sheet.hidden_rows.add(row)
            if not book.add_row(sheet, row, decoder.cells_of(sheet, row, element)):
                return
            element.clear()
        elif element.tag == f"{_MAIN}col" and _is_hidden(element):
            first, last = (int(element.get(end, 1)) for end in ("min", "max"))
            sheet.hidden_columns.update(range(first - 1, min(last, MOST_COLUMNS)))
        elif element.tag == f"{_MAIN}mergeCell":
            left, top, right, bottom = (
                int(n or 1) - 1 for n in range_boundaries(element.get("ref", "A1"))
            )
            sheet.merged.append((top, left, bottom, right))


def _has_too_many_rows(xml: bytes) -> bool:
    """Counted without parsing. A row of formulas that all give "" is not filled."""
    if xml.count(b"</row>") <= MOST_FILLED_ROWS:
        return False
    rows = xml.replace(b"<v></v>", b"").split(b"</row>")
    return sum(b"<v>" in row or b"<is>" in row for row in rows) > MOST_FILLED_ROWS


def _is_hidden(column: Element) -> bool:
    return column.get("hidden") in _TRUE or column.get("width") == "0"


class _Decoder:
    def __init__(self, workbook: Element, text: bytes, styles: Element) -> None:
        strings, formats = list(_shared_strings(text)), _number_formats(styles)
        self._percent_styles = {
            style for style, code in enumerate(formats) if is_percent_format(code)
        }
        self._month_styles = {style for style, code in enumerate(formats) if is_month_format(code)}
        self._struck_styles = _struck_styles(styles)
        # By its number, the text and the cell of each formula that other cells are copies of.
        self._shared_formulas: dict[str, tuple[str, tuple[int, int]]] = {}
        # Programs that write formulas without calculating them store 0 and set this flag.
        self._never_calculated = _flag(workbook, "calcPr", "fullCalcOnLoad")
        is_1904 = _flag(workbook, "workbookPr", "date1904")
        self._parser: Any = WorkSheetParser(
            io.BytesIO(),
            strings,
            data_only=True,
            epoch=CALENDAR_MAC_1904 if is_1904 else CALENDAR_WINDOWS_1900,
            date_formats={style for style, code in enumerate(formats) if is_date_format(code)},
        )

    def cells_of(self, sheet: Sheet, number: int, row: Element) -> dict[int, Cell]:
        self._parser.col_counter = 0
        cells = {}
        for element in row.findall(f"{_MAIN}c"):
            decoded = self._parser.parse_cell(element)
            cell = cell_from(decoded["value"])
            formula = element.find(f"{_MAIN}f")
            if formula is not None:
                place = (number, decoded["column"] - 1)
                sheet.formulas[place] = self._formula(formula, place)
                is_empty_text = element.get("t") == "str" and element.find(f"{_MAIN}v") is not None
                if (cell is None and not is_empty_text) or (self._never_calculated and not cell):
                    cell = uncalculated(f"={formula.text or '...'}")
            if isinstance(cell, float) and decoded["style_id"] in self._percent_styles:
                cell = Percent(cell)
            elif decoded["style_id"] in self._month_styles:
                cell = with_no_day(cell)
            elif isinstance(cell, str) and "_x00" in cell:
                cell = unescape(cell)
            cells[decoded["column"] - 1] = cell
            if decoded["style_id"] in self._struck_styles and cell is not None:
                sheet.struck.add((number, decoded["column"] - 1))
        return cells

    def _formula(self, element: Element, place: tuple[int, int]) -> Formula:
        shared = element.get("si")
        if element.text or shared not in self._shared_formulas:
            text = element.text or ""
            if shared is not None:
                self._shared_formulas[shared] = (text, place)
            return Formula(text)
        text, (row, column) = self._shared_formulas[shared]
        return Formula(text, place[0] - row, place[1] - column)


def _xml(package: ZipFile, path: str) -> bytes:
    xml = package.read(path).replace(_STRICT, _MAIN[1:-1].encode())
    # A cell with no address takes its place from the empty ones before it.
    if b"<c>" not in xml and not re.search(rb'<c (?!r=")', xml):
        xml = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", xml))
    refuse_too_much_xml(xml)
    return xml


def _shared_strings(xml: bytes) -> Iterator[str]:
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_MAIN}si":
            runs = (element, *element.findall(f"{_MAIN}r"))
            yield "".join(run.findtext(f"{_MAIN}t", "") for run in runs)
            element.clear()


def _flag(workbook: Element, tag: str, name: str) -> bool:
    return any(element.get(name) in _TRUE for element in workbook.iter(_MAIN + tag))


def _parts(package: ZipFile, owner: str) -> dict[str, tuple[str, str]]:
    """The kind and path of each part that another refers to, by its id."""
    folder, name = posixpath.split(owner)
    real_names = {path.casefold(): path for path in package.namelist()}
    parts = {}
    for link in fromstring(_xml(package, posixpath.join(folder, "_rels", f"{name}.rels"))):
        path = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        kind = link.get("Type", "").rpartition("/")[2]
        parts[link.get("Id", "")] = (kind, real_names.get(path.casefold(), path))
    return parts


def _styles(package: ZipFile, part: str | None) -> Element:
    """They are often missing or broken, and the cells can be read without them."""
    try:
        return fromstring(_xml(package, part or ""))
    except (KeyError, ParseError):
        return Element("")


def _number_formats(styles: Element) -> list[str]:
    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {str(number): "yyyy-mm-dd" for number in _EAST_ASIAN_DATES}
    for custom in styles.iterfind(f"{_MAIN}numFmts/{_MAIN}numFmt"):
        codes[custom.get("numFmtId", "")] = custom.get("formatCode", "")
    cell_styles = styles.iterfind(f"{_MAIN}cellXfs/{_MAIN}xf")
    return [codes.get(style.get("numFmtId", "0"), "") for style in cell_styles]


def _struck_styles(styles: Element) -> set[int]:
    fonts = enumerate(styles.iterfind(f"{_MAIN}fonts/*"))
    strikes = ((str(at), font.find(f"{_MAIN}strike")) for at, font in fonts)
    struck = {
        at for at, strike in strikes if strike is not None and strike.get("val", "1") in _TRUE
    }
    cell_styles = enumerate(styles.iterfind(f"{_MAIN}cellXfs/{_MAIN}xf"))
    return {at for at, style in cell_styles if style.get("fontId") in struck}
