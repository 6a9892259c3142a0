"""Reads CSV and tab-separated text, from a file or the clipboard."""

import codecs
import csv
import io
import itertools
import locale
import re
import sys
from collections import Counter, deque
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from acp_engine.model.errors import InputError
from acp_engine.reading.formats.book import MOST_FILLED_ROWS, Book, refuse_too_many
from acp_engine.reading.formats.tab_separated import tab_separated_rows

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp936": "Chinese",
    "cp850": "MS-DOS",
    "mac_roman": "Macintosh",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A comma counts for less, because it also stands inside numbers.
_DELIMITERS = {"\t": 3, ";": 3, "|": 2, ",": 1}
_NOT_A_TABLE = re.compile(r"\A\s*<[?!a-zA-Z]|[\x00-\x08\x0e-\x19]")
_FILLED_LINE = re.compile(r"^[^\w\n]*\w", re.MULTILINE)
_SAMPLE = 20_000


def read_text(content: bytes, path: Path, code_page: str = "") -> Book | None:
    """None if the content is not a table of text."""
    text, guess = _decoded(content, code_page)
    text = text.rstrip("\x00\x1a")
    if _NOT_A_TABLE.search(text[:_SAMPLE]):
        return None
    book = book_of_text(text, path.name)
    book.code_page = guess
    return book


def book_of_text(text: str, name: str, delimiter: str = "") -> Book:
    text = text.lstrip("\ufeff")
    if stated := re.match(r'"?sep=(.)"?[^\w\r\n]*(?:\r\n?|\n)', text, re.IGNORECASE):
        delimiter, text = stated[1], text[stated.end() :]
    delimiter = delimiter or max(_DELIMITERS, key=lambda each: _score(text[:_SAMPLE], each))
    refuse_too_many((text.count(delimiter) + text.count("\n") + text.count("\r")) // 5)
    book = Book(decimal_mark="." if delimiter == "," else None)
    sheet, row = book.add_sheet(name), -1
    if text.count("\n") >= MOST_FILLED_ROWS:
        # A spreadsheet may save a million empty lines below its table.
        sheet.is_cut_short = len(_FILLED_LINE.findall(text)) > MOST_FILLED_ROWS
    try:
        for row, fields in enumerate(rows_in(text, delimiter)):
            if any(fields):
                sheet.field_counts[row] = len(fields)
                if not book.add_row(sheet, row, dict(enumerate(fields))):
                    break
            # A stray quotation mark swallows the lines after it.
            if any(
                "\n" in field and delimiter in field for field in fields
            ) and not _closes_its_quotes(text, delimiter):
                raise csv.Error
    except csv.Error:
        raise InputError(f'Near line {row + 1}, a quotation mark (") is never closed.') from None
    sheet.ends_abruptly = not text.endswith(("\n", "\r"))
    return book


def rows_in(text: str, delimiter: str) -> Iterator[list[str]]:
    if delimiter == "\t" and '"' in text:
        return tab_separated_rows(text)
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


@lru_cache(maxsize=1)
def _closes_its_quotes(text: str, delimiter: str) -> bool:
    """Whether every quoted field ends as it should, with a delimiter or the end of its line."""
    lines = io.StringIO(re.sub(r'" +(?=[\r\n,;|\t]|$)', '"', text), newline="")
    try:
        deque(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True), 0)
    except csv.Error:
        return False
    return True


def _decoded(content: bytes, code_page: str) -> tuple[str, str]:
    """The text, and the code page if the file does not tell its own encoding."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding), ""
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        high_bytes = content[start:400:2]
        if high_bytes.count(0) > 0.6 * len(high_bytes):
            return content.decode(encoding, "replace"), ""
    try:
        return content.decode("utf-8"), ""
    except UnicodeDecodeError:
        system = locale.getencoding() if sys.platform == "win32" else ""
        code_page = code_page or (system if system in CODE_PAGES else "cp1252")
        return content.removeprefix(codecs.BOM_UTF8).decode(code_page, "replace"), code_page


def _score(sample: str, delimiter: str) -> int:
    """High if many lines split into the same, large number of fields."""
    widths = Counter(map(len, itertools.islice(rows_in(sample, delimiter), 200)))
    fields = max(((width - 1) * lines for width, lines in widths.items()), default=0)
    return fields * _DELIMITERS[delimiter]
