"""Finds the tables on a sheet by their headers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.kinds import Table, in_units
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.detectors.tables.header_rows import (
    Texts,
    is_called,
    meaning_in,
    tables_named,
    texts_in,
)
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.header_words import Header, header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import NAME, PLAIN_COST, VARIABLE_TOTAL
from acp_engine.reading.vocabulary.words import is_one_of, mentions

_END = 2**31
_MOST_TABLES_ON_A_SHEET = 60
_ROWS_TRIED = 200
# The lists of words for what a crop gives or takes besides its own harvest.
_OTHER_THINGS = ("by_products", "grades", "cost_items")
_HELP = {column.help for table in TABLES for column in table.columns}


@dataclass(frozen=True, eq=False)
class Block:
    """Where a table stands. Its rows are those from `first_row` to before `end_row`."""

    table: Table
    sheet: Sheet
    header_row: int
    headers: Texts
    first_row: int
    end_row: int = _END
    is_as_saved: bool = False

    def rows(self) -> Iterator[tuple[int, dict[int, Cell]]]:
        return (
            (row, cells)
            for row, cells in self.sheet.rows.items()
            if self.first_row <= row < self.end_row
        )

    def has_numbers(self) -> bool:
        return any(is_number(cells.get(at)) for _, cells in self.rows() for at in self.headers)


def as_saved(sheet: Sheet, area: Measure) -> Block | None:
    """Unfinished work below our own header may look like anything, and is no header."""
    # A limit may have a number for a name.
    headers = {at: tidy(cell_text(cell)) for at, cell in sheet.rows.get(0, {}).items()}
    for table in TABLES:
        # The second column is left out of some sheets that do not use it.
        first, *following = (in_units(column, area).header for column in table.columns[:3])
        if sheet.name == table.sheet and headers.get(0) == first and headers.get(1) in following:
            has_help = sheet.rows.get(1, {}).get(0) in _HELP
            return Block(table, sheet, 0, headers, 1 + has_help, is_as_saved=True)
    return None


def blocks_on(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = []
    for row, cells in sheet.rows.items():
        if (blocks and row < blocks[-1].first_row) or len(blocks) > _MOST_TABLES_ON_A_SHEET:
            continue
        stop_if_asked()
        for block in blocks:
            # Figures under a table's headers make the row one of its own.
            if block.end_row > row and _has_figures_under(block, cells):
                cells = {at: cell for at, cell in cells.items() if at not in block.headers}
        for texts in _side_by_side(_with_subject(sheet, row, cells)):
            for table in tables_named(texts, sheet.name):
                block = block_at(table, sheet, row, texts)
                above = [
                    b for b in blocks if b.end_row > row > b.header_row and b.headers.keys() & texts
                ]
                if not any(b.table is table and b.headers == block.headers for b in above):
                    blocks = [replace(b, end_row=row) if b in above else b for b in blocks]
                    blocks.append(block)
    return blocks


def _has_figures_under(block: Block, cells: dict[int, Cell]) -> bool:
    return any(is_number(cells.get(at)) and not is_year(cells[at]) for at in block.headers)


def unknown_block(sheet: Sheet) -> Block | None:
    """A row of words above a row of figures, for the officer to say what the words mean."""
    for (row, cells), (_, below) in islice(pairwise(sheet.rows.items()), _ROWS_TRIED):
        texts = texts_in(cells)
        has_name = any(is_called(text, NAME) for text in texts.values())
        figures = sum(is_number(below.get(at)) for at in texts)
        if figures > (0 if has_name else 1) and len(texts) > (1 if has_name else 2):
            return block_at(CROPS, sheet, row, texts)
    return None


def block_at(table: Table, sheet: Sheet, row: int, texts: Texts) -> Block:
    """Joins each header with a group title above it and a unit or a subtitle below it."""
    own = _spread(sheet, row, texts)
    above = _spread(sheet, row - 1, texts_in(sheet.rows.get(row - 1, {})))
    below = _second_line(table, own, sheet.rows.get(row + 1, {}))
    below = below or _years_below(own, sheet.rows.get(row + 1, {}))
    for at in sorted(below):
        # A header over the first of several years stands over the rest.
        if at not in own and at - 1 in own and is_year(below[at]):
            own[at] = own[at - 1]
    own |= _over_subtitles(own, below)
    outside = texts_in(sheet.rows[row]).keys() - texts.keys()
    titled = {at for at, text in above.items() if meaning_in(table, text) and at not in own}
    places = sorted((own.keys() | below.keys() | titled) - outside)
    headers = {at: _header_at(at, table, above, own, below) for at in places}
    first_row = row + 2 if below else row + 1
    return Block(table, sheet, row, headers, first_row)


def _header_at(at: int, table: Table, above: Texts, own: Texts, below: Texts) -> str:
    """One column's header, from as many of its three rows as give it a meaning."""
    top = above.get(at, "")
    middle = own.get(at, "")
    bottom = below.get(at, "")
    if bottom in _HELP or _is_placeholder(bottom):
        bottom = ""
    # One text alone in the row above is a title of the whole table.
    has_groups = len(above) > 1
    # "Yield" under "Straw" is not the crop's.
    group = _group_over(top if has_groups else "", middle, bottom)
    if table is CROPS and any(mentions(group, words) for words in _OTHER_THINGS):
        joined = f"{group} {bottom or middle}"
        header = joined
    else:
        joined = _joined(middle, bottom)
        header = _best_known(table, top, middle, bottom, has_groups)
    if _is_an_item_under(middle, bottom) and list(own.values()).count(middle) > 1:
        return _as_an_item(middle, bottom)
    if _is_an_item_under(top, joined) and list(above.values()).count(top) > 1:
        return _as_an_item(top, joined)
    return header


