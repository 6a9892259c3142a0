"""The hand-out's pages, each shortened until it fits one sheet of paper."""

from collections.abc import Callable, Sequence
from pathlib import Path

from acp_engine.draft.conversion import draft_of
from acp_engine.model.plan import Plan
from acp_engine.notation.number_format import figure
from acp_engine.version import PRODUCT, __version__
from acp_engine.writing.comparison import has_comparison
from acp_engine.writing.handout import calendar_page, farmer_page, officer_page, what_ifs_page
from acp_engine.writing.handout.fonts import fonts_for
from acp_engine.writing.handout.paper import Paper, TrialPaper
from acp_engine.writing.handout.room import Room
from acp_engine.writing.safe_saving import write_whole

# Writes one thing below what is on the page, or nothing if the plan has no such thing.
Passage = Callable[[Paper, Plan, Room], None]
# Each page's parts from the top down, the rooms tried for it in turn, and which plans have it.
_PAGES: tuple[tuple[Sequence[Passage], Sequence[Room], Callable[[Plan], bool]], ...] = (
    (farmer_page.PARTS, farmer_page.ROOMS, lambda _: True),
    (officer_page.PARTS, officer_page.ROOMS, lambda _: True),
    (calendar_page.PARTS, calendar_page.ROOMS, calendar_page.is_wanted),
    (what_ifs_page.PARTS, what_ifs_page.ROOMS, has_comparison),
)


def write_handout(plan: Plan, path: Path) -> None:
    rows = (row for table in draft_of(plan.scheme).tables.values() for row in table)
    texts = {cell for row in rows for cell in row.values() if isinstance(cell, str)}
    texts |= {doubt.text for doubt in plan.scheme.doubts} | {"³…·", figure(-1000.5, 1)}
    what_ifs = [outlook.what_if for outlook in plan.outlooks]
    texts |= {each.name for each in what_ifs} | {c.of for each in what_ifs for c in each.changes}
    fonts = fonts_for("".join(texts))
    seed = "" if plan.seed is None else f", seed {plan.seed}"
    footnote = f"{PRODUCT} {__version__}. Method: {plan.method_name}{seed}."
    paper, trial = Paper(fonts, footnote), TrialPaper(fonts, footnote)
    paper.set_title(plan.scheme.name or "Crop plan")
    for parts, rooms, is_wanted in _PAGES:
        if not is_wanted(plan):
            continue
        fitting = (room for room in rooms if _fits(trial, plan, parts, room))
        room = next(fitting, rooms[-1])
        paper.add_page()
        for part in parts:
            part(paper, plan, room)
    write_whole(path, bytes(paper.output()))


def _fits(paper: Paper, plan: Plan, parts: Sequence[Passage], room: Room) -> bool:
    paper.add_page()
    first = paper.page
    for part in parts:
        part(paper, plan, room)
        if paper.page > first:
            return False
    return True
