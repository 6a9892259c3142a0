"""Reads a file as a scheme, and says in which cell each fault lies."""

import math
import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from acp_engine.draft.checks.faults import Fault, subject
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.edits.differences import differences
from acp_engine.draft.edits.plots_from_seasons import with_places
from acp_engine.draft.rows import Cell, Draft, Row
from acp_engine.model.errors import InputError
from acp_engine.model.scheme import Scheme
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.arranging.seasons import with_a_years_water
from acp_engine.reading.arranging.updating import update
from acp_engine.reading.audit.checks import Check
from acp_engine.reading.formats.any_format import open_book
from acp_engine.reading.formats.book import Book
from acp_engine.reading.formats.text import CODE_PAGES
from acp_engine.reading.notices import ALPHABET
from acp_engine.reading.questions import Question, QuestionsError, Remarks
from acp_engine.reading.reader.figures import times
from acp_engine.reading.stages import survey_of
from acp_engine.reading.survey import Purpose, Survey
from acp_engine.reading.trying import with_needless_questions_answered

# What a bare crop table lacks, and the option that supplies it.
ASKED_FOR = {"total_area": "--area", "water_quota": "--quota", "water_price": "--water-price"}
_MOST_MESSAGES, _MOST_OF_ONE_CAUSE = 200, 5
_MOST_DIFFERENCES = 40
_WATER_KEYS = ("water_requirement", "net_irrigation")
_RAIN_FED, _IRRIGATED = "Rain-fed", "Irrigated"


class Reading:
    """A file as a whole scheme, with its plot types worked out if it has none."""

    def __init__(self, survey: Survey, settings: Row | None = None) -> None:
        """`settings` override the file. They are in hectares, whatever its own unit."""
        self.survey, self.surveys, self._settings = survey, [survey], settings or {}
        self.draft, told = survey.draft, list[str]()
        if not survey.recipe.is_saved_work:
            self.draft, told = with_places(survey.draft, survey.lacks)
        self.draft = with_a_years_water(self.draft, survey.recipe.settings, survey.remarks)
        self.notices = [*survey.remarks.notices, *told]

    def bring_in(self, survey: Survey) -> None:
        old, (self.draft, told) = self.draft, update(self.draft, survey)
        told += map(str, islice(differences(old, self.draft), _MOST_DIFFERENCES))
        self.surveys.append(survey)
        self.notices += [*survey.remarks.notices, *told]

    def finish(self) -> "Reading":
        for key, value in self._settings.items():
            scale = self.draft.area.scale ** -SETTINGS[key].area_power
            self.draft = self.draft.with_settings({key: times(value, scale)})
        if not self.survey.recipe.is_ours:
            self.draft, told = with_water_settled(self.draft, self.surveys[-1].remarks)
            self.notices += told
        return self

    @property
    def checks(self) -> list[Check]:
        """The first file's checks, under the seasons and plot types that its crops were given."""
        pairs = zip(self.survey.checks, self.draft.index.identities, strict=False)
        return [replace(check, crop=crop) for check, crop in pairs]

    def questions(self) -> list[Question]:
        """The open ones that come next."""
        return next(filter(None, (each.remarks.open_questions() for each in self.surveys)), [])

    def lacking_settings(self) -> list[str]:
        """A quota that is missing from a whole scheme is no limit. A bare table must be asked."""
        found = {key for survey in self.surveys for key in survey.setting_keys}
        found |= {"total_area"} if self.draft.rows(FARMERS) else set()
        is_whole = found >= {"total_area", "water_price"} or "water_volume" in found
        needed = ["total_area"] if self.draft.is_rain_fed else list(ASKED_FOR)
        needed = [key for key in needed if not (is_whole and key == "water_quota")]
        return [key for key in needed if key not in found and key not in self._settings]

    def scheme(self) -> Scheme:
        """Raises QuestionsError with the open questions, or else InputError with every fault."""
        if len(self.surveys) == 1 and (lack := self.survey.what_it_lacks):
            raise InputError(lack)
        if questions := self.questions():
            raise QuestionsError(questions)
        lacking, result = self.lacking_settings(), review(self.draft)
        faults = [f for f in result.faults if not (f.table is SETTINGS and f.key in lacking)]
        messages = [*map(_ask_for, lacking), *self._messages(faults)]
        if messages or result.scheme is None:
            more = len(messages) - _MOST_MESSAGES
            if more > 0:
                messages = [*messages[:_MOST_MESSAGES], f"And {more} more."]
            raise InputError(messages)
        return result.scheme

    def _messages(self, faults: list[Fault]) -> Iterator[str]:
        """Many faults with one cause are one message."""
        causes: dict[tuple[object, ...], dict[str, None]] = {}
        for fault in faults:
            row = {} if fault.row is None else self.draft.rows(fault.table)[fault.row]
            cause = re.sub(
                r'"[^"]*"|[\d.,]+', "", fault.message.replace(subject(fault.table, row), "")
            )
            causes.setdefault((fault.table, fault.key, cause), {})[self._placed(fault)] = None
        for first, *others in causes.values():
            if len(others) < _MOST_OF_ONE_CAUSE:
                yield from (first, *others)
            else:
                places = listed([each.partition(": ")[0] for each in others], most=3)
                yield f"{first} The same holds for {places}."

    def _placed(self, fault: Fault) -> str:
        survey, table, draft = self.survey, fault.table, self.draft
        if fault.row is not None and not _is_as_read(survey, draft, fault):
            return str(fault)
        found = survey.recipe.tables_of(table)
        if found and fault.key and fault.row is not None and len(self.surveys) == 1:
            column = draft.column(table, fault.key)
            is_absent = not any(fault.key in row for row in draft.rows(table))
            is_absent &= not any(each.role_for(fault.key) for each in found)
            if is_absent and column.is_number and column.needs and not column.is_water:
                return f"{found[0].title}: the table needs a column {quoted(column.header)}."
        place = survey.place_of(table, fault.row, fault.key)
        return f"{place}: {fault.message}" if place else str(fault)


