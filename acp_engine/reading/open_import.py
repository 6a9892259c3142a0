"""One import under way: the officer's answers so far, and what the import would do with them."""

import contextlib
import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cache
from itertools import islice
from pathlib import Path

from acp_engine.draft.checks.faults import Fault
from acp_engine.draft.checks.review import Review, review
from acp_engine.draft.columns.budget_tables import DOUBTS
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.doubts.cell_doubt import CellDoubt
from acp_engine.draft.edits import merging
from acp_engine.draft.edits.differences import Difference, differences
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.errors import InputError
from acp_engine.reading.arranging.updating import update
from acp_engine.reading.detectors.past.offer import has_past_of
from acp_engine.reading.detectors.proposal import NoTableError
from acp_engine.reading.detectors.sheets.pointing import SKIP, TABLE
from acp_engine.reading.detectors.tables.header_rows import texts_in
from acp_engine.reading.formats.any_format import open_book
from acp_engine.reading.formats.book import Book
from acp_engine.reading.formats.text import book_of_text
from acp_engine.reading.holds import (
    CROP_BUDGETS,
    HOLDS,
    KINDS,
    PAST_YEARS,
    WrongKindError,
    holds_of,
)
from acp_engine.reading.questions import AS_YEARS, YEAR_ID, Question, Remarks
from acp_engine.reading.scheme_file import Reading, survey_with, with_water_settled
from acp_engine.reading.survey import Purpose, Survey
from acp_engine.reading.vocabulary.words import plain

_MOST_SHAPES = 200
_MOST_DIFFERENCES = 2000
_ROWS_OF_A_SHAPE = 30
# Answers about one file's own rows and figures, which say nothing of the next file's.
_NOT_REMEMBERED = (SKIP, "struck:", "differs:")
_NO_CROPS = (
    "No crops were found. Point at a crop's cells on the sheet, or choose what else the file holds."
)


class Mode(Enum):
    NEW = auto()
    UPDATE = auto()
    REPLACE = auto()


@dataclass(frozen=True)
class Outcome:
    """What an import would do. Accepting it takes this very draft."""

    mode: Mode
    answers: Mapping[str, str]
    survey: Survey
    draft: Draft
    notices: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    review: Review | None = None
    differences: list[Difference] = field(default_factory=list)
    lacking_settings: list[str] = field(default_factory=list)
    # Why there is nothing to import.
    refusal: str = ""
    # Those of the notices that say which rows met the open scheme's, and which did not.
    merge_notices: list[str] = field(default_factory=list)
    # The open scheme would stay just as it is.
    changes_nothing: bool = False

    @property
    def questions(self) -> list[Question]:
        """The next few that are open, then those that are answered or need not be."""
        remarks = self.survey.remarks
        others = [each for each in remarks.questions.values() if not each.is_open]
        return remarks.open_questions() + others

    @property
    def sheet_name(self) -> str:
        """The sheet to look at first."""
        tables = self.survey.recipe.tables_of(CROPS) or self.survey.recipe.tables
        return (tables[0].sheet if tables else self.survey.book.sheets[0]).name

    @property
    def doubts(self) -> tuple[CellDoubt, ...]:
        return self.review.doubts if self.review else ()

    @property
    def holds(self) -> str:
        """What the officer says that the file holds, or else what it was read as.

        Empty for a file of none of the kinds, such as a climate.
        """
        said = self.answers.get(HOLDS, "")
        if said in KINDS:
            return said
        if self.refusal:
            return PAST_YEARS if self.answers.get(YEAR_ID) == AS_YEARS else CROP_BUDGETS
        return holds_of(self.survey.recipe)

    @property
    def is_ready(self) -> bool:
        return not (self.refusal or self.survey.remarks.open_questions())

    @property
    def is_plain(self) -> bool:
        """Whether there is nothing to ask or to tell."""
        return self.is_ready and not (self.notices or self.lacking_settings or self.answers)


