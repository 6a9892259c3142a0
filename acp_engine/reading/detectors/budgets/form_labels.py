"""The block of labels on a form, such as "Crop: Maize", "Region: North" or "Plot size: ½ acre"."""

import re
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.units import factor
from acp_engine.reading.detectors.budgets.headers import key_of, label_in
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import Sheet, once_for_a_sheet
from acp_engine.reading.vocabulary.header_words import header_of, unit_in
from acp_engine.reading.vocabulary.headers import hinted_at
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import AMOUNTS, GROUP, NAME, PRICE, YEAR, YIELD
from acp_engine.reading.vocabulary.words import is_one_of, listed_as, mentions

AREA, VARIETY, NO_KEY = "area", "variety", "other"
_WORDED = (NAME.key, "season", "plot_type", "sold_as", GROUP.key, YEAR.key, "from_date", "to_date")
_WATER = {each.key for each in (*AMOUNTS, CROPS["rainfall"])}
_A_TITLE = "title"
_LONGEST_LABEL, _HEAD_ROWS = 60, 20
# The colons of "NPK 2:3:2" and "B:C ratio" end no label.
_RATIO = re.compile(r"^[^:]*(?:\d:\d|\b\w:\w\b)")


class Fact(NamedTuple):
    """A label of a form, the key of what it gives, and the cell of its value."""

    label: str
    key: str
    value: Entry
    label_at: int


def facts_in(sheet: Sheet, row: int, is_in_a_table: bool) -> list[Fact]:
    """The row's labels and values. Empty if it is a title, or an item of the budget."""
    facts = list(_pairs(sheet, row))
    figures = () if is_in_a_table and len(sheet.rows[row]) > 1 else (YIELD.key, PRICE.key)

    def is_of_a_form(fact: Fact) -> bool:
        is_text = not is_number(fact.value.value)
        if fact.key == AREA:
            return not is_in_a_table or isinstance(fact.value.value, str)
        if fact.key in _WATER:
            return not is_text and _is_a_depth(fact.value)
        if fact.key in (YIELD.key, PRICE.key):
            return fact.key in figures and not is_text
        return is_text or fact.key == YEAR.key

    return facts if facts and is_of_a_form(facts[0]) else []


@once_for_a_sheet
def head_facts(sheet: Sheet) -> list[Fact]:
    """The labels and values above a sheet's first table."""
    head = takewhile(lambda row: len(sheet.rows[row]) < 5, islice(sheet.rows, _HEAD_ROWS))
    return [fact for row in head for fact in facts_in(sheet, row, False)]


def _is_a_depth(value: Entry) -> bool:
    """Whether it is an amount of water, such as "350 mm", and not what that water costs."""
    return bool(value.unit) and factor(value.unit, "mm") is not None


def _pairs(sheet: Sheet, row: int) -> Iterator[Fact]:
    cells, taken = sheet.rows[row], -1
    places = sorted(cells)
    for at, following, after in zip(places, [*places[1:], -1], [*places[2:], -1, -1], strict=False):
        text = cell_text(cells[at])
        label, colon, value = (text, "", "") if _RATIO.search(text) else text.partition(":")
        if at <= taken or is_number(cells[at]) or len(label) > _LONGEST_LABEL:
            continue
        cell = Entry(value.strip(), sheet, row, at)
        if not value.strip() and following in cells:
            cell = Entry(cells[following], sheet, row, following)
        beside = label_in(cells.get(following if value.strip() else after))
        if beside and not header_of(beside).words:
            cell = cell._replace(unit=unit_in(beside), made_in=(after,))
        key = _key_of(label, cell) or (NO_KEY if colon else "")
        if not (cell.value and key) or key == _A_TITLE:
            return
        if key in _WATER and (written := read_amount(cell.text)) and written.unit:
            cell = cell._replace(unit=unit_in(str(written.unit)))
        taken = cell.column
        yield Fact(label.strip(), key, cell, at)


def _key_of(label: str, cell: Entry) -> str:
    words = header_of(label).words
    if (
        words
        and words <= listed_as("areas") | {"budget", "unit", "farm"}
        and not header_of(label).unit.startswith("per ")
        and area_in(area_text(label, cell))
    ):
        # "Crop: Cowpea, per acre" is a title, which gives both its name and its area.
        return _A_TITLE if key_of(label) == NAME.key else AREA
    if mentions(label, "varieties"):
        return VARIETY
    key = key_of(label)
    if not key and len(hinted := hinted_at(label, (YIELD, PRICE), CROPS.sheet)) == 1:
        return "" if mentions(label, "other_things") else hinted[0].key
    # "Enterprise: Crop" says what kind of budget it is.
    if key == NAME.key and is_one_of(cell.text, "title_words"):
        return NO_KEY
    return (
        key if meaning_in(CROPS, label) and key in (*_WORDED, *_WATER, YIELD.key, PRICE.key) else ""
    )


def area_text(label: str, cell: Entry) -> str:
    """The area that a form's figures are for, as a title would say it."""
    return f"{cell.text} {cell.unit or header_of(label).unit}"
