"""Puts the checklist of a reading together."""

from collections.abc import Collection

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.reading.checklist import contents
from acp_engine.reading.checklist.answers import question_sections
from acp_engine.reading.checklist.crops import crop_rows, crops_section, verdicts_in_short
from acp_engine.reading.checklist.items import Checklist, Item, Section, Status, Topic, counted
from acp_engine.reading.checklist.problems import Problems, unused_section
from acp_engine.reading.open_import import Mode, Outcome


def checklist_of(outcome: Outcome, handled: Collection[str] = ()) -> Checklist:
    """What to show of a reading, with what needs the officer first.

    `handled` are the keys of the items that the officer has dealt with, which keep their places.
    """
    questions, optional, answers = question_sections(outcome, handled)
    sections = [questions, *_findings(outcome, handled), optional, _notes(outcome), answers]
    # What is folded away comes last, so that it stands together.
    sections.sort(key=lambda section: section.is_folded)
    filled = [section for section in sections if section.items]
    can_import = outcome.is_ready and not outcome.changes_nothing
    return Checklist(filled, _summary(outcome), _action(outcome), can_import)


def _findings(outcome: Outcome, handled: Collection[str]) -> list[Section]:
    """What the file gives, and then what is left over or wrong."""
    if outcome.refusal:
        return [_nothing_found(outcome)]
    survey = outcome.survey
    problems = Problems(outcome, crop_rows(outcome))
    crops = crops_section(outcome, problems, handled)
    trends = contents.trends_section(survey)
    farmers = contents.farmers_section(survey)
    has_a_subject = bool(crops.items or trends.items or farmers.items)
    tables = contents.tables_section(survey, is_folded=has_a_subject)
    # Old against new would only say again what the years, farmers or other tables say.
    are_changes_told = bool(trends.items or farmers.items or (tables.items and not has_a_subject))
    changes = contents.changes_section(outcome, is_folded=are_changes_told)
    gives = [crops, trends, farmers, tables, contents.merging_section(outcome), changes]
    return [*gives, unused_section(outcome), problems.section()]


def _nothing_found(outcome: Outcome) -> Section:
    item = Item("refusal", Status.WARNING, "", details=(outcome.refusal,))
    return Section(Topic.CROPS, "Nothing to import yet", [item])


def _notes(outcome: Outcome) -> Section:
    """What was done with the file, less the warnings, which are in sight already."""
    warnings = set(outcome.survey.remarks.warnings)
    notes = [text for text in dict.fromkeys(outcome.notices) if text not in warnings]
    items = [Item(f"note:{text}", Status.PLAIN, "", details=(text,)) for text in notes]
    return Section(Topic.NOTES, "Notes on how it was read", items, is_folded=True)


def _summary(outcome: Outcome) -> str:
    survey = outcome.survey
    if outcome.refusal:
        return ""
    if not outcome.is_ready:
        return "Until you answer, the figures are a guess"
    if outcome.changes_nothing:
        return "There is nothing new to import"
    if survey.checks and crop_rows(outcome):
        return verdicts_in_short([survey.checks[row] for row in crop_rows(outcome)])
    return "Nothing changes until you import"


def _action(outcome: Outcome) -> str:
    survey = outcome.survey
    crop_count = len(crop_rows(outcome))
    farmer_count = len(survey.draft.rows(FARMERS))
    year_count = len({trended.year for trended in survey.trends})
    if crop_count:
        return f"Import {counted(crop_count, 'crop', 'crops')}"
    if farmer_count:
        return f"Import {counted(farmer_count, 'farmer', 'farmers')}"
    if year_count:
        return f"Import {counted(year_count, 'year', 'years')}"
    if outcome.mode is Mode.UPDATE and outcome.differences:
        return "Update the scheme"
    return "Import"