class Importer:
    def __init__(self, name: str, load: Callable[[str], Book], memory: Path) -> None:
        """`load` takes a code page. `memory` is the file of earlier answers. Raises InputError."""
        self.name, self._load, self._memory = name, cache(load), memory
        self._shape = _shape_of(self._load(""))
        self.first = self.outcome({})
        remembered = {} if self.first.is_plain else _remembered(memory).get(self._shape, {})
        if remembered:
            with contextlib.suppress(InputError):
                self.first = self.outcome(remembered)

    @classmethod
    def of_file(cls, path: Path, memory: Path) -> "Importer":
        return cls(path.name, lambda code_page: open_book(path, code_page), memory)

    @classmethod
    def of_text(cls, text: str, memory: Path) -> "Importer":
        return cls("The pasted table", lambda _: book_of_text(text, "Pasted", "\t"), memory)

    def likely_mode(self, current: Draft) -> Mode:
        crops = self.first.draft.rows(CROPS)
        theirs, ours = (
            {plain(text_in(c, "name")) for c in rows} for rows in (crops, current.rows(CROPS))
        )
        is_whole = any(crop.keys() >= {"crop_yield", "price"} for crop in crops)
        if theirs & ours or not is_whole or has_past_of(current, self.first.survey.book.sheets):
            return Mode.UPDATE
        if not any(ours):
            return Mode.REPLACE
        # One budget is a crop to add. Several other crops are another scheme.
        return Mode.UPDATE if len(theirs) == 1 else Mode.NEW

    def outcome(
        self, answers: Mapping[str, str], mode: Mode = Mode.NEW, current: Draft | None = None
    ) -> Outcome:
        """It changes nothing, so it may run on any thread. Raises InputError."""
        remarks, current = Remarks(answers), None if mode is Mode.NEW else current
        try:
            survey = survey_with(
                self._load, self.name, remarks, Purpose(current, mode is Mode.UPDATE)
            )
        except (NoTableError, WrongKindError) as error:
            # None of these is the end, since the officer can still say what the cells are.
            refusal = str(error).removeprefix(f"{self.name} was not opened. ")
            if isinstance(error, NoTableError) and answers.get(HOLDS) in (None, CROP_BUDGETS):
                refusal = _NO_CROPS
            empty = Survey(self._load(""), Remarks(answers))
            return Outcome(mode, answers, empty, Draft(), refusal=refusal)
        if current is None:
            reading = Reading(survey).finish()
            outcome = Outcome(mode, answers, survey, reading.draft, reading.notices)
            outcome = replace(outcome, lacking_settings=reading.lacking_settings())
        else:
            draft, told = (
                update(current, survey) if mode is Mode.UPDATE else _replaced(current, survey)
            )
            changed = list(islice(differences(current, draft), _MOST_DIFFERENCES))
            outcome = Outcome(
                mode, answers, survey, draft, [*told, *survey.remarks.notices], differences=changed
            )
            outcome = replace(
                outcome, merge_notices=told, changes_nothing=_are_the_same(current, draft)
            )
        # Margins and doubts can be shown before the water has its price.
        free = {"water_price": 0.0} if "water_price" in outcome.lacking_settings else {}
        result = review(outcome.draft.with_settings(free))
        faults = [
            f
            for f in result.faults
            if not (f.table is SETTINGS and f.key not in outcome.draft.settings)
        ]
        return replace(outcome, faults=faults, review=result)

    def remember(self, answers: Mapping[str, str]) -> None:
        """For the next file of this shape, whose rows will be others."""
        kept = {
            id_: answer.rstrip("0123456789") if id_.startswith(TABLE) and ":" in answer else answer
            for id_, answer in answers.items()
            if not id_.startswith(_NOT_REMEMBERED)
        }
        shapes = _remembered(self._memory)
        shapes.pop(self._shape, None)
        latest = list((shapes | {self._shape: kept}).items())[-_MOST_SHAPES:]
        with contextlib.suppress(OSError):
            self._memory.parent.mkdir(parents=True, exist_ok=True)
            self._memory.write_bytes(
                json.dumps({shape: own for shape, own in latest if own}).encode()
            )


def _replaced(current: Draft, survey: Survey) -> tuple[Draft, list[str]]:
    draft, told = merging.replaced(current, survey.draft, survey.lacks)
    draft, watered = with_water_settled(draft, survey.remarks)
    return draft, told + watered


def _are_the_same(old: Draft, new: Draft) -> bool:
    """Whether two drafts differ in their doubts at most."""
    return all(old.rows(table) == new.rows(table) for table in TABLES if table is not DOUBTS)


def _shape_of(book: Book) -> str:
    """The same for files with the same headers, whatever their crops, figures and years."""
    headers = []
    for sheet in book.sheets:
        rows = [texts_in(cells) for cells in islice(sheet.rows.values(), _ROWS_OF_A_SHAPE)]
        widest = max(rows, key=len, default={})
        headers.append(["".join(filter(str.isalpha, text)) for text in widest.values()])
    return hashlib.sha256(json.dumps(headers).casefold().encode()).hexdigest()[:16]


def _remembered(memory: Path) -> dict[str, dict[str, str]]:
    try:
        shapes = json.loads(memory.read_bytes())
        return {shape: {str(k): str(v) for k, v in own.items()} for shape, own in shapes.items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}
