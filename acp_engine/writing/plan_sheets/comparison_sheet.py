"""The Comparison sheet: the base plan and each what-if, side by side."""

from dataclasses import replace

from acp_engine.report.grid import Grid
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.writing.comparison import blocks, compared_plans, overview, rescues_of
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.workbook.grid_on_page import bars_across, write_grid, write_row
from acp_engine.writing.workbook.pages import Page


def write_comparison(page: Page, export: Export) -> None:
    plan = export.plan
    page.fit.least_width, page.fit.widest_text = 11, 24
    export.claim.begin(page, "What-ifs side by side")
    own = "this workbook's what-if" if plan.under else "the base plan"
    said = f"The line above is about {own}. Each what-if was planned anew, and follows no edits."
    page.paragraph(said, "quiet")
    for block in blocks(plan):
        _write_block(page, block)
    page.heading("What each one changes")
    for at, each in enumerate(compared_plans(plan)):
        if at or each.remarks:
            said = " ".join([f"{each.name}: {each.changes}", *each.remarks])
            page.paragraph(said, "warning" if each.remarks else "")
    for grid, advice in rescues_of(plan):
        page.heading(grid.title)
        page.paragraph(advice)
        write_grid(page, grid)
    _write_chart(page, overview(plan))


def _write_block(page: Page, grid: Grid) -> None:
    page.row += 1
    first_row = page.header(grid.headers)
    for at, row in enumerate(grid.rows):
        write_row(page, grid, row, "line" if at else "subtotal")
    page.keep_together(first_row)


def _write_chart(page: Page, grid: Grid) -> None:
    page.row += 1
    headers, rows = [grid.headers[0], *grid.headers[2:]], [[r[0], *r[2:]] for r in grid.rows]
    header = write_grid(page, replace(grid, headers=headers, rows=rows))
    colours = [SERIES_COLOURS[-1], *[SERIES_COLOURS[0]] * (len(grid.rows) - 1)]
    bars = [
        (str(name), profit if isinstance(profit, float) else 0.0, colour)
        for (name, _, profit, *_), colour in zip(grid.rows, colours, strict=True)
    ]
    bars_across(page, header, grid.headers[2], bars)