def with_water_settled(draft: Draft, remarks: Remarks) -> tuple[Draft, list[str]]:
    """Crops with no water figures at all are rain-fed, unless there is water to give them."""
    crops = draft.rows(CROPS)
    if draft.is_rain_fed or draft.rows(CALENDAR) or not crops:
        return draft, []
    has_figures = any(crop.get(key) not in (None, 0) for crop in crops for key in _WATER_KEYS)
    is_all_zero = all(crop.get("net_irrigation") == 0 for crop in crops)
    if not is_all_zero and (has_figures or any(key in c for c in crops for key in _WATER_KEYS)):
        return draft, []
    has_water = any(
        draft.settings.get(key) for key in ("water_quota", "water_volume", "water_price")
    )
    if has_water and not is_all_zero:
        wording = "The file gives no water figures. Are the crops rain-fed, or irrigated?"
        if remarks.ask("water", wording, [_RAIN_FED, _IRRIGATED]) == _IRRIGATED:
            return draft, []
    rain_fed = ({**crop, "irrigated_fraction": 0.0} for crop in crops)
    return draft.with_rows(CROPS, rain_fed), [
        "No crop is given any irrigation, so all are rain-fed."
    ]


def survey_with(
    load: Callable[[str], Book], name: str, remarks: Remarks, purpose: Purpose
) -> Survey:
    """`load` takes a code page. Raises InputError, which names the file."""
    letters = fold(remarks.given(ALPHABET))
    book = load(next((page for page, each in CODE_PAGES.items() if fold(each) == letters), ""))

    def read_with(worked_out: Mapping[str, str]) -> Survey:
        answers = {**remarks.answers, **worked_out}
        return survey_of(book, Remarks(answers, remarks.prefix), purpose)

    try:
        return with_needless_questions_answered(survey_of(book, remarks, purpose), read_with)
    except QuestionsError:
        raise
    except InputError as refusal:
        raise type(refusal)(f"{name} was not opened. {refusal}") from refusal


def read_file(
    path: Path,
    answers: Mapping[str, str] | None = None,
    settings: Row | None = None,
    more: Sequence[Path] = (),
    is_hasty: bool = False,
) -> Reading:
    """Each of `more` updates the scheme in turn. Their ids start with 2., 3. and so on.

    If `is_hasty`, a question on which all else depends is raised at once, as QuestionsError.
    """
    answers, settings = answers or {}, settings or {}
    purpose = Purpose(awaits_more=bool(more), settings=settings)
    survey = survey_with(
        partial(open_book, path), path.name, Remarks(answers, "", is_hasty), purpose
    )
    reading = Reading(survey, settings)
    for number, other in enumerate(more, start=2):
        remarks, purpose = Remarks(answers, f"{number}."), Purpose(reading.draft, is_update=True)
        reading.bring_in(survey_with(partial(open_book, other), other.name, remarks, purpose))
    reading.finish()
    heard = {id_ for each in reading.surveys for id_ in each.remarks.heard}
    unheard = (id_ for id_ in answers if id_ not in heard)
    reading.notices += [f"Nothing asks for the answer {quoted(id_)}." for id_ in unheard]
    return reading


def read_scheme(
    path: str | os.PathLike[str],
    *,
    area: float | None = None,
    quota: float | None = None,
    water_price: float | None = None,
    answers: Mapping[str, str] | None = None,
) -> Scheme:
    """Read a scheme. Raises InputError with every fault in the file.

    The first keywords override the file, or supply what a bare crop table lacks, in ha and m³/ha.
    A quota of `math.inf` is no limit. If the file leaves something open, the error has
    `questions`, each with an `id`, a `text` and `choices`, and `answers` gives a choice by id.
    """
    settings: dict[str, Cell] = {
        key: None if value == math.inf else float(value)
        for key, value in zip(ASKED_FOR, (area, quota, water_price), strict=True)
        if value is not None
    }
    texts = {str(id_): str(answer) for id_, answer in (answers or {}).items()}
    return read_file(Path(path), texts, settings, is_hasty=True).scheme()


def _is_as_read(survey: Survey, draft: Draft, fault: Fault) -> bool:
    """Whether the faulty cell is still the first file's, after any others were brought in."""
    assert fault.row is not None
    read, now = (
        each.rows(fault.table)[fault.row : fault.row + 1] for each in (survey.draft, draft)
    )
    keys = ["name", "item"]
    if fault.key not in ("plot_type", "season"):
        keys.append(fault.key)
    return bool(read and now) and all(read[0].get(key) == now[0].get(key) for key in keys)


def _ask_for(key: str) -> str:
    none = ' ("none" for no limit)' if key == "water_quota" else ""
    return (
        f"The file gives no {SETTINGS[key].name}. Give {ASKED_FOR[key]}{none}, or add "
        f"{quoted(SETTINGS[key].header)} and its value on a sheet named {SETTINGS.sheet}."
    )
