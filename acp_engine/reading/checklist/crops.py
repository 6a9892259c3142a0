"""Each crop with its margin, and how that stands to the file's own."""

from collections import Counter
from collections.abc import Collection, Sequence

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import text_in
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import money
from acp_engine.reading.alike_budgets import further_budgets
from acp_engine.reading.audit.checks import Check, Fix, Verdict
from acp_engine.reading.checklist.budgets import budget_of
from acp_engine.reading.checklist.items import Item, Section, Status, Topic, counted
from acp_engine.reading.checklist.problems import Problems
from acp_engine.reading.entries import Place
from acp_engine.reading.open_import import Mode, Outcome
from acp_engine.reading.reader.records import Record
from acp_engine.reading.survey import Survey

_MOST_FAULTS_OF_A_CROP = 3


def crop_rows(outcome: Outcome) -> list[int]:
    """The file's crop rows that are listed. In an update, a new price alone is no crop."""
    survey = outcome.survey
    if outcome.mode is Mode.UPDATE:
        return [row for row, check in enumerate(survey.checks) if check.margin is not None]
    return list(range(len(survey.draft.rows(CROPS))))


def crops_section(outcome: Outcome, problems: Problems, handled: Collection[str]) -> Section:
    """The crops, problems first. One that was `handled` stays among those, where it was."""
    survey = outcome.survey
    items = [_crop_item(outcome, row, problems) for row in crop_rows(outcome)]
    items.sort(key=lambda item: not (item.is_problem or item.key in handled))
    heading = counted(len(items), "crop", "crops")
    caption = f"Gross margin {survey.draft.area.one}"
    if not any(item.figure for item in items):
        caption = ""
    return Section(Topic.CROPS, heading, [*_offer_to_repeat(survey), *items], caption)


def verdicts_in_short(checks: Sequence[Check]) -> str:
    """Such as "2 match your sheet · 1 not checked · 1 differs"."""
    counts = Counter(map(_verdict_of_all, checks))
    wordings = (
        (Verdict.MATCHES, "matches your sheet", "match your sheet"),
        (Verdict.NOT_CHECKED, "not checked", "not checked"),
        (Verdict.DIFFERS, "differs", "differ"),
    )
    parts = [counted(counts[verdict], *words) for verdict, *words in wordings if counts[verdict]]
    return " · ".join(parts)


def _verdict_of_all(check: Check) -> Verdict:
    """A crop differs from its sheet if any sum does, even though the margins agree."""
    if check.problem and not check.is_accepted:
        return Verdict.DIFFERS
    return check.verdict


def _crop_item(outcome: Outcome, row: int, problems: Problems) -> Item:
    survey = outcome.survey
    record = survey.records[CROPS][row]
    label = survey.draft.index.labels[row] or "A crop with no name"
    # A scheme that the planner saved has no checks.
    check = survey.checks[row] if survey.checks else None
    faults = problems.faults_of(row)[:_MOST_FAULTS_OF_A_CROP]
    doubts = problems.doubts_of(row)
    details = [*faults, *doubts]
    # A fault says more than that a crop was not checked.
    if check and (check.stated is not None or check.problem or not faults):
        details.insert(0, _verdict_in_words(check))
    figure = ""
    if check and check.margin is not None:
        figure = money(check.margin, text_in(outcome.draft.settings, "currency"))
    return Item(
        f"crop:{row}:{label}",
        _status_of(check, faults, doubts),
        label,
        figure,
        tuple(details),
        _place_of(check, record, problems),
        fixes=check.fixes if check and not check.is_accepted else (),
        breakdown=budget_of(record, survey.draft),
    )


def _status_of(check: Check | None, faults: list[str], doubts: list[str]) -> Status:
    if faults or (check and check.problem and not check.is_accepted):
        return Status.PROBLEM
    if doubts:
        return Status.WARNING
    if check is None:
        return Status.PLAIN
    if check.verdict is Verdict.MATCHES or check.is_accepted:
        return Status.GOOD
    return Status.NOT_CHECKED


def _verdict_in_words(check: Check) -> str:
    if check.margin is None:
        return "It has too few figures for a margin"
    if check.stated is None or check.stated_in is None:
        if check.problem:
            return _without_sheet_name(check.problem, check)
        return "Your sheet has no margin to check it against"
    if check.verdict is Verdict.MATCHES:
        if check.problem and not check.is_accepted:
            return _without_sheet_name(check.problem, check)
        return f"Matches your sheet, {check.stated_in.address}"
    says = f"Your sheet says {money(check.stated, '')}."
    if check.is_accepted:
        return f"{says} You chose to keep the figures as read."
    return f"{says} {_without_sheet_name(check.cause, check)}".strip()


def _without_sheet_name(text: str, check: Check) -> str:
    """A click on the crop shows its sheet, so its cells need no more than their addresses."""
    for name in {cell.sheet.name for cell in check.suspects}:
        text = text.replace(f"{name}, ", "")
    return text


def _place_of(check: Check | None, record: Record, problems: Problems) -> Place | None:
    """The cell that says most about a crop: a fault, a suspect, its margin, or else its name."""
    if faulty := problems.faulty_cell_of(record):
        return faulty.key
    if check and check.suspects:
        return check.suspects[-1].key
    if check and check.stated_in:
        return check.stated_in.key
    return name_place(record)


def name_place(record: Record) -> Place | None:
    """The cell that names a row, or else the first that it was read from."""
    entries = [record.row.entry(record.table.role_for("name")), *record.row.entries.values()]
    # A name that is taken from the sheet's tab stands in no row.
    return next((entry.key for entry in entries if entry and entry.row >= 0), None)


def _offer_to_repeat(survey: Survey) -> list[Item]:
    """An item that adds the budgets which look like the one last pointed at, if there are any."""
    budgets = further_budgets(survey)
    if not budgets:
        return []
    answers: dict[str, str] = {}
    for budget in budgets:
        answers |= budget.answers(survey.book)
    first = budgets[0]
    return [
        Item(
            "repeat",
            Status.QUESTION,
            counted(len(budgets), "more budget looks the same", "more budgets look the same"),
            details=(listed([budget.name for budget in budgets]),),
            place=(first.sheet.name, *first.name_at),
            fixes=(Fix("Add it too" if len(budgets) == 1 else "Add them too", answers),),
        )
    ]
