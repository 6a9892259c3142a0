"""The columns of a table of past years, which the officer can name by hand.

The officer's word is written over the column's header, so one finder reads every table.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.lists import columns
from acp_engine.reading.detectors.lists.plain_tables import blocks_in, sample_of
from acp_engine.reading.detectors.past.series import Past
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import is_year
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.pairing import is_alike
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.recipe import Fate, Role, RowRecipe, TableRecipe
from acp_engine.reading.vocabulary.full_dates import full_date
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT
from acp_engine.reading.vocabulary.list_senses import CROP, PLACE, SEASON, UNIT, YEAR
from acp_engine.reading.vocabulary.senses import PAST
from acp_engine.reading.vocabulary.words import mentions

_YIELD, _PRICE = PAST["crop_yield"], PAST["price"]
_SENSES = (YEAR, CROP, _YIELD, _PRICE, PLACE, SEASON, UNIT)
_MEANINGS = columns.by_name(_SENSES, {"Date": YEAR, "District": PLACE})
_SENSE_OF_KEY = {"name": CROP, "season": SEASON, "unit": UNIT, "group": PLACE}


class PastColumns:
    """The plain tables of a file, as far as they may be tables of past years."""

    def __init__(
        self, book: Book, sheets: list[Sheet], current: Draft, is_said: bool, remarks: Remarks
    ) -> None:
        """`is_said` if the officer has said that the file holds past years."""
        self._book, self._sheets, self._current = book, sheets, current
        self._is_said, self._remarks = is_said, remarks

    @cached_property
    def parts(self) -> list[Part]:
        """The first rows of each table, with the columns that the officer has named."""
        blocks = blocks_in(self._book, self._sheets, CROPS, self._remarks)
        parts = [sample_of(block) for block in blocks if not block.sheet.is_turned]
        for part in parts:
            columns.give_ids(part, ("",), self._remarks)
            for field in part.fields:
                field.senses = tuple(column.name for column in _SENSES)
            columns.take_officers_word(part, _MEANINGS, self._remarks)
            if self._is_said:
                columns.refuse_other_meanings(part, self._remarks)
        return parts

    @property
    def sheets(self) -> list[Sheet]:
        """The file's sheets, with the officer's word in place of the headers."""
        if not self._is_said and not self._remarks.given_under("column:"):
            return self._sheets
        return [self._as_said(sheet) for sheet in self._sheets]

    def ask_for_years(self) -> None:
        """Asks which column of the largest table gives the years, unless only one could."""
        part = self._largest()
        if part is None or part.fields_for(YEAR):
            return
        dated = [field for field in columns.free_fields(part) if _sense_of(part, field) is YEAR]
        if len(dated) == 1:
            dated[0].settle(YEAR)
        else:
            columns.ask_for_column(part, YEAR, "which column gives the years?", self._remarks)

    def ask_for_figures(self) -> None:
        """Asks what each column of figures is, where no header says."""
        part = self._largest()
        if part is None:
            return
        for field in columns.free_fields(part):
            if (
                part.has_figures(field)
                and _sense_of(part, field) is not YEAR
                and not _is_known(field)
            ):
                choices = [_YIELD.name, _PRICE.name, LEAVE_OUT]
                id_, place = f"is:{field.id}", field.at.place
                answer = self._remarks.ask(id_, "what is this?", choices, place, [field.name])
                field.settle(_MEANINGS[fold(answer)])

    def _largest(self) -> Part | None:
        return max(self.parts, key=lambda part: len(part.lines), default=None)

    def tables(
        self, found: list[Past], figures: Sequence[RowRecipe] = ()
    ) -> tuple[TableRecipe, ...]:
        """A role for each column, for the officer to see and correct. None of them is read."""
        read: dict[tuple[str, int], Counter[Column | None]] = {}
        for row in figures:
            for role, entry in row.entries.items():
                read.setdefault((entry.sheet.name, entry.column), Counter())[role.column] += 1
        sheets = {each.entry.sheet.name for each in found}
        tables = []
        for part in self.parts:
            if found and part.sheet.name not in sheets:
                continue
            roles = {}
            for field in part.fields:
                own = read.get((part.sheet.name, field.at.column))
                column = own.most_common(1)[0][0] if own else _sense_of(part, field)
                fate = Fate.AID if column else Fate.NONE
                roles[field] = Role(
                    field.header, field.at, column, fate, id=field.id, senses=field.senses
                )
            rows = []
            for line in part.lines:
                entries = {roles[field]: entry for field, entry in line.entries.items()}
                rows.append(RowRecipe(line.sheet, line.row, entries, {}, {}))
            tables.append(
                TableRecipe(PAST, part.sheet, part.title, tuple(roles.values()), tuple(rows))
            )
        return tuple(tables)

    def _as_said(self, sheet: Sheet) -> Sheet:
        fields = [f for part in self.parts if part.sheet.name == sheet.name for f in part.fields]
        settled = [field for field in fields if field.is_settled]
        if not settled:
            return sheet
        dropped = {field.at.column: field.at.row for field in settled if field.column is None}
        sheet = sheet.without(lambda row, at: at in dropped and row >= dropped[at])
        for field in settled:
            if field.column:
                cells = sheet.rows.get(field.at.row, {})
                cells = {**cells, field.at.column: self._header_for(field, field.column)}
                sheet.rows[field.at.row] = dict(sorted(cells.items()))
        return replace(sheet, rows=dict(sorted(sheet.rows.items())))

    def _header_for(self, field: Field, column: Column) -> str:
        """A column of figures keeps the crop and the year that its own header names."""
        if column is PLACE:
            return (
                field.header
                if mentions(field.header, "list_places")
                else f"{PLACE.name} {field.header}"
            )
        if not column.is_number:
            return column.name
        crops = [own[0].product for own in self._current.products.values()]
        named = [crop for crop in crops if is_alike(field.header, crop)]
        exact = [crop for crop in named if f" {fold(crop)} " in f" {fold(field.header)} "]
        crop = max(exact, key=len, default="")
        if named and not exact:
            crop = field.header
        return " ".join([crop, column.name, *YEAR_IN_TEXT.findall(field.header)]).strip()


def _is_known(field: Field) -> bool:
    return meaning_in(CROPS, field.header) is not None or columns.says(field, "row_codes")


def _sense_of(part: Part, field: Field) -> Column | None:
    """What a column that gives no figure says of those that do."""
    if field.is_settled:
        return field.column
    texts = part.samples(field)
    if texts and all(is_year(text) or full_date(text) for text in texts):
        return None if columns.says(field, "row_codes") else YEAR
    if part.has_figures(field):
        return None
    meaning = meaning_in(CROPS, field.header)
    if meaning and meaning.column.key in _SENSE_OF_KEY:
        return _SENSE_OF_KEY[meaning.column.key]
    return PLACE if columns.says(field, "list_places") else None
