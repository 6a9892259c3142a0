"""What saving over a file would destroy, that the planner did not write."""

from pathlib import Path

from acp_engine.draft.columns.tables import SETTINGS, SETTINGS_HEADERS, VERSION_LABEL
from acp_engine.model.errors import InputError
from acp_engine.notation.names import fold
from acp_engine.reading.formats.fingerprint import fingerprint
from acp_engine.reading.scheme_file import read_file
from acp_engine.reading.survey import Survey

_EVERYTHING = "all that it holds now"


def lost_by_saving(path: Path) -> list[str]:
    """Each thing in the file that saving a scheme would not write again, in a few words."""
    if not fingerprint(path) or not path.stat().st_size:
        return []
    try:
        survey = read_file(path).survey
    except InputError:
        return [_EVERYTHING]
    return (
        [*_added_cells(survey), *survey.book.additions] if survey.recipe.is_ours else [_EVERYTHING]
    )


def _added_cells(survey: Survey) -> list[str]:
    # Every filled cell must be one that a save writes again.
    ours = {fold(SETTINGS.sheet): len(SETTINGS_HEADERS) + len([VERSION_LABEL, "its value"])}
    for role in (each for each in survey.recipe.settings.roles if each.is_our_own):
        ours[fold(SETTINGS.sheet)] += 1 + (role.at.value is not None)
    for each in survey.recipe.tables:
        cells = len(each.roles) + sum(len(row.entries) for row in each.rows)
        ours[fold(each.table.sheet)] = cells if all(r.is_our_own for r in each.roles) else -1
    added = []
    for sheet in survey.book.sheets:
        if fold(sheet.name) not in ours:
            added.append(f"the sheet {sheet.name}")
        elif ours[fold(sheet.name)] != sum(map(len, sheet.rows.values())):
            added.append(f"notes or columns on {sheet.name}")
        elif sheet.has_formulas:
            added.append(f"formulas on {sheet.name}")
    return added
