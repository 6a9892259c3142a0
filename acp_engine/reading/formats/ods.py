"""Reads OpenDocument spreadsheets.

The libraries for this give an error value as a blank, which a maximum would take as "no limit",
or fill in every empty cell up to a stray one.
"""

import io
import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from acp_engine.draft.cell_entry import uncalculated
from acp_engine.draft.rows import Cell
from acp_engine.reading.formats.book import (
    MOST_COLUMNS,
    Book,
    Percent,
    Sheet,
    refuse_too_many,
    refuse_too_much_xml,
    with_no_day,
)
from acp_engine.reading.formats.formulas import from_open_document

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def read_ods(package: ZipFile) -> Book:
    xml, book, row, column = package.read("content.xml"), Book(), 0, 0
    refuse_too_much_xml(xml)
    struck: set[str | None] = set()
    for event, element in iterparse(io.BytesIO(xml), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            book.add_sheet(element.get(f"{_TABLE}name", ""))
            row = column = 0
        elif event == "end" and element.tag == f"{_STYLE}style":
            if any(each.get(f"{_STYLE}text-line-through-style") == "solid" for each in element):
                struck.add(element.get(f"{_STYLE}name"))
        elif event == "end" and element.tag == f"{_TABLE}table-column":
            first, column = column, min(MOST_COLUMNS, column + _count(element, "columns-repeated"))
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                book.sheets[-1].hidden_columns.update(range(first, column))
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            sheet, repeats = book.sheets[-1], _count(element, "rows-repeated")
            cells = _cells_of(sheet, row, element, struck)
            for each in range(row, row + repeats if cells else row):
                if not book.add_row(sheet, each, cells):
                    break
                if element.get(f"{_TABLE}visibility", "visible") != "visible":
                    sheet.hidden_rows.add(each)
            row += repeats
            element.clear()
    return book


def _cells_of(sheet: Sheet, row: int, line: Element, struck: set[str | None]) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    at = 0
    for element in line:
        repeats = _count(element, "columns-repeated")
        if element.tag == f"{_TABLE}table-cell" and (cell := _cell(element)) not in (None, ""):
            refuse_too_many(len(cells) + repeats)
            cells |= dict.fromkeys(range(at, at + repeats), cell)
            if formula := element.get(f"{_TABLE}formula"):
                sheet.formulas[row, at] = from_open_document(formula)
            if element.get(f"{_TABLE}style-name") in struck:
                sheet.struck |= {(row, each) for each in range(at, at + repeats)}
            down, across = _count(element, "rows-spanned"), _count(element, "columns-spanned")
            if down * across > 1:
                sheet.merged.append((row, at, row + down - 1, at + across - 1))
        at += repeats
    return cells


def _cell(element: Element) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    text = " ".join(_text_of(part) for part in element.findall(f"{_TEXT}p")).strip()
    if element.get(f"{_CALC}value-type") == "error" or text.startswith(("#", "Err:")):
        return text or "#N/A"
    if kind in ("float", "currency", "percentage"):
        number = float(element.attrib[f"{_OFFICE}value"])
        return Percent(number) if kind == "percentage" else number
    if kind == "date":
        day, shown = element.get(f"{_OFFICE}date-value", text)[:10], re.findall(r"\w+", text)
        is_month = len(shown) == 2 and not {day[:4], day[2:4]}.isdisjoint(shown)
        return with_no_day(day) if is_month else day
    formula = element.get(f"{_TABLE}formula")
    if formula and kind is None and element.find(f"{_TEXT}p") is None:
        return uncalculated(formula.removeprefix("of:"))
    return text or element.get(f"{_OFFICE}string-value", "").strip()


def _text_of(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text_of(part) + (part.tail or "") for part in element)


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))
