"""Goes through every figure of a file, and gives those that have no fate.

A figure is used, or checked, or left out by the officer or for a certain cause. The audit knows
the recipe and the cells, and nothing of the detectors, so what they overlook cannot hide from it.
"""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS, VERSION_LABEL
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.dates import has_month
from acp_engine.notation.measures import area_measure
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.reading.audit.written_figures import (
    container_weighed_in,
    measures_in,
    says_how_often,
    tells_a_crops_months,
)
from acp_engine.reading.entries import Entry, Place, is_number, is_year
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.recipe import Fate, Recipe, Role, TableRecipe
from acp_engine.reading.vocabulary.stated_units import is_area

_TELEPHONE = re.compile(r"[0+]\d[\d ]{7,}")
_APOSTROPHES = "'’"


class Stray(NamedTuple):
    """A figure that the reading has not accounted for."""

    cell: Entry
    # The column or the budget line that it stands in, if any.
    role: Role | None


def strays_in(recipe: Recipe, asked: Collection[str], lost: Collection[Place]) -> Iterator[Stray]:
    """The figures with no fate.

    `asked` are the places that a question is about, which the officer has been shown. `lost` are
    those that the recipe uses, but that never reached the draft.
    """
    fated, roles = set[Place](), dict[Place, Role]()
    for table in (recipe.settings, *recipe.tables, *recipe.unread):
        fated |= table.left_out
        for role in table.roles:
            entries = table.entries(role)
            has_more = _has_figures_left_over(role, entries)
            cells = _cells_of(table, role, entries, with_labels=not has_more)
            roles.update(dict.fromkeys(cells, role))
            if role.fate is not Fate.NONE:
                fated |= cells
            # A note beside the headers looks like the header of an empty column.
            if not has_more and (entries or role.column):
                fated.add(role.at.key)
    fated |= _looked_up_by(fated, recipe)
    fated.difference_update(lost)
    sold_as = {row.given.get("sold_as") for table in recipe.tables_of(CROPS) for row in table.rows}
    for sheet in recipe.sheets:
        for cell in _figures_on(sheet, fated, roles):
            if cell.place in asked or _is_a_budgets_area(cell, recipe):
                continue
            # What a bag weighs cannot change a plan in which every crop is counted and sold by it.
            if sold_as != {container_weighed_in(cell.text)}:
                yield Stray(cell, roles.get(cell.key))


def _looked_up_by(used: set[Place], recipe: Recipe) -> set[Place]:
    """The rows of other sheets that formulas take figures from, as of a list of prices."""
    sheets = {sheet.name: sheet for sheet in recipe.sheets}
    found = set()
    for sheet in recipe.sheets:
        for (row, column), formula in sheet.formulas.items():
            if "!" not in formula.text or (sheet.name, row, column) not in used:
                continue
            for name, other_row, _ in formula.references(sheet.name):
                if name != sheet.name and name in sheets:
                    found |= {(name, other_row, at) for at in sheets[name].rows.get(other_row, ())}
    return found


def _cells_of(
    table: TableRecipe, role: Role, entries: list[Entry], with_labels: bool
) -> set[Place]:
    cells = {place for entry in entries for place in entry.keys}
    if role.is_an_item:
        labels = {(entry.sheet.name, entry.row, role.at.column) for entry in entries}
        return cells | labels if with_labels else cells
    # A column's cell may have been put aside, as "Rain-fed" is from a column of water.
    own = (row for row in table.rows if row.sheet is role.at.sheet and role not in row.entries)
    return cells | {role.at._replace(row=row.row).key for row in own}


def _has_figures_left_over(role: Role, entries: list[Entry]) -> bool:
    """Whether the header of a column that is read has a figure that is not in its unit."""
    if role.is_proven or not (role.column and role.column.is_number):
        return False
    # The figure in a limit's name, such as "Urea 46%", is no more than its name.
    if role.is_our_own:
        return False
    if role.is_an_item:
        return any(e.working and not e.is_share for e in entries) and says_how_often(role.header)
    return any(size not in role.unit for size, _ in measures_in(role.header) if size != "1")


def _figures_on(sheet: Sheet, fated: set[Place], roles: dict[Place, Role]) -> Iterator[Entry]:
    numbering = _numbering_of(sheet)
    for row, cells in sheet.rows.items():
        stop_if_asked()
        if cells.get(0) == VERSION_LABEL:
            continue
        for at, cell in cells.items():
            place = (sheet.name, row, at)
            if place not in fated and place not in numbering and _is_figure(cell, place in roles):
                fated.add(place)
                yield Entry(cell, sheet, row, at)


@lru_cache(maxsize=16384)
def _is_figure(cell: Cell, is_in_a_column: bool) -> bool:
    text = cell_text(cell)
    if _TELEPHONE.fullmatch(text):
        return False
    amount = read_amount(text) if is_number(cell) else None
    if isinstance(cell, float) or (amount and not amount.unit):
        return text.strip("0.,") != "" and (is_in_a_column or not is_year(cell))
    if amount and is_in_a_column:
        return True
    if is_in_a_column and len(text.split()) < 5 and has_month(text):
        return True
    return bool(measures_in(text)) or says_how_often(text) or tells_a_crops_months(text)


def _numbering_of(sheet: Sheet) -> set[Place]:
    """The numbers of the first column, if they only count the rows: 1, 2, 3, or 5, 5.1, 5.2."""
    first = min((min(cells) for cells in sheet.rows.values()), default=0)
    numbers = {row: sheet.figure(cells.get(first)) for row, cells in sheet.rows.items()}
    counted = {row: number for row, number in numbers.items() if number is not None}
    is_in_turn = all(after <= before + 1 for before, after in pairwise([0, *counted.values()]))
    return {(sheet.name, row, first) for row in counted} if is_in_turn else set()


def _is_a_budgets_area(cell: Entry, recipe: Recipe) -> bool:
    """Whether a title's only figure is the area, or the unit, that its table was read for."""
    measures = measures_in(cell.value) if isinstance(cell.value, str) else ()
    tables = [table for table in recipe.tables if table.sheet.name == cell.sheet.name]
    units = {role.unit for table in tables for role in table.roles if role.column}
    areas = {row.plot for table in tables for row in table.rows}

    def is_used(size: str, word: str) -> bool:
        if size == "1" and is_area(word) and area_measure(word).scale == recipe.area.scale:
            return True
        return any(f"{size} {word.strip(_APOSTROPHES)}".strip() in unit for unit in units) or any(
            area == f"{size} {word}" or (f"{count:g}" == size and is_same_unit(area, word))
            for count, area in areas
        )

    return bool(measures) and all(is_used(*measure) for measure in measures)
