"""Tries each answer to a question before it is asked, and answers it if the file leaves one."""

import contextlib
import re
from collections.abc import Callable, Mapping

from acp_engine.draft.columns.budget_tables import DOUBTS
from acp_engine.draft.rows import Draft
from acp_engine.model.errors import InputError
from acp_engine.notation.names import quoted
from acp_engine.reading.audit.checks import Verdict
from acp_engine.reading.questions import SOMETHING_ELSE, Question
from acp_engine.reading.survey import Survey

# Each try reads the file again, so their number is held to about a second's work.
_MOST_CELLS_READ = 20_000
_MOST_CHOICES = 12
# The id of a question about a figure's unit, in the first file or a further one.
_OF_A_UNIT = re.compile(r"(?:\d+\.)?(?:unit|in):")
Read = Callable[[Mapping[str, str]], Survey]


def with_needless_questions_answered(survey: Survey, read: Read) -> Survey:
    """`read` reads the file again with some answers worked out, beside the officer's own."""
    cells = sum(len(row) for sheet in survey.book.sheets for row in sheet.rows.values())
    tries_left = _MOST_CELLS_READ // max(1, cells)
    worked_out: dict[str, str] = {}
    reasons = []
    tried = set()
    while question := next((q for q in survey.remarks.open_questions() if q.id not in tried), None):
        tried.add(question.id)
        choices = [each for each in question.choices if each != SOMETHING_ELSE]
        is_affordable = 1 < len(choices) <= min(tries_left, _MOST_CHOICES)
        if not (is_affordable and _may_be_worked_out(question, survey)):
            continue
        tries_left -= len(choices)
        results = _results(question.id, choices, worked_out, read)
        if found := _the_only_answer(results, len(choices)):
            choice, reason = found
            worked_out[question.id] = choice
            reasons.append(f"{question.text} Taken as {quoted(choice)}, {reason}.")
            survey = results[choice]
    survey.remarks.notices += reasons
    return survey


def _may_be_worked_out(question: Question, survey: Survey) -> bool:
    """No sum can say which district is meant, or put right an answer that was mistyped.

    Nor can it settle two units: kg at a price for a kg make the same as tonnes at one for a tonne.
    """
    if question.is_a_preference or question.refused:
        return False
    waiting = [each for each in survey.remarks.questions.values() if each.is_open]
    of_units = [each for each in waiting if _OF_A_UNIT.match(each.id)]
    return question not in of_units or len(of_units) == 1


def _results(
    id_: str, choices: list[str], worked_out: dict[str, str], read: Read
) -> dict[str, Survey]:
    """What each choice gives. One that is refused gives nothing."""
    results = {}
    for choice in choices:
        with contextlib.suppress(InputError):
            results[choice] = read(worked_out | {id_: choice})
    return results


def _the_only_answer(results: dict[str, Survey], count: int) -> tuple[str, str] | None:
    """The answer that the file itself gives, and why."""
    if len(results) < count:
        return None
    first, *others = results
    if all(_is_the_same(results[first], results[other]) for other in others):
        return first, "since every answer gives the same"
    matching = [choice for choice, result in results.items() if _matches(result)]
    if len(matching) != 1:
        return None
    best = results[matching[0]]
    # A match never justifies dropping a figure.
    if any(_figures_used(best) < _figures_used(other) for other in results.values()):
        return None
    return matching[0], "since only then do the margins match the file's own"


def _is_the_same(one: Survey, other: Survey) -> bool:
    """A question that is asked later, of the whole scheme, may still tell two drafts apart."""
    are_complete = all(check.margin is not None for check in one.checks) and bool(one.checks)
    are_asked_the_same = _open_ids(one) == _open_ids(other)
    return are_complete and are_asked_the_same and _figures_of(one) == _figures_of(other)


def _open_ids(survey: Survey) -> list[str]:
    return [question.id for question in survey.remarks.open_questions()]


def _figures_of(survey: Survey) -> Draft:
    return survey.draft.with_rows(DOUBTS, [])


def _matches(survey: Survey) -> bool:
    verdicts = {check.verdict for check in survey.checks}
    return Verdict.MATCHES in verdicts and Verdict.DIFFERS not in verdicts


def _figures_used(survey: Survey) -> int:
    records = [record for own in survey.records.values() for record in own]
    return len({e.key for record in records for own in record.sources.values() for e in own})
