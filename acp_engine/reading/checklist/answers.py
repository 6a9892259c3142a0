"""The questions about a file, and the answers that were given or assumed."""

import re
from collections.abc import Collection
from dataclasses import replace

from acp_engine.notation.names import quoted
from acp_engine.reading.audit.checks import Fix
from acp_engine.reading.checklist.items import Item, Section, Status, Topic
from acp_engine.reading.detectors.sheets.pointing import cells_named
from acp_engine.reading.entries import Place
from acp_engine.reading.formats.book import Book
from acp_engine.reading.open_import import Outcome
from acp_engine.reading.questions import Question

_CELL_AFTER_SHEET = re.compile(r"[A-Z]{1,3}[0-9]{1,7}\b")
# The answers that can be given unasked, by the first part of their ids.
_UNASKED = {
    "budget": "The crop in {what} has its figures in {answer}",
    "cell": "{what}: {answer}",
    "column": '"{what}": {answer}',
    "unit": 'The unit of "{what}": {answer}',
    "unused": '"{what}" is left out',
    "missed": "The line that a total misses is left out: {what}",
    "differs": 'The figures of "{what}" are kept as read',
    "table": "The table is in {answer}",
    "turn": "Rows and columns are swapped: {answer}",
    "skip": "Rows or columns that are left out: {answer}",
}


def question_sections(
    outcome: Outcome, handled: Collection[str]
) -> tuple[Section, Section, Section]:
    """The questions to answer, those that may be answered, and the answers so far.

    While any is open, one that was `handled` keeps its place, so that the next does not jump.
    """
    remarks = outcome.survey.remarks
    open_now = remarks.open_questions()
    asked, optional, settled = [], [], []
    for question in remarks.questions.values():
        item = _question_item(question, outcome.survey.book)
        if question in open_now:
            asked.append(item)
        elif question.is_open:
            # Its turn will come.
            continue
        elif question.is_optional:
            optional.append(item)
        elif open_now and item.key in handled:
            asked.append(item)
        else:
            settled.append(item)
    settled += _unasked_items(outcome)
    return (
        Section(Topic.QUESTIONS, "Please answer", asked),
        Section(Topic.OPTIONAL, "If you know it", optional),
        Section(Topic.ANSWERS, "Answers so far", settled, is_folded=True),
    )


def _question_item(question: Question, book: Book) -> Item:
    wording = question.wording[:1].upper() + question.wording[1:]
    place = question.place
    if len(book.sheets) == 1:
        place = place.replace(f"{book.sheets[0].name}, ", "")
    subject = replace(question, place=place, wording="").text
    if place and not question.about:
        subject = f"See {subject}"
    details = [subject] if subject else []
    if question.refused:
        details.append(f"{quoted(question.refused)} will not do as an answer.")
    return Item(
        f"question:{question.id}",
        _status_of(question),
        wording,
        details=tuple(details),
        place=_cell_named(question.place, book),
        question=question,
    )


def _status_of(question: Question) -> Status:
    if question.is_open:
        return Status.QUESTION
    return Status.GOOD if question.answer else Status.NOT_CHECKED


def _cell_named(place: str, book: Book) -> Place | None:
    """The first cell of a question's place, such as "Maize, B15"."""
    for sheet in book.sheets:
        start = f"{sheet.name}, "
        found = _CELL_AFTER_SHEET.match(place, len(start)) if place.startswith(start) else None
        if found:
            rows, columns = cells_named(found[0])
            return sheet.name, rows[0], columns[0]
    return None


def _unasked_items(outcome: Outcome) -> list[Item]:
    """What the officer said by pointing or by a fix, each with a way to take it back."""
    items = []
    for id_, answer in outcome.answers.items():
        kind, _, what = id_.partition(":")
        if kind in _UNASKED and id_ not in outcome.survey.remarks.questions:
            text = _UNASKED[kind].format(what=what.replace("-", " "), answer=answer)
            undo = Fix("Take it back", {id_: ""})
            items.append(Item(f"answer:{id_}", Status.GOOD, "", details=(text,), fixes=(undo,)))
    return items