def _group_over(top: str, middle: str, bottom: str) -> str:
    """The text that stands over the lowest of a column's headers."""
    if bottom:
        return middle
    return top if middle else ""


def _joined(header: str, subtitle: str) -> str:
    only_repeats_the_unit = header_of(subtitle) == Header(frozenset(), header_of(header).unit)
    if header and only_repeats_the_unit:
        return header
    return f"{header} {subtitle}".strip()


def _best_known(table: Table, top: str, middle: str, bottom: str, has_groups: bool) -> str:
    joined = _joined(middle, bottom)
    is_whole = meaning_in(table, joined) and (header_of(joined).unit or not has_groups)
    tries = [joined] if is_whole else [f"{top} {joined}".strip(), joined, bottom]
    if mentions(middle, "main_words"):
        tries.insert(0, bottom)
    return next((text for text in tries if meaning_in(table, text)), joined)


def _over_subtitles(own: Texts, below: Texts) -> Texts:
    """A header with a subtitle stands over the subtitles to its right that have none."""
    spread: Texts = {}
    for at in sorted(below.keys() - own.keys()):
        if at - 1 in below and (left := own.get(at - 1) or spread.get(at - 1)):
            spread[at] = left
    return spread


def _is_an_item_under(heading: str, subtitle: str) -> bool:
    meaning = meaning_in(CROPS, heading)
    is_costs = meaning is not None and meaning.column in (PLAIN_COST, VARIABLE_TOTAL)
    own = meaning_in(CROPS, subtitle)
    is_known = own and (own.column.is_money or own.rank < Rank.LOOSE_NAME)
    return is_costs and bool(header_of(subtitle).words) and not (is_known or is_year(subtitle))


def _as_an_item(heading: str, subtitle: str) -> str:
    """As from "Costs (KES/acre)" over "Seed" to "Seed (kes per acre)"."""
    unit = "" if header_of(subtitle).unit else header_of(heading).unit
    name = subtitle if mentions(subtitle, "cost_items") and unit else f"{subtitle} cost"
    return f"{name} ({unit})" if unit else name


def _with_subject(sheet: Sheet, row: int, cells: dict[int, Cell]) -> Texts:
    """A header such as 2022 or Value takes its subject from above, or from the sheet's name."""
    texts = texts_in(cells)
    if not any(is_called(text, NAME) for text in texts.values()):
        return texts
    above = _spread(sheet, row - 1, texts_in(sheet.rows.get(row - 1, {})))
    for at, cell in cells.items():
        text = tidy(cell_text(cell))
        is_bare = not header_of(text).words and not meaning_in(CROPS, text)
        if is_year(cell) or is_bare or fold(text) in ("value", "amount"):
            subject = _subject_at(at, above, sheet)
            if subject and not (is_year(cell) or is_bare):
                texts[at] = subject
            else:
                texts[at] = f"{subject} {text}".strip()
        elif at - 1 in texts and len(texts) > 3 and not meaning_in(SETTINGS, texts[at - 1]):
            texts.setdefault(at, text)
    return texts


def _subject_at(at: int, above: Texts, sheet: Sheet) -> str:
    """The nearest title to the left, or else the sheet's name, if it is that of a figure."""
    titles = [above[left] for left in sorted(above) if left <= at]
    for title in (*titles[-1:], sheet.name):
        meaning = meaning_in(CROPS, title)
        if meaning and meaning.column.unit:
            return title
    return ""


def _is_placeholder(text: str) -> bool:
    return text == "-" or is_one_of(text, "unit_column")


def _side_by_side(texts: Texts) -> list[Texts]:
    """An empty column parts two tables only if there is a whole one on each side of it."""
    if len(texts) < 4:
        return [texts]
    for gap in [after for before, after in pairwise(sorted(texts)) if after > before + 1][:10]:
        left = {at: text for at, text in texts.items() if at < gap}
        right = {at: text for at, text in texts.items() if at >= gap}
        if all(tables_named(side, needs_name=True) for side in (left, right)):
            return [left, *_side_by_side(right)]
    return [texts]


def _second_line(table: Table, own: Texts, cells: dict[int, Cell]) -> Texts:
    texts = {at: text for at, text in texts_in(cells).items() if min(own) <= at}
    texts = {at: t for at, t in texts.items() if texts.keys() >= set(range(max(own) + 1, at))}
    if not texts or any(is_number(cells.get(at)) for at in own):
        return {}
    if texts.get(min(own)) in _HELP:
        return dict.fromkeys(texts.keys() & own.keys(), "-")
    telling = [
        text
        for at, text in texts.items()
        if (header_of(text).unit and not header_of(text).words)
        or meaning_in(table, f"{own.get(at, '')} {text}")
        or (table is CROPS and (mentions(text, "cost_items") or mentions(text, "by_products")))
    ]
    first = texts.get(min(own), "-")
    has_name = not _is_placeholder(first) and fold(first) != "name"
    return texts if len(telling) > has_name else {}


def _years_below(own: Texts, cells: dict[int, Cell]) -> Texts:
    is_years = len(cells) > 1 and min(own) not in cells and all(map(is_year, cells.values()))
    return {at: cell_text(cell) for at, cell in cells.items()} if is_years else {}


def _spread(sheet: Sheet, row: int, texts: Texts) -> Texts:
    """A merged header stands over each of its columns."""
    spread = dict(texts)
    for top, left, _, right in sheet.merged:
        if top == row and left in texts:
            spread |= dict.fromkeys(range(left, min(right, left + 50) + 1), texts[left])
    return spread
