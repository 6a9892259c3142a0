"""The hand-out's what-ifs: a page with all side by side, and then each rescue."""

from acp_engine.model.plan import Plan
from acp_engine.report.plan_headline import doubt_count
from acp_engine.writing.comparison import blocks, compared_plans, overview, rescues_of
from acp_engine.writing.handout.paper import NOTE_SIZE, QUIET, WARNING, Paper
from acp_engine.writing.handout.room import Room, write_rest
from acp_engine.writing.shortening import shortened
from acp_engine.writing.workbook.pages import GREEN

_LETTERS_FOR_A_LINE = 30
_RESCUE_SIZE = 9


def _write_overview(paper: Paper, plan: Plan, room: Room) -> None:
    # No claim to be the best plan stands here, above others that may earn more.
    paper.paragraph("What-ifs side by side: the whole scheme", 14, GREEN, bold=True)
    if doubts := doubt_count(plan.scheme):
        paper.paragraph(doubts, 9, WARNING, bold=True)
    grid, most = overview(plan), _LETTERS_FOR_A_LINE * room.lines
    rows = [
        [shortened(name, most), shortened(said, most), *rest] for name, said, *rest in grid.texts()
    ]
    paper.ln(1)
    paper.grid([grid.headers, *rows], grid.text_columns, room.size)


def _write_remarks(paper: Paper, plan: Plan, room: Room) -> None:
    remarks = [f"{e.name}: {' '.join(e.remarks)}" for e in compared_plans(plan) if e.remarks]
    for remark in remarks[: 2 * room.lines]:
        paper.paragraph(shortened(remark), 0.9 * room.size, WARNING)
    write_rest(paper, len(remarks) - 2 * room.lines)


def _write_blocks(paper: Paper, plan: Plan, room: Room) -> None:
    # The overview has the profits already.
    grids = blocks(plan, with_profits=False)
    for grid in grids if room.plantings else ():
        paper.ln(3)
        paper.grid([grid.headers, *grid.texts()[: room.plantings]], 1, room.size)
    if len(grids[0].rows) > room.plantings:
        said = "The workbook's Comparison sheet has every crop's area, and all the other figures."
        paper.paragraph(said, NOTE_SIZE, QUIET)


def write_rescues(paper: Paper, plan: Plan) -> None:
    """They follow on, over as many pages as they need, since no advice may be cut."""
    for grid, advice in rescues_of(plan):
        paper.heading(grid.title, _RESCUE_SIZE, keep=35)
        paper.paragraph(advice, _RESCUE_SIZE)
        paper.grid([grid.headers, *grid.texts()], grid.text_columns, _RESCUE_SIZE)


PARTS = (_write_overview, _write_remarks, _write_blocks)
# Here `plantings` is the rows of each table of plans.
ROOMS = (
    *(Room(size, 40, 12) for size in (10, 8.5)),
    *(Room(7.5, rows, 6) for rows in (40, 30, 22, 18, 15)),
    *(Room(7.5, rows, 2) for rows in (15, 12, 9, 6)),
    *(Room(7.5, 0, lines) for lines in (6, 2)),
    Room(6, 0, 1),
)
