"""The officer's list of every farmer's areas, and the group's order for inputs."""

from acp_engine.model.plan import Plan
from acp_engine.report.group import nearest_grid, register_grid
from acp_engine.report.shopping import shopping_grid
from acp_engine.writing.handout.paper import Paper
from acp_engine.writing.handout.room import write_title

_CROPS_ACROSS = 7
_SIZE = 8


def write_register(paper: Paper, plan: Plan) -> None:
    """It runs on over as many pages as it needs."""
    grid = register_grid(plan)
    rows, first_crop = [list(grid.headers), *grid.texts()], 4
    write_title(paper, plan, grid.title)
    for at in range(first_crop, max(first_crop + 1, len(grid.headers)), _CROPS_ACROSS):
        lead = first_crop if at == first_crop else 1
        paper.grid([row[:lead] + row[at : at + _CROPS_ACROSS] for row in rows], 1, _SIZE, True)
        paper.ln(3)
    if nearest := nearest_grid(plan):
        paper.heading(nearest.title, _SIZE, keep=20)
        paper.grid([nearest.headers, *nearest.texts()], nearest.text_columns, _SIZE)
    if order := shopping_grid(plan):
        paper.heading("The group's order for inputs", _SIZE, keep=20)
        paper.grid([order.headers, *order.texts()], order.text_columns, _SIZE, has_total=True)
