"""Reads a sheet in each layout that it might have, and takes the best whole reading."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.budgets.across import budgets_across
from acp_engine.reading.detectors.budgets.headers import FIGURES, header_in, roles_in
from acp_engine.reading.detectors.budgets.item_rows import item_rows_on
from acp_engine.reading.detectors.budgets.parts import accounts_on, budgets_on
from acp_engine.reading.detectors.proof.proving import prove
from acp_engine.reading.detectors.proof.scoring import Score, figures_on, score_of
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.blocks import Block, block_at, blocks_on
from acp_engine.reading.detectors.tables.header_rows import is_crop_table, tables_named, texts_in
from acp_engine.reading.detectors.tables.lines import part_of
from acp_engine.reading.detectors.tables.month_tables import month_tables_on
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.senses import NAME
from acp_engine.reading.vocabulary.words import mentions

_COLUMNS_TRIED_AS_HEADERS = 8
_ROWS_TRIED = 40
# The layout of a longer sheet is chosen on so many of its rows.
_ROWS_COMPARED = 300
Layout = Callable[[Sheet, Remarks], list[Part]]


class _Reading(NamedTuple):
    """What one layout makes of a sheet, and what it would tell and ask."""

    score: Score
    layout: Layout
    parts: list[Part]
    remarks: Remarks


def best_reading(sheet: Sheet, remarks: Remarks) -> list[Part]:
    """The reading in which most crops add up, and then that which explains most figures."""
    months, sheet = month_tables_on(sheet, remarks)
    is_long = len(sheet.rows) > _ROWS_COMPARED
    sample = replace(sheet, rows=dict(islice(sheet.rows.items(), _ROWS_COMPARED)))
    best = max(_readings(sample if is_long else sheet, remarks), key=attrgetter("score"))
    if is_long:
        return months + best.layout(sheet, remarks)
    remarks.take_over(best.remarks)
    return months + best.parts


def _readings(sheet: Sheet, remarks: Remarks) -> Iterator[_Reading]:
    figures = figures_on(sheet)
    for layout in _LAYOUTS:
        own_remarks = remarks.for_a_trial()
        parts = layout(sheet, own_remarks)
        if parts or layout is _tables_on:
            reading = _Reading(score_of(parts), layout, parts, own_remarks)
            yield reading
            # No other can do better, and a workbook may have hundreds of sheets.
            if reading.score.figures_explained >= figures:
                return


def proven_part(block: Block, remarks: Remarks) -> Part:
    """A table under its headers, with what its own sums prove."""
    part = part_of(block, remarks)
    if part.table is CROPS:
        prove(part)
    return part


def _tables_on(sheet: Sheet, remarks: Remarks) -> list[Part]:
    """Tables under a row of headers, or beside a column of them."""
    blocks = blocks_on(sheet)
    # "Crop, Maize, Beans, Total" passes for headers, with the real ones down the side.
    sure = [b for b in blocks if b.table is not CROPS or is_crop_table(b.headers)]
    if not any(block.has_numbers() for block in sure) and _has_headers_down_the_side(sheet):
        turned = blocks_on(sheet.turned())
        if any(is_crop_table(block.headers) and block.has_numbers() for block in turned):
            blocks = sure + turned
        elif not any(block.has_numbers() for block in blocks):
            blocks += turned
    if not any(block.has_numbers() for block in blocks):
        blocks += _under_crops_names(sheet)
    return [proven_part(block, remarks) for block in blocks if _is_credible(block)]


def _has_headers_down_the_side(sheet: Sheet) -> bool:
    edge = sheet.turned(_COLUMNS_TRIED_AS_HEADERS)
    return any(tables_named(texts_in(cells)) for cells in edge.rows.values())


def _under_crops_names(sheet: Sheet) -> list[Block]:
    """Costs down the side, under a row that can only be known by the crops that it names."""
    for row, cells in islice(sheet.rows.items(), _ROWS_TRIED):
        if sum(map(is_crop, texts_in(cells).values())) > 1:
            turned = sheet.turned()
            edge = min(turned.rows)
            headers = texts_in(turned.rows[edge]) | {row: NAME.name}
            has_costs = any(mentions(text, "cost_items") for text in headers.values())
            return [block_at(CROPS, turned, edge, headers)] if has_costs else []
    return []


def _is_credible(block: Block) -> bool:
    """A page of notes may name our columns too, but has no figures under them."""
    if block.table is CROPS and block.sheet.is_turned and _has_a_budgets_headers(block):
        return False
    if block.has_numbers():
        return True
    is_home = fold(block.sheet.name) == fold(block.table.sheet)
    return not block.sheet.is_turned and (is_home or not block.table.optional)


def _has_a_budgets_headers(block: Block) -> bool:
    """On its side, a budget looks like a table of crops named Quantity, Price and Amount."""
    columns = block.sheet.turned().rows.values()
    return any(len(roles_in(header_in(cells)).keys() & set(FIGURES)) > 1 for cells in columns)


# Of two readings with one score, that of the layout which assumes more about a sheet is taken.
_LAYOUTS: tuple[Layout, ...] = (
    lambda sheet, _: item_rows_on(sheet),
    budgets_on,
    lambda sheet, _: budgets_across(sheet),
    accounts_on,
    _tables_on,
)
