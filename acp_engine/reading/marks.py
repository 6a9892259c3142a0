"""What was understood on a sheet, cell by cell."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.addresses import column_letters
from acp_engine.reading.detectors.sheets.pointing import SKIP, pointing_id
from acp_engine.reading.entries import Entry
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import LEAVE_OUT
from acp_engine.reading.recipe import Role, TableRecipe
from acp_engine.reading.survey import Survey
from acp_engine.reading.vocabulary import senses

# A cell of one sheet, as it stands in the file. Both count from 0.
RowAndColumn = tuple[int, int]

_INCOMES = (senses.YIELD, senses.PRICE, senses.REVENUE, senses.BY_PRODUCT)
_NAME_KEYS = ("name", "crop", "item")


class Use(Enum):
    """What a cell does for the import."""

    NAME = auto()
    INCOME = auto()
    COST = auto()
    MARGIN = auto()
    OTHER = auto()
    LEFT_OUT = auto()


@dataclass(frozen=True)
class Mark:
    """A cell's part in a column of a table, or in a line of a budget."""

    role: Role
    table: TableRecipe
    use: Use

    @property
    def meaning(self) -> str:
        """What its column or line is read as."""
        if self.role.column:
            return self.role.column.name
        # A quantity has no sense of its own, but goes into its item's line.
        if self.role.item:
            return COSTS["quantity"].name
        return LEAVE_OUT


def use_of(role: Role) -> Use:
    """What the figures or names of a column or a budget's line do."""
    column = role.column
    if column is None:
        return Use.OTHER if role.item else Use.LEFT_OUT
    if column.key in _NAME_KEYS:
        return Use.NAME
    if column.key in (each.key for each in _INCOMES):
        return Use.INCOME
    if column in senses.COST_SENSES:
        return Use.COST
    if column is senses.MARGIN:
        return Use.MARGIN
    return Use.OTHER


class MarkedSheet:
    """One sheet of a file, with a mark for each cell that has a part in the reading."""

    def __init__(self, survey: Survey, sheet: Sheet, faulty: Iterable[Entry] = ()) -> None:
        self.sheet = sheet
        self.survey = survey
        self.marks: dict[RowAndColumn, Mark] = {}
        # What each column of a table is read as.
        self.column_meanings: dict[int, str] = {}
        self.tables = [each for each in survey.recipe.tables if each.sheet.name == sheet.name]
        self.unused = self._own([cell for group in survey.unused for cell in group.cells])
        unsettled = [check for check in survey.checks if not check.is_accepted]
        self.suspects = self._own([cell for check in unsettled for cell in check.suspects])
        self.suspects |= self._own(faulty)
        # The headers and labels that an open question is about.
        self.asked: set[RowAndColumn] = set()
        # Row numbers and column letters that the officer has left out.
        self.skipped = set(self.answer_to(self.id_of(SKIP)).replace(",", " ").split())
        self._open_questions = survey.remarks.open_questions()
        for table in (*survey.recipe.tables, survey.recipe.settings):
            for role in table.roles:
                self._put_role(table, role)

    @property
    def is_turned(self) -> bool:
        """Whether its crops run across the columns."""
        return any(each.table is CROPS and each.sheet.is_turned for each in self.tables)

    @property
    def is_form(self) -> bool:
        """Whether its cells stand each for itself, and not in the columns of a table."""
        return all(each.is_budget and len(each.rows) == 1 for each in self.tables)

    def is_skipped(self, place: RowAndColumn) -> bool:
        row, column = place
        return str(row + 1) in self.skipped or column_letters(column) in self.skipped

    def id_of(self, what: str) -> str:
        """The id of an answer about this sheet, such as `skip` or `skip:prices`."""
        return pointing_id(what, self.survey.book, self.sheet)

    def answer_to(self, id_: str) -> str:
        return self.survey.remarks.answers.get(id_, "")

    def _own(self, cells: Iterable[Entry]) -> set[RowAndColumn]:
        """The places of those cells that are on this sheet."""
        return {cell.key[1:] for cell in cells if cell.sheet.name == self.sheet.name}

    def _put_role(self, table: TableRecipe, role: Role) -> None:
        entries = [each for each in table.entries(role) if each.sheet.name == self.sheet.name]
        if not entries and role.at.sheet.name != self.sheet.name:
            return
        use = use_of(role)
        figure = Mark(role, table, use)
        # Headers, labels, quantities and unit prices stay plain, so that the amounts stand out.
        beside = figure if use is Use.LEFT_OUT else Mark(role, table, Use.OTHER)
        if role.id and not role.is_an_item:
            self._put_header(beside)
        for entry in entries:
            if role.is_an_item:
                self._put_label(role.at._replace(row=entry.row), beside)
            for key in entry.keys[1:]:
                self.marks.setdefault(key[1:], beside)
            self.marks[entry.key[1:]] = figure

    def _put_header(self, mark: Mark) -> None:
        header = mark.role.at
        self._put_label(header, mark)
        if header.sheet.name == self.sheet.name and not header.sheet.is_turned:
            self.column_meanings.setdefault(header.column, mark.meaning)

    def _put_label(self, label: Entry, mark: Mark) -> None:
        role = mark.role
        is_asked = any(
            role.name in question.about or role.at.place == question.place
            for question in self._open_questions
        )
        for place in self._own([label]):
            self.marks.setdefault(place, mark)
            if is_asked:
                self.asked.add(place)
