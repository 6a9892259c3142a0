"""Finds the figures that stand under or beside a year, each with the words that describe it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.names import tidy
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in
from acp_engine.reading.detectors.tables.totals import is_total_name
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.full_dates import full_date
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT
from acp_engine.reading.vocabulary.words import is_one_of, mentions

_Cells = dict[int, Cell]
_HEADER_ROWS, _TITLES = 3, 3


class Labels(NamedTuple):
    """What is written of a figure, apart from its year."""

    # Over its column, the nearest first.
    above: tuple[str, ...]
    # In its row, each with the header of its own column.
    beside: tuple[tuple[str, str], ...]
    # Over its table or its run of rows, the nearest first.
    titles: tuple[str, ...]
    # Where its table starts.
    table: str


class Dated(NamedTuple):
    entry: Entry
    year: str
    labels: Labels


@dataclass
class _Table:
    title: str
    headers: list[Texts]
    # The column of the years if they run down, or else each column's year.
    year_at: int | None
    years: Texts
    header_row: int
    rows: list[tuple[int, _Cells, tuple[str, ...]]] = field(default_factory=list)


def dated_on(sheet: Sheet) -> Iterator[Dated]:
    for table in _tables_on(sheet):
        yield from _figures_in(sheet, table)


def undated(sheet: Sheet) -> Sheet:
    """The sheet less its tables of years, their means and their titles, for the audit."""
    tables, rows = _tables_on(sheet), dict(sheet.rows)
    titles = {title for table in tables for _, _, own in table.rows for title in own}
    for table in tables:
        for row in range(table.header_row - len(table.headers) + 1, table.header_row + 1):
            rows.pop(row, None)
        known = {at for texts in table.headers for at, text in texts.items() if _is_aside(text)}
        for row, cells, _ in table.rows:
            # Years down the side date the whole row. Years across date only their own columns.
            others = cells.keys() - table.years.keys() - known if table.years else set()
            rows[row] = {at: cells[at] for at in sorted(others) if is_number(cells[at])}
    labels = {row: _text(cells[min(cells)]) for row, cells in rows.items() if cells}
    kept = (row for row, label in labels.items() if not (label in titles or is_total_name(label)))
    return replace(sheet, rows={row: rows[row] for row in kept})


def _is_aside(header: str) -> bool:
    is_named = any(mentions(header, words) for words in ("not_a_year", "asides", "areas"))
    return is_named or is_total_name(header) or is_one_of(header, "unit_column")


def _tables_on(sheet: Sheet) -> list[_Table]:
    tables: list[_Table] = []
    headers: list[Texts] = []
    titles: tuple[str, ...] = ()
    for row, cells in sheet.rows.items():
        stop_if_asked()
        last = tables[-1] if tables else None
        goes_on = last and last.year_at is not None and not headers
        if last and goes_on and _year_in(cells.get(last.year_at or 0)):
            last.rows.append((row, cells, titles))
        elif (years := _years_across(cells)) and not _is_next_row(last, row, years):
            own = {at: YEAR_IN_TEXT.sub("", _text(cell)).strip() for at, cell in cells.items()}
            tables.append(
                _Table(sheet.place(row, min(cells)), [*headers[-1:], own], None, years, row)
            )
            headers = []
        elif len(cells) == 1 and not is_number(cells[min(cells)]):
            titles = (_text(cells[min(cells)]), *titles)[:_TITLES]
        elif (year_at := _year_column(headers, cells)) is not None:
            title = sheet.place(row - 1, min(cells))
            tables.append(_Table(title, headers, year_at, {}, row - 1, [(row, cells, titles)]))
            headers = []
        elif not any(map(is_number, cells.values())):
            headers = [*headers, {at: _text(c) for at, c in cells.items()}][-_HEADER_ROWS:]
        elif last and (last.years or (goes_on and last.year_at not in cells)):
            last.rows.append((row, cells, titles))
            headers = []
    return tables


def _years_across(cells: _Cells) -> Texts:
    """Yields of 1950 and 2040 kg are not years, which follow closely on one another."""
    years = {at: year for at, cell in cells.items() if (year := _year_in(cell))}
    starts = sorted({int(year[:4]) for year in years.values()})
    steps = sorted(after - before for before, after in pairwise(starts))
    if not steps or steps[len(steps) // 2] > 5:
        return {}
    is_header = all(_has_year(cell) or not is_number(cell) for cell in cells.values())
    return years if is_header else {}


def _is_next_row(table: _Table | None, row: int, years: Texts) -> bool:
    """Straight below a table's own rows, only the same years can head another."""
    if table is None or not table.years or set(years.values()) == set(table.years.values()):
        return False
    return row - 1 == (table.rows[-1][0] if table.rows else table.header_row)


