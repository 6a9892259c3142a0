"""Whether saving over a file would destroy anything that the planner did not write."""

from acp_engine.model.names import fold
from acp_engine.model.tables import SETTINGS
from acp_engine.sheets.importing.headers import Rank
from acp_engine.sheets.importing.survey import Survey
from acp_engine.sheets.inputs import SETTINGS_HEADERS, VERSION_LABEL


def holds_only_our_work(survey: Survey) -> bool:
    book = survey.book
    if not (survey.is_ours and book.is_plain_xlsx) or any(s.has_formulas for s in book.sheets):
        return False
    # Every filled cell must be one that a save writes again.
    ours = {fold(SETTINGS.sheet): len(SETTINGS_HEADERS) + len([VERSION_LABEL, "its value"])}
    for pair in survey.pairs:
        if pair.meaning and pair.meaning.rank is Rank.EXACT:
            ours[fold(SETTINGS.sheet)] += 1 + (pair.value is not None)
    for part in survey.parts:
        if all(field.column and field.rank is Rank.EXACT for field in part.fields):
            cells = len(part.fields) + sum(len(line.cells) for line in part.lines)
            ours[fold(part.block.table.sheet)] = cells
    return all(
        ours.get(fold(sheet.name)) == sum(map(len, sheet.rows.values())) for sheet in book.sheets
    )
