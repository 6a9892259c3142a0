"""What the officer can say of the cells that they have chosen, and the answers that say it."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.line_amounts import sales_of
from acp_engine.notation.addresses import address, column_letters
from acp_engine.reading import holds
from acp_engine.reading.detectors.meaning.naming import COLUMN, UNIT
from acp_engine.reading.detectors.sheets.pointing import SKIP, TABLE, TURN
from acp_engine.reading.detectors.sheets.said_cells import CELL, said_field_id
from acp_engine.reading.detectors.units.conversions import units_for
from acp_engine.reading.marks import Mark, MarkedSheet, RowAndColumn, Use, use_of
from acp_engine.reading.questions import LEAVE_OUT
from acp_engine.reading.vocabulary import senses

NOT_NEEDED = "Not needed"
_BUDGET_MEANINGS = {
    "Crop name": Use.NAME,
    "Income": Use.INCOME,
    "Cost": Use.COST,
    "Margin": Use.MARGIN,
}
_LIST_MEANINGS = {
    holds.PRICES: ("Crop", "Item", "Price", "Unit"),
    holds.PAST_YEARS: ("Year", "Crop", "Yield", "Price"),
    holds.FARMERS: ("Farmer", "Area", "Cash available"),
}
# What a list's column can be before any has been recognised.
_RARER_LIST_MEANINGS = {
    holds.PRICES: ("Quantity", "Date", "Place"),
    holds.PAST_YEARS: ("Place",),
    holds.FARMERS: ("Count", "Credit limit", "Home spending"),
}
_HANDFUL = 3
# As in "A cost item", which is no name in the middle of a sentence.
_ARTICLE = re.compile(r"^An? ")
# An income below this share of the harvest's sales is one besides them, such as straw.
_BY_PRODUCT_SHARE = 0.98


class Option(NamedTuple):
    """One thing to say. An empty answer takes an earlier one back."""

    text: str
    # There are none if it cannot be said of these cells.
    answers: Mapping[str, str]
    # The cells are read so already.
    is_current: bool = False


class Block(NamedTuple):
    """A rectangle of cells, by its top left and bottom right corners."""

    first: RowAndColumn
    last: RowAndColumn

    def __str__(self) -> str:
        if self.first == self.last:
            return address(*self.first)
        return f"{address(*self.first)}:{address(*self.last)}"

    @property
    def rows(self) -> range:
        return range(self.first[0], self.last[0] + 1)

    @property
    def columns(self) -> range:
        return range(self.first[1], self.last[1] + 1)

    def filled_places(self, rows: Mapping[int, Mapping[int, object]]) -> list[RowAndColumn]:
        """Those of its cells that hold something, among a sheet's rows."""
        return [(row, at) for row in self.rows for at in rows.get(row, ()) if at in self.columns]


_NOWHERE = Block((-1, -1), (-1, -1))


