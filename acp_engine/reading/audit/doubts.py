"""Words the figures that have no fate as doubts, one for each cause."""

from acp_engine.draft.doubts.cell_doubt import with_file_doubt
from acp_engine.draft.rows import Draft
from acp_engine.notation.names import listed, quoted
from acp_engine.reading.audit.fates import Stray
from acp_engine.reading.entries import is_number

_MOST_DOUBTS = 8
_CURE = "If that changes the plan, import the file again and say what it is."


def with_doubts_of(draft: Draft, strays: list[Stray]) -> Draft:
    causes: dict[tuple[str, str], list[Stray]] = {}
    for stray in strays:
        causes.setdefault(_cause_of(stray), []).append(stray)
    groups = list(causes.items())
    if len(groups) > _MOST_DOUBTS:
        rest = [stray for _, group in groups[_MOST_DOUBTS - 1 :] for stray in group]
        groups[_MOST_DOUBTS - 1 :] = [(("cells", ""), rest)]
    for (kind, name), group in groups:
        draft = with_file_doubt(draft, group[0].cell.place, _sentence(kind, name, group))
    return draft


def _cause_of(stray: Stray) -> tuple[str, str]:
    if stray.role:
        return "field", stray.role.name
    return ("cells", "") if is_number(stray.cell.value) else ("text", "")


def _sentence(kind: str, name: str, group: list[Stray]) -> str:
    first, texts = group[0].cell, list(dict.fromkeys(stray.cell.text for stray in group))
    shown = listed([quoted(text) for text in texts], most=3)
    if kind == "field":
        return f"{first.place}: {quoted(name)} is not used in the plan. It has {shown}. {_CURE}"
    if kind == "text":
        return f"{first.place}: the plan takes no figure from {shown}. Check that it agrees."
    if len(group) == 1:
        return f"{first.place}: the figure {shown} is not used in the plan. {_CURE}"
    return (
        f"{first.place}: {len(group):,} figures from here on are not used, such as {shown}. {_CURE}"
    )
