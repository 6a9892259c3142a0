"""The hand-out's pages, each shortened until it fits one sheet of paper."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from acp_engine.draft.conversion import draft_of
from acp_engine.model.plan import Plan
from acp_engine.model.stopping import report_progress, stop_if_asked
from acp_engine.notation.languages import shipped_words
from acp_engine.notation.number_format import figure
from acp_engine.version import PRODUCT, __version__
from acp_engine.writing.comparison import has_comparison
from acp_engine.writing.handout import calendar_page, farmer_page, officer_page, what_ifs_page
from acp_engine.writing.handout.farmer_words import wording_of
from acp_engine.writing.handout.fonts import fonts_for
from acp_engine.writing.handout.paper import Paper, TrialPaper
from acp_engine.writing.handout.register_page import write_register
from acp_engine.writing.handout.room import Room
from acp_engine.writing.safe_saving import write_whole

# Writes one thing below what is on the page, or nothing if the plan has no such thing.
Passage = Callable[[Paper, Plan, Room], None]
# Each page's parts from the top down, the rooms tried for it in turn, and which plans have it.
_OFFICERS_PAGES: tuple[tuple[Sequence[Passage], Sequence[Room], Callable[[Plan], bool]], ...] = (
    (officer_page.PARTS, officer_page.ROOMS, lambda _: True),
    (calendar_page.PARTS, calendar_page.ROOMS, calendar_page.is_wanted),
    (what_ifs_page.PARTS, what_ifs_page.ROOMS, has_comparison),
)


def write_handout(plan: Plan, path: Path) -> None:
    """A page for each farmer, then the officer's. One listed farmer's plan is their page alone."""
    _write(plan, _farmers_pages(plan), path)


def write_farmers_pages(pages: Sequence[Plan], path: Path) -> None:
    """The pages of some listed farmers, with none for the officer."""
    _write(pages[0], pages, path)


def _write(plan: Plan, pages: Sequence[Plan], path: Path) -> None:
    scheme, letters = plan.scheme, _all_text(plan) + "".join(each.farmer for each in pages)
    fonts, wording = fonts_for(letters), wording_of(scheme)
    seed = "" if plan.seed is None else f", seed {plan.seed}"
    footnote = f"{PRODUCT} {__version__}. Method: {plan.method_name}{seed}."
    paper, trial = Paper(fonts, footnote), TrialPaper(fonts, footnote)
    paper.set_title(plan.farmer or scheme.name or "Crop plan")
    for each in (paper, trial):
        each.shape_for(letters)

    def write_page(
        of: Plan, parts: Sequence[Passage], rooms: Sequence[Room], is_mirrored: bool
    ) -> None:
        stop_if_asked()
        room = next((room for room in rooms if _fits(trial, of, parts, room)), rooms[-1])
        paper.add_page()
        paper.is_mirrored, paper.footnote = is_mirrored, footnote
        for part in parts:
            part(paper, of, room)
        paper.is_mirrored = False

    for done, own in enumerate(pages):
        report_progress(done, len(pages))
        write_page(own, farmer_page.PARTS, farmer_page.ROOMS, wording.is_right_to_left)
        if wording.is_model_translated:
            paper.footnote += f" The {scheme.language} is model-translated."
    for parts, rooms, is_wanted in () if plan.farmer else _OFFICERS_PAGES:
        if is_wanted(plan):
            write_page(plan, parts, rooms, False)
    if not plan.farmer:
        what_ifs_page.write_rescues(paper, plan)
    if plan.farmers:
        paper.add_page()
        paper.footnote = footnote
        write_register(paper, plan)
    write_whole(path, bytes(paper.output()))


def _farmers_pages(plan: Plan) -> list[Plan]:
    """Each farmer's plan or nearest plan."""
    pages = []
    for each in plan.farmers:
        if each.plan:
            pages.append(each.plan)
        elif each.nearest:
            pages.append(each.nearest.page_of(each.farmer, plan.scheme.doubts))
    return [replace(each, under=plan.under) for each in pages] or [plan]


def _all_text(plan: Plan) -> str:
    """Every letter that the pages may need."""
    rows = (row for table in draft_of(plan.scheme).tables.values() for row in table)
    texts = {cell for row in rows for cell in row.values() if isinstance(cell, str)}
    texts |= {doubt.text for doubt in plan.scheme.doubts} | {
        "²³…·–−×¼½¾",
        figure(-1000.5, 1),
        plan.farmer,
    }
    what_ifs = [outlook.what_if for outlook in plan.outlooks]
    texts |= {each.name for each in what_ifs} | {c.of for each in what_ifs for c in each.changes}
    return "".join([*texts, *shipped_words(plan.scheme.language).values()])


def _fits(paper: Paper, plan: Plan, parts: Sequence[Passage], room: Room) -> bool:
    paper.add_page()
    first = paper.page
    for part in parts:
        part(paper, plan, room)
        if paper.page > first:
            return False
    return True
