"""Sorts the rows of a sheet of budgets into titles, headings, a form's labels and items."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.rows import Cell
from acp_engine.model.name_kinds import is_crop, is_work
from acp_engine.notation.currencies import is_currency
from acp_engine.reading.detectors.budgets.columns import Columns
from acp_engine.reading.detectors.budgets.form_labels import AREA, NO_KEY, Fact, facts_in
from acp_engine.reading.detectors.budgets.headers import (
    FIGURES,
    ITEM,
    QUANTITY,
    UNIT,
    UNIT_PRICE,
    header_in,
    label_in,
    roles_in,
    section_named,
)
from acp_engine.reading.detectors.proof.labels import sure_sense
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.detectors.tables.totals import is_total_name
from acp_engine.reading.entries import is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.words import mentions

_SECTIONS_ENDS = (
    *(senses.REVENUE, senses.MARGIN),
    *(senses.VARIABLE_TOTAL, senses.TOTAL_COST, senses.OVERHEAD_TOTAL),
)
_THREE_WORDS = re.compile(r"\w\W+\w+\W+\w")
# A label with its value and perhaps a unit has fewer cells than a priced item.
_MOST_CELLS_OF_A_FACT = 3


class Kind(Enum):
    """What a row of a budget is."""

    TITLE = auto()
    # Of a section, such as "Variable costs".
    HEADING = auto()
    # Of the columns.
    HEADER = auto()
    FACTS = auto()
    ITEM = auto()


@dataclass(frozen=True, eq=False)
class Row:
    """A row of a budget. Its text is an item's label, or all that a title says."""

    at: int
    kind: Kind
    text: str = ""
    section: Section = Section.NONE
    facts: Sequence[Fact] = ()

    @property
    def is_a_sum(self) -> bool:
        """Whether its label calls it a total, a bottom line or a ratio."""
        if sure_sense(self.text) in senses.SUMS or is_total_name(self.text):
            return True
        return mentions(self.text, "bottom_lines") or mentions(self.text, "ratios")


def rows_on(sheet: Sheet, columns: Columns) -> Iterator[Row]:
    """The sheet's rows, less the scheme's settings and the items that were left blank."""
    section = Section.NONE
    has_a_header = len(roles_in(columns.headers)) > 1
    is_in_a_table = not has_a_header
    crop = ""
    for at, cells in sheet.rows.items():
        # A column before the labels may give the crop, on its first row or on every row.
        beside = label_in(cells.get(columns.roles[ITEM] - 1))
        if beside != crop and columns.roles[ITEM] in cells and is_crop(beside):
            crop = beside
            section = Section.NONE
            yield Row(at, Kind.TITLE, crop)
        row = _row(sheet, at, cells, columns, section, is_in_a_table)
        if row is None:
            continue
        yield row
        if row.kind is Kind.HEADER or (
            row.kind is Kind.ITEM and len(cells) > _MOST_CELLS_OF_A_FACT
        ):
            is_in_a_table = True
        elif row.kind is Kind.TITLE and has_a_header and is_crop(row.text):
            is_in_a_table = False
        section = _section_after(row, section)


def _row(
    sheet: Sheet,
    at: int,
    cells: dict[int, Cell],
    columns: Columns,
    section: Section,
    is_in_a_table: bool,
) -> Row | None:
    label = _label_of(cells, columns)
    if len(cells) > 1 and is_a_setting(label):
        sizes = [fact for fact in facts_in(sheet, at, False) if fact.key == AREA]
        return Row(at, Kind.FACTS, facts=sizes) if sizes else None
    if _is_a_crop_and_its_plot(cells):
        return Row(at, Kind.TITLE, _as_one_text(cells))
    figures = sum(is_number(cells.get(columns.roles.get(role, -1))) for role in FIGURES)
    # A row with a quantity and an amount is an item, whatever its label.
    if label and figures > 1 and is_in_a_table:
        return Row(at, Kind.ITEM, label, _section_of_item(label, cells, columns, section))
    texts = header_in(cells)
    if len(roles_in(texts)) > 1 or (texts and texts == columns.headers):
        # "Input" over the labels is just the column's name, unless it ends another section.
        is_just_a_name = section is Section.NONE and roles_in({0: label})
        named = None if is_just_a_name else section_named(label)
        return Row(at, Kind.HEADER, label, named or Section.NONE)
    facts = _facts_of(sheet, at, columns, is_in_a_table)
    is_a_remark = bool(facts) and len(cells) > 1 and not figures
    if is_a_remark or any(fact.key != NO_KEY for fact in facts):
        return Row(at, Kind.FACTS, facts=facts)
    if label and _has_a_value(cells, columns):
        return Row(at, Kind.ITEM, label, _section_of_item(label, cells, columns, section))
    return _row_of_words(at, cells, label, section)


