"""Words what the audit found as doubts, which travel with the plan."""

from collections.abc import Sequence

from acp_engine.draft.columns.budget_tables import DOUBTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.doubts.cell_doubt import with_file_doubt, with_import_doubt
from acp_engine.draft.rows import Draft
from acp_engine.notation.names import listed, quoted
from acp_engine.reading.audit.checks import Check
from acp_engine.reading.audit.unused import Unused
from acp_engine.reading.entries import Entry, is_number

_MOST_CROPS_DOUBTED = 200
_MOST_COLUMNS_DOUBTED = 6
_CURE = "If that changes the plan, import the file again and say what it is."


def with_doubts_of_checks(draft: Draft, checks: Sequence[Check]) -> Draft:
    """The draft with a doubt for each crop that disagrees with its file."""
    most = len(draft.rows(DOUBTS)) + _MOST_CROPS_DOUBTED
    for crop, check in zip(draft.rows(CROPS), checks, strict=False):
        if check.problem and not check.is_accepted and len(draft.rows(DOUBTS)) < most:
            text = f"{check.crop.crop}: {check.problem}"
            draft = with_import_doubt(draft, crop, "Gross margin", text)
    return draft


def with_doubts_of_unused(draft: Draft, unused: Sequence[Unused]) -> Draft:
    """The draft with a doubt for each unused column, one for loose figures and one for notes."""
    columns = [each for each in unused if each.role][:_MOST_COLUMNS_DOUBTED]
    for column in columns:
        place = column.cells[0].place
        shown = _examples(column.cells)
        text = f"{place}: {quoted(column.name)} is not used in the plan. It has {shown}. {_CURE}"
        draft = with_file_doubt(draft, place, text)
    rest = [cell for each in unused if each not in columns for cell in each.cells]
    figures = [cell for cell in rest if is_number(cell.value)]
    if figures:
        draft = with_file_doubt(draft, figures[0].place, _about_figures(figures))
    notes = [cell for cell in rest if not is_number(cell.value)]
    if notes:
        place = notes[0].place
        text = f"{place}: the plan takes no figure from {_examples(notes)}. Check that it agrees."
        draft = with_file_doubt(draft, place, text)
    return draft


def _about_figures(cells: list[Entry]) -> str:
    place = cells[0].place
    shown = _examples(cells)
    if len(cells) == 1:
        return f"{place}: the figure {shown} is not used in the plan. {_CURE}"
    return f"{place}: {len(cells):,} figures from here on are not used, such as {shown}. {_CURE}"


def _examples(cells: Sequence[Entry]) -> str:
    texts = dict.fromkeys(cell.text for cell in cells)
    return listed([quoted(text) for text in texts], most=3)
