"""Which sheets are to be read, and the tables that each holds."""

import re
from dataclasses import replace
from itertools import islice

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS, SETTINGS, SETTINGS_HEADERS, TABLES
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.detectors.budgets.groups import sheets_of_one_group
from acp_engine.reading.detectors.proof.scoring import score_of
from acp_engine.reading.detectors.sheets import pointing
from acp_engine.reading.detectors.sheets.alternatives import sets_meant, without_struck
from acp_engine.reading.detectors.sheets.layouts import best_reading, proven_part
from acp_engine.reading.detectors.sheets.pointed_budgets import (
    BUDGET,
    KEEP,
    OTHER_BUDGETS,
    pointed_budgets,
)
from acp_engine.reading.detectors.sheets.said_cells import said_of, with_said, without_left_out
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.blocks import (
    as_saved,
    block_at,
    blocks_on,
    unknown_block,
)
from acp_engine.reading.detectors.tables.lines import part_of
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.questions import Remarks

_ROWS_TRIED, _MANY_SHEETS = 40, 12
_OUR_SHEETS = {fold(table.sheet) for table in TABLES}


def sheets_to_read(book: Book, is_ours: bool, remarks: Remarks) -> list[Sheet]:
    """An exported plan's results repeat the crops, and are not input."""
    named = [sheet for sheet in book.sheets if fold(sheet.name) in _OUR_SHEETS]
    sheets = named if is_ours and len(named) > 2 and not _has_renamed(book, named) else book.sheets
    sheets = [pointing.without_skipped(book, sheet, remarks) for sheet in sheets]
    sheets = [without_left_out(sheet, said_of(book, sheet, remarks)) for sheet in sheets]
    return (
        sheets
        if is_ours
        else [without_struck(_without_colons(_without_tags(s)), remarks) for s in sheets]
    )


def sheets_meant(book: Book, sheets: list[Sheet], remarks: Remarks) -> list[Sheet]:
    """The sheets, with those that hold sets of columns side by side taken apart."""
    if remarks.given_under(pointing.TABLE) or remarks.given_under(pointing.TURN):
        return sheets
    if remarks.given_under(BUDGET) and remarks.given(OTHER_BUDGETS) != KEEP:
        return sheets
    sheets = sheets_of_one_group(sheets, remarks) if len(sheets) > _MANY_SHEETS else sheets
    return [each for sheet in sheets for each in sets_meant(sheet, remarks)]


def _without_colons(sheet: Sheet) -> Sheet:
    """A form may have a column of colons between its labels and their values."""
    has_any = any(":" in cells.values() for cells in islice(sheet.rows.values(), _ROWS_TRIED))
    return sheet.without(lambda row, at: sheet.rows[row][at] == ":") if has_any else sheet


def _without_tags(sheet: Sheet) -> Sheet:
    """Relief agencies' tables have a row of HXL tags, such as #date, under their headers."""
    tags = list(sheet.rows.get(1, {}).values())
    has_tags = len(tags) > 1 and all(re.match(r"#[a-z]{3}", cell_text(tag)) for tag in tags)
    return (
        replace(sheet, rows={r: c for r, c in sheet.rows.items() if r != 1}) if has_tags else sheet
    )


def parts_in(
    book: Book, sheets: list[Sheet], own_area: Measure | None, remarks: Remarks
) -> list[Part]:
    """`own_area` is the area unit of a file that the planner saved, and None for any other."""
    pointed = pointed_budgets(book, remarks)
    if not pointed:
        return _parts_found(book, sheets, own_area, remarks)
    keeps_others = remarks.given(OTHER_BUDGETS) == KEEP
    found = _parts_found(book, sheets, own_area, remarks if keeps_others else remarks.for_a_trial())
    others = [part for part in found if part.table is not CROPS]
    if keeps_others:
        others += _crops_beside(pointed, [part for part in found if part.table is CROPS])
    return others + pointed


def _crops_beside(pointed: list[Part], found: list[Part]) -> list[Part]:
    """The crops that were found, less those whose cells the officer has pointed at."""
    taken = {e.key for part in pointed for e in part.lines[0].entries.values() if e.figure}
    for part in found:
        part.lines = [
            line for line in part.lines if taken.isdisjoint(e.key for e in line.entries.values())
        ]
    # A table with no known header was only a guess at where the crops are.
    return [part for part in found if part.lines and score_of([part]).figures_explained]


def _parts_found(
    book: Book, sheets: list[Sheet], own_area: Measure | None, remarks: Remarks
) -> list[Part]:
    parts, said = [], []
    for sheet in sheets:
        cut, turn = (
            pointing.pointed_at(book, sheet, remarks),
            pointing.is_turned(book, sheet, remarks),
        )
        if cut is not None or turn is not None:
            said += _as_pointed(cut or sheet, turn, remarks)
        elif own_area and (block := as_saved(sheet, own_area)):
            parts.append(part_of(block, remarks))
        elif not _is_settings_only(sheet):
            parts += with_said(sheet, best_reading(sheet, remarks), said_of(book, sheet, remarks))
    if said:
        return [part for part in parts if part.table is not CROPS] + said
    if not any(part.table is CROPS for part in parts):
        taken = {part.sheet.name for part in parts}
        free = (s for s in sheets if s.name not in taken and not _is_settings_only(s))
        unknown = next(filter(None, map(unknown_block, free)), None)
        parts += [proven_part(unknown, remarks)] if unknown else []
    return parts


def _as_pointed(sheet: Sheet, turn: bool | None, remarks: Remarks) -> list[Part]:
    if turn is None and (parts := best_reading(sheet, remarks)):
        return parts
    sheet = sheet.turned() if turn else sheet
    blocks = [block for block in blocks_on(sheet) if block.has_numbers()]
    row = next((row for row, cells in sheet.rows.items() if len(cells) > 1), None)
    if not blocks and row is not None:
        headers = {at: tidy(cell_text(cell)) for at, cell in sheet.rows[row].items()}
        blocks = [block_at(CROPS, sheet, row, headers)]
    return [proven_part(block, remarks) for block in blocks]


def _is_settings_only(sheet: Sheet) -> bool:
    """Settings, their values and perhaps a note on each, whatever the notes say."""
    top = tuple(sheet.rows.get(0, {}).values())
    is_list = sheet.name == SETTINGS.sheet and top[:2] == SETTINGS_HEADERS
    return is_list and all(len(cells) <= 3 for cells in sheet.rows.values())


def _has_renamed(book: Book, named: list[Sheet]) -> bool:
    """Whether an optional table that is missing stands on a sheet of another name."""
    missing = [t for t in TABLES if fold(t.sheet) not in {fold(sheet.name) for sheet in named}]
    tops = [list(sheet.rows.get(0, {}).values())[:3] for sheet in book.sheets if sheet not in named]
    return any([column.header for column in table.columns[:3]] in tops for table in missing)