def _facts_of(sheet: Sheet, at: int, columns: Columns, is_in_a_table: bool) -> list[Fact]:
    """Only above a table of priced items can a yield or a price be one of a form's labels."""
    is_a_form = not is_in_a_table and UNIT_PRICE in columns.roles
    is_wide = len(sheet.rows[at]) > _MOST_CELLS_OF_A_FACT + 2
    return facts_in(sheet, at, is_in_a_table=is_wide or not is_a_form)


def _row_of_words(at: int, cells: dict[int, Cell], label: str, section: Section) -> Row | None:
    """A section's heading, or else a title."""
    text = label or next(filter(None, map(label_in, cells.values())), "")
    if not text or _is_a_blank_item(text, section):
        return None
    named = None if _is_title(text) else section_named(text)
    if named:
        return Row(at, Kind.HEADING, text, named)
    return Row(at, Kind.TITLE, _as_one_text(cells))


def _is_a_crop_and_its_plot(cells: dict[int, Cell]) -> bool:
    """As "Maize, 1 ha" is, once a text file has cut it at the comma."""
    if len(cells) != 2:
        return False
    name, plot = map(cell_text, cells.values())
    is_a_size = is_number(plot) and "per" not in header_of(plot).unit
    return is_crop(name) and is_a_size and area_in(plot) is not None


def _as_one_text(cells: dict[int, Cell]) -> str:
    """A title that is spread over cells. A figure stays with the unit in the next one."""
    text = ""
    for cell in cells.values():
        text += cell_text(cell) + (" " if isinstance(cell, float) else ", ")
    return text.removesuffix(", ").strip()


def _label_of(cells: dict[int, Cell], columns: Columns) -> str:
    roles = columns.roles
    label = label_in(cells.get(roles[ITEM]))
    if not label and all(roles.get(role) in cells for role in (ITEM, QUANTITY, UNIT_PRICE)):
        # A fertiliser may have no name but its analysis, such as 23:21:0.
        return cell_text(cells[roles[ITEM]])
    if roles[ITEM] in cells:
        return label
    # A total often stands a column further in or out than its lines.
    figures = [at for at, cell in cells.items() if at > roles[ITEM] and is_number(cell)]
    others = [label_in(cell) for at, cell in cells.items() if figures and at < figures[0]]
    return next((text for text in others if header_of(text).words and len(text) > 3), "")


def _has_a_value(cells: dict[int, Cell], columns: Columns) -> bool:
    """In the columns of figures anything counts, so that a slip there is a fault."""
    roles = columns.roles
    for role in FIGURES:
        cell = cells.get(roles.get(role, -1))
        if cell is not None and not (isinstance(cell, str) and is_currency(cell)):
            return True
    return any(at > roles[ITEM] and is_number(cell) for at, cell in cells.items())


def _section_of_item(
    label: str, cells: dict[int, Cell], columns: Columns, section: Section
) -> Section:
    """With no heading to say so, days of work are a cost, and a yield or a price is none."""
    if section is Section.COSTS and sure_sense(label) in (senses.YIELD, senses.PRICE):
        return Section.NONE
    unit = cells.get(columns.roles.get(UNIT, -1))
    is_labour = isinstance(unit, str) and is_work(unit) and not mentions(label, "totals")
    return Section.COSTS if section is Section.NONE and is_labour else section


def _section_after(row: Row, section: Section) -> Section:
    if row.kind in (Kind.HEADING, Kind.HEADER):
        return section if row.section is Section.NONE else row.section
    if row.kind is Kind.ITEM:
        return Section.NONE if _ends_a_section(row.text) else section
    names_a_crop = is_crop(row.text) or any(fact.key == senses.NAME.key for fact in row.facts)
    return Section.NONE if names_a_crop else section


@lru_cache(maxsize=4096)
def _ends_a_section(label: str) -> bool:
    return sure_sense(label) in _SECTIONS_ENDS or mentions(label, "bottom_lines")


def _is_a_blank_item(text: str, section: Section) -> bool:
    """An item that was left with no figures is neither a title nor a heading."""
    if not mentions(text, "cost_items") or mentions(text, "title_words"):
        return False
    if section is not Section.COSTS and section_named(text):
        return False
    return not (is_crop(text) and area_in(text))


def _is_title(text: str) -> bool:
    """As "Maize production costs" is, though it has a section's word in it."""
    is_named = mentions(text, "title_words") or (is_crop(text) and area_in(text))
    return bool(is_named and _THREE_WORDS.search(text))


@lru_cache(maxsize=4096)
def is_a_setting(label: str) -> bool:
    meaning = meaning_in(SETTINGS, label)
    if meaning is None or meaning.rank >= Rank.LOOSE_NAME:
        return False
    return not (
        mentions(label, "costs") or mentions(label, "cost_items") or mentions(label, "cost_sums")
    )
