"""Cuts a long table of crops down to those of the scheme that it updates."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft, text_in
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.pairing import is_alike
from acp_engine.reading.vocabulary.senses import COST_SENSES

_A_LONG_LIST = 200


def keep_our_crops(part: Part, current: Draft) -> None:
    """Cuts a market's long list down to the scheme's own crops, before anything is asked of it."""
    names = part.field_for("name")
    if (
        part.table is CROPS
        and names
        and len(part.lines) > _A_LONG_LIST
        and not part.fields_for(*COST_SENSES)
    ):
        ours = {text_in(row, "name") for row in current.rows(CROPS)}
        theirs = {line.text(names) for line in part.lines}
        wanted = {name for name in theirs if any(is_alike(name, own) for own in ours)}
        part.keep([line for line in part.lines if line.text(names) in wanted] or part.lines)