def _year_in(cell: Cell) -> str:
    """As in 2019/20, "Yield 2019" or "2019 (drought)", and not in "Mean 2015-19"."""
    text = _text(cell)
    day = full_date(text)
    found = YEAR_IN_TEXT.findall(text)
    # "2011-12" is more likely a season than December.
    if day and not (found == [text] and _is_two_years(text)):
        return str(day[0])
    if len(found) != 1 or not _has_year(cell) or mentions(text, "not_a_year"):
        return ""
    year: str = found[0]
    return year if len(year) == 4 or _is_two_years(year) else ""


def _is_two_years(text: str) -> bool:
    """As 2019/20 is."""
    return int(text[-2:]) == (int(text[:4]) + 1) % 100


def _has_year(cell: Cell) -> bool:
    """Not as the digits of an amount, such as 2019.5 or $2019."""
    rest, count = YEAR_IN_TEXT.subn("", _text(cell))
    is_bare = not rest.strip("*†. ") or any(map(str.isalpha, rest))
    return bool(count and is_bare) or full_date(_text(cell)) is not None


def _year_column(headers: list[Texts], cells: _Cells) -> int | None:
    def key_at(at: int) -> str:
        own = [texts[at] for texts in headers if at in texts]
        meanings = filter(None, (meaning_in(CROPS, text) for text in own))
        return next((each.column.key for each in meanings), "other" if own else "")

    keys = {at: key_at(at) for at, cell in cells.items() if headers and _year_in(cell)}
    named = [at for at, key in keys.items() if key == "year"]
    dated = [at for at, key in keys.items() if key in ("", "other") and full_date(_text(cells[at]))]
    likely = []
    for at, key in keys.items():
        # A row's number may be 1951, too.
        is_a_code = any(mentions(texts.get(at, ""), "row_codes") for texts in headers)
        if key == "season" or (key in ("", "other") and at == min(cells) and not is_a_code):
            likely.append(at)
    return next(iter(named + dated + likely), None)


def _figures_in(sheet: Sheet, table: _Table) -> Iterator[Dated]:
    places = sorted({at for _, cells, _ in table.rows for at in cells})
    places = [at for at in places if at != table.year_at]
    filled = {at: [cells[at] for _, cells, _ in table.rows if at in cells] for at in places}
    counted = [at for at in places if _has_figures(filled[at]) or at in table.years]
    worded = [at for at in places if at not in counted]
    above = {at: _above(table, at, at in counted) for at in places}
    # Beside a Value, other numbers are codes.
    values = [at for at in counted if above[at] and is_one_of(above[at][0], "value_column")]
    read = [at for at in counted if at in table.years] if table.years else values or counted
    year, words = "", dict[int, str]()
    for row, cells, titles in table.rows:
        stop_if_asked()
        if table.year_at in cells:
            year = _year_in(cells[table.year_at or 0])
        # A name is often written on its first row only.
        words |= {at: _text(cells[at]) for at in worded if at in cells}
        beside = tuple((next(iter(above[at]), ""), words[at]) for at in worded if at in words)
        for at in (at for at in read if at in cells):
            labels = Labels(above[at], beside, titles, table.title)
            yield Dated(Entry(cells[at], sheet, row, at), table.years.get(at, year), labels)


def _has_figures(cells: list[Cell]) -> bool:
    return 3 * sum(map(is_number, cells[:200])) >= len(cells[:200])


def _above(table: _Table, at: int, is_spread: bool) -> tuple[str, ...]:
    """A header over a group of columns is written on the first of them."""
    found = []
    for height, texts in enumerate(reversed(table.headers)):
        left = (each for each in texts if each == at or (height and is_spread and each < at))
        source = max(left, default=None)
        if source is not None and source != table.year_at and texts[source]:
            found.append(texts[source])
    return tuple(found)


def _text(cell: Cell) -> str:
    return tidy(cell_text(cell))
