"""What was understood on a sheet, cell by cell, and the answers that correct it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import Enum, auto

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.addresses import address, column_letters
from acp_engine.reading.detectors.meaning.naming import COLUMN, UNIT
from acp_engine.reading.detectors.sheets.pointing import SKIP, TABLE, TURN, pointing_id
from acp_engine.reading.detectors.sheets.said_cells import CELL, said_field_id
from acp_engine.reading.detectors.units.conversions import units_for
from acp_engine.reading.entries import Entry
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import LEAVE_OUT
from acp_engine.reading.recipe import Role
from acp_engine.reading.survey import Survey
from acp_engine.reading.vocabulary.senses import COST_ITEM, CROP_SENSES, NAME, PAST, PRICE, YIELD

RowAndColumn = tuple[int, int]


class Use(Enum):
    HEADER = auto()
    READ = auto()
    LEFT_OUT = auto()
    ASKED = auto()


@dataclass(frozen=True)
class Mark:
    use: Use
    # What the cell's column is read as, and anything more that there is to say of it.
    meaning: str
    note: str = ""
    # The ids under which the meaning and the unit can be corrected, and what each can be.
    meaning_id: str = ""
    meanings: tuple[str, ...] = ()
    unit_id: str = ""
    unit: str = ""
    units: tuple[str, ...] = ()
    # The cell names its column or its line of a budget.
    is_header: bool = False


class MarkedSheet:
    """Places are a row and a column as they stand in the file."""

    def __init__(self, survey: Survey, sheet: Sheet) -> None:
        self.sheet, self._survey = sheet, survey
        self.marks: dict[RowAndColumn, Mark] = {}
        # What a whole row or column is read as.
        self.row_meanings: dict[int, str] = {}
        self.column_meanings: dict[int, str] = {}
        self._unused = {cell.key for group in survey.unused for cell in group.cells}
        recipe = survey.recipe
        self._tables = [
            t for t in recipe.tables if t.sheet.name == sheet.name and t.table is not PAST
        ]
        for table in (*recipe.tables, recipe.settings):
            for role in table.roles:
                self._put_role(role, table.entries(role))

    def is_stray(self, place: RowAndColumn) -> bool:
        return (self.sheet.name, *place) in self._unused

    def mark_for(self, first: RowAndColumn, last: RowAndColumn) -> Mark:
        """What can be said of a selection: of a column that was found, or else of these cells."""
        mark = self.marks.get(first)
        is_of_a_form = all(each.is_budget and len(each.rows) == 1 for each in self._tables)
        is_one_line = first[0] == last[0] or not is_of_a_form
        if mark and (not is_of_a_form or (is_one_line and mark.is_header)):
            return mark
        cells = address(*first) if first == last else f"{address(*first)}:{address(*last)}"
        id_, unit_id = f"{self._id(CELL)}:{cells}", UNIT + said_field_id(cells)
        said = self._answers.get(id_, "")
        senses = dict.fromkeys(
            (NAME, YIELD, PRICE, COST_ITEM, *CROP_SENSES) if is_of_a_form else ()
        )
        units = next((units_for(c) for c in senses if c.name == said and c.is_number), ())
        names = (LEAVE_OUT, *(each.name for each in senses))
        meaning = said or (mark.meaning if mark and first == last else "")
        return Mark(
            Use.READ, meaning, "", id_, names, unit_id, self._answers.get(unit_id, ""), units
        )

    @property
    def is_turned(self) -> bool:
        return any(each.table is CROPS and each.sheet.is_turned for each in self._tables)

    def skipped(self) -> set[str]:
        """Row numbers and column letters."""
        return set(self._answers.get(self._id(SKIP), "").replace(",", " ").split())

    def with_table(self, first: RowAndColumn, last: RowAndColumn) -> dict[str, str]:
        """One cell alone is the table's corner."""
        others = {k: v for k, v in self._answers.items() if k.partition(":")[0] != TABLE}
        cells = address(*first) if first == last else f"{address(*first)}:{address(*last)}"
        return others | {self._id(TABLE): cells}

    def turned(self) -> dict[str, str]:
        return {**self._answers, self._id(TURN): "no" if self.is_turned else "yes"}

    def with_rows_toggled(self, places: Collection[RowAndColumn]) -> dict[str, str]:
        """Leaves out the crops at these places, or brings them back."""
        named = {column_letters(at) if self.is_turned else str(row + 1) for row, at in places}
        skipped = self.skipped() - named if named <= self.skipped() else self.skipped() | named
        listed = ",".join(sorted(skipped, key=lambda each: (len(each), each)))
        return {k: v for k, v in {**self._answers, self._id(SKIP): listed}.items() if v}

    @property
    def _answers(self) -> Mapping[str, str]:
        return self._survey.remarks.answers

    def _id(self, what: str) -> str:
        return pointing_id(what, self._survey.book, self.sheet)

    def _put_role(self, role: Role, entries: list[Entry]) -> None:
        if not any(each.sheet.name == self.sheet.name for each in (role.at, *entries)):
            return
        header, cell = self._mark(role, is_header=True), self._mark(role, is_header=False)
        if role.id and not role.is_an_item:
            self._put_header(role.at, header, role.at.sheet.is_turned)
        for entry in entries:
            self._put(entry, cell)
            if role.is_an_item:
                self._put_header(role.at._replace(row=entry.row), header, True)
            for column in entry.made_in:
                self._put(entry._replace(column=column), cell)

    def _put(self, entry: Entry, mark: Mark) -> None:
        if entry.sheet.name == self.sheet.name:
            place = (entry.row, entry.column)
            self.marks[(place[1], place[0]) if entry.sheet.is_turned else place] = mark

    def _put_header(self, entry: Entry, mark: Mark, heads_a_row: bool) -> None:
        self._put(entry, mark)
        if entry.sheet.name == self.sheet.name and entry.value is not None:
            meanings = self.row_meanings if heads_a_row else self.column_meanings
            is_across = heads_a_row and not entry.sheet.is_turned
            meanings.setdefault(entry.row if is_across else entry.column, mark.meaning)

    def _mark(self, role: Role, is_header: bool) -> Mark:
        column, asked = role.column, self._survey.remarks.open_questions()
        # A quantity has no sense of its own, but goes into its item's line.
        meaning = column.name if column else COSTS["quantity"].name if role.item else LEAVE_OUT
        use = Use.LEFT_OUT if meaning == LEAVE_OUT else Use.HEADER if is_header else Use.READ
        if not role.id:
            return Mark(use, meaning)
        is_asked = any(role.name in q.about or role.at.place == q.place for q in asked)
        return Mark(
            Use.ASKED if is_header and is_asked else use,
            meaning,
            role.reason,
            COLUMN + role.id,
            (LEAVE_OUT, *role.senses),
            UNIT + role.id,
            self._answers.get(UNIT + role.id) or role.unit,
            units_for(column) if column and column.is_number else (),
            is_header,
        )