class ChosenCells:
    """A block of cells on a marked sheet. `kind` is what the file holds."""

    def __init__(self, marked: MarkedSheet, block: Block | None, kind: str) -> None:
        """`block` is None while no cell is chosen."""
        self._marked = marked
        self._block = block or _NOWHERE
        self._kind = kind
        self._places = self._block.filled_places(marked.sheet.rows)
        marks = [marked.marks[place] for place in self._places if place in marked.marks]
        # One for each column or line that the block touches.
        self._marks = list({mark.role: mark for mark in marks}.values())
        self._has_names = any(mark.use is Use.NAME for mark in marks)

    @property
    def description(self) -> str:
        """How the cells are read now, in a sentence."""
        if not self._places:
            return "Click a cell to see how it is read."
        cells = str(self._block)
        if not self._marked.unused.isdisjoint(self._places):
            return f"{cells} is not used. Say what it is, or that it is not needed."
        if len(self._marks) > 1:
            return f"{cells} holds several things."
        if not self._marks:
            return f"No figure is taken from {cells}."
        mark = self._marks[0]
        if mark.use is Use.LEFT_OUT:
            return f"{cells} is left out."
        meaning = _ARTICLE.sub(lambda article: article[0].lower(), mark.meaning)
        if any(unit.is_current for unit in self.units()):
            return f"{cells} is read as {meaning} ({self._unit})."
        return f"{cells} is read as {meaning}."

    def main_meanings(self) -> list[Option]:
        """The handful that fit what the file holds. They are the same for every cell."""
        if self._kind == holds.CROP_BUDGETS:
            options = [self._budget_option(text, use) for text, use in _BUDGET_MEANINGS.items()]
        else:
            options = [self._option(name) for name in self._main_senses()]
        return [*options, self._not_needed()]

    def other_meanings(self) -> list[Option]:
        """Everything else that the cells could be, in the order of the alphabet."""
        names = set(self._senses)
        if self._kind != holds.CROP_BUDGETS:
            names -= set(self._main_senses())
        return [self._option(name) for name in sorted(names)]

    def units(self) -> list[Option]:
        """The units that the figures could be in. There are none unless they are of one sense."""
        columns = {mark.role.column for mark in self._marks}
        column = columns.pop() if len(columns) == 1 else None
        if column is None or not column.is_number:
            return []
        ids = [UNIT + mark.role.id for mark in self._marks if mark.role.id]
        return [
            Option(unit, dict.fromkeys(ids, unit), unit == self._unit) for unit in units_for(column)
        ]

    def table_options(self) -> list[Option]:
        """What can be said of the table as a whole."""
        marked = self._marked
        turn = {marked.id_of(TURN): "no" if marked.is_turned else "yes"}
        return [
            Option("Swap rows and columns", turn),
            Option("Use the selected cells", self._as_the_table()),
            self._skip_option(),
        ]

    def _main_senses(self) -> tuple[str, ...]:
        if self._kind in _LIST_MEANINGS:
            return _LIST_MEANINGS[self._kind]
        roles = [role for table in self._marked.tables for role in table.roles]
        return next((role.senses[:_HANDFUL] for role in roles if role.senses), ())

    @cached_property
    def _senses(self) -> tuple[str, ...]:
        """All that the cells could be."""
        if not self._places:
            return ()
        for mark in self._marks:
            if mark.role.senses:
                return mark.role.senses
        if self._kind in _LIST_MEANINGS:
            return _LIST_MEANINGS[self._kind] + _RARER_LIST_MEANINGS[self._kind]
        if self._marked.is_form:
            return tuple(column.name for column in senses.CROP_SENSES)
        return ()

    @property
    def _unit(self) -> str:
        role = self._marks[0].role
        return self._marked.answer_to(UNIT + role.id) or role.unit

    def _option(self, sense: str) -> Option:
        answers = self._saying(sense)
        if not self._is_read_as(sense):
            return Option(sense, answers)
        # Saying it again confirms a guess, and the unit still holds.
        confirming = {id_: text for id_, text in answers.items() if text}
        return Option(sense, confirming, is_current=True)

    def _is_read_as(self, sense: str) -> bool:
        return {mark.meaning for mark in self._marks} == {sense}

    def _budget_option(self, text: str, use: Use) -> Option:
        sense = {
            Use.NAME: senses.NAME,
            Use.INCOME: self._income_sense(),
            Use.COST: senses.COST_ITEM,
            Use.MARGIN: senses.MARGIN,
        }[use]
        is_so_already = {use_of(mark.role) for mark in self._marks} == {use} and self._is_all_used
        is_guess = self._is_read_as(sense.name) and bool(self._marked.asked)
        if is_so_already and not is_guess:
            # A price is income and a total is a cost, and neither must become anything else.
            return Option(text, {}, is_current=True)
        return self._option(sense.name)._replace(text=text)

    def _income_sense(self) -> Column:
        """The crop's whole income, unless the figure is too small to take in its harvest."""
        sheet = self._marked.sheet
        figures = [sheet.figure(sheet.rows[row][at]) for row, at in self._places[-1:]]
        crops = self._marked.survey.records.get(CROPS, [])
        sales = [sales_of(crop.cells) for crop in crops if crop.row.sheet.name == sheet.name]
        largest = max(filter(None, sales), default=0.0)
        if self._marks and not self._marked.is_form:
            mark = self._marks[0]
            figures = [entry.figure for entry in mark.table.entries(mark.role)]
        if max(filter(None, figures), default=0.0) < _BY_PRODUCT_SHARE * largest:
            return senses.BY_PRODUCT
        return senses.REVENUE

    @property
    def _is_all_used(self) -> bool:
        return self._marked.unused.isdisjoint(self._places)

    def _saying(self, sense: str) -> dict[str, str]:
        """The answers that give the cells a sense. The unit of the old sense goes with it."""
        if sense not in self._senses:
            return {}
        if self._goes_by_role(sense):
            answers = {}
            for mark in self._correctable():
                answers[COLUMN + mark.role.id] = sense
                answers[UNIT + mark.role.id] = ""
            return answers
        is_past_figure = bool(self._marks) and sense in (senses.YIELD.name, senses.PRICE.name)
        if self._kind in _LIST_MEANINGS and not is_past_figure:
            return {COLUMN + column_letters(self._block.first[1]).lower(): sense}
        if self._marked.is_form or is_past_figure:
            return {self._cell_id: sense, UNIT + said_field_id(str(self._block)): ""}
        return {}

    def _goes_by_role(self, sense: str) -> bool:
        """Whether a sense is said of the cells' whole columns or lines."""
        # A form's crop is named in one cell, and never by a line of its budget.
        if self._marked.is_form and sense == senses.NAME.name:
            return False
        return bool(self._correctable()) and self._is_all_correctable()

    def _correctable(self) -> list[Mark]:
        """The marks whose column or line has an id. One that was made by hand goes by its cells."""
        by_hand = f"{CELL}-"
        return [m for m in self._marks if m.role.id and not m.role.id.startswith(by_hand)]

    def _is_all_correctable(self) -> bool:
        """Whether naming their columns or lines says it of every one of the cells."""
        if not self._marked.is_form:
            return True
        marked_rows = {row for row, at in self._places if (row, at) in self._marked.marks}
        has_every_row = marked_rows == {row for row, _ in self._places}
        return has_every_row and len(self._correctable()) == len(self._marks)

    @property
    def _cell_id(self) -> str:
        return f"{self._marked.id_of(CELL)}:{self._block}"

    def _not_needed(self) -> Option:
        if not self._places:
            return Option(NOT_NEEDED, {})
        if self._has_names and not self._marked.is_form:
            # It is these crops that are not needed, and not the names of all of them.
            return Option(NOT_NEEDED, self._skip_option().answers)
        answers = {}
        for mark in self._correctable():
            # A line that is only left out would stay in the file's total.
            is_in_total = mark.role.is_in_total or mark.role.column is senses.OVERHEAD
            answers[COLUMN + mark.role.id] = senses.OVERHEAD.name if is_in_total else LEAVE_OUT
        if not answers or not self._is_all_correctable():
            answers[self._cell_id] = LEAVE_OUT
        meanings = {mark.meaning for mark in self._marks}
        is_out = bool(meanings) and meanings <= {LEAVE_OUT, senses.OVERHEAD.name}
        return Option(NOT_NEEDED, answers, is_out and self._is_all_used)

    def _as_the_table(self) -> dict[str, str]:
        """The answers that put the table here, and on no other sheet."""
        if not self._places:
            return {}
        given = self._marked.survey.remarks.answers
        answers = {id_: "" for id_ in given if id_.partition(":")[0] == TABLE}
        answers[self._marked.id_of(TABLE)] = str(self._block)
        return answers

    def _skip_option(self) -> Option:
        """Leaves out the rows of these cells, or brings them back."""
        marked = self._marked
        if marked.is_turned:
            lines = "columns"
            named = {column_letters(at) for _, at in self._places}
        else:
            lines = "rows"
            named = {str(row + 1) for row, _ in self._places}
        if not named:
            return Option(f"Leave out these {lines}", {})
        if named <= marked.skipped:
            text = f"Bring back these {lines}"
            skipped = marked.skipped - named
        else:
            text = f"Leave out these {lines}"
            skipped = marked.skipped | named
        in_order = sorted(skipped, key=lambda each: (len(each), each))
        return Option(text, {marked.id_of(SKIP): ",".join(in_order)})
