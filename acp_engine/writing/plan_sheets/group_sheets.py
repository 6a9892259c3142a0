"""The sheets of a list of farmers: the register of their areas, and its summary."""

import math

from acp_engine.model.plan import planned_farmers
from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.report.bad_years import year_sentences
from acp_engine.report.grid import Figure
from acp_engine.report.group import group_reasons, nearest_grid, register_grid
from acp_engine.report.household import FOOD_BOUGHT, food_loss, household_sentences
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.summary_sheet import write_heading, write_signatures
from acp_engine.writing.workbook.grid_on_page import write_grid
from acp_engine.writing.workbook.pages import Content, Formula, Page

_COUNT, _LAND, _PROFIT, _FIRST_CROP = range(1, 5)


def write_register(page: Page, export: Export) -> list[str]:
    """Gives the cells of the totals, from that of the Count to the last crop's."""
    plan, grid = export.plan, register_grid(export.plan)
    export.claim.begin(page, grid.title)
    said = "A row is one farmer's. The totals follow edits here, and the profits are as planned."
    page.paragraph(said, "quiet")
    page.fit.widest_text = 22
    header = page.header(grid.headers, repeat=True)
    looks = ["text", *(f"d{places} right" for places in grid.decimals)]
    for each, row in zip(plan.farmers, grid.rows, strict=False):
        # A farmer with no plan counts for nothing in the totals.
        cells: list[Content] = [cell for cell in row if not isinstance(cell, Figure)]
        page.line([cells[0], cells[_COUNT] if each.plan else 0, *cells[_LAND:]], looks)

    def span(column: int) -> str:
        return f"{address(header + 1, column)}:{address(page.row - 1, column)}"

    totals: list[Content] = ["Total"]
    for column, value in enumerate(grid.rows[-1][1:], start=1):
        assert isinstance(value, int | float)
        sum_ = (
            f"SUMPRODUCT({span(_COUNT)},{span(column)})"
            if column > _COUNT
            else f"SUM({span(_COUNT)})"
        )
        totals.append(Formula(f"={sum_}", value))
    row_of_totals = page.line(totals, looks, "total")
    cells_of_totals = [page.cell(row_of_totals, at) for at in range(_COUNT, len(totals))]
    for cell, total in zip(cells_of_totals, totals[1:], strict=True):
        assert isinstance(total, Formula)
        export.claim.watch(cell, float(total.value))
    if nearest := nearest_grid(plan):
        page.heading(nearest.title)
        write_grid(page, nearest)
    return cells_of_totals


def area_cells(export: Export, totals: list[str]) -> dict[int, str]:
    """The register's total for each planted crop row."""
    rows = (entry.row for entry in export.allocation.entries)
    return dict(zip(rows, totals[_FIRST_CROP - 1 :], strict=True))


def write_group_summary(page: Page, export: Export, totals: list[str]) -> None:
    plan, scheme = export.plan, export.scheme
    write_heading(page, export)
    farmers = [farmer for farmer, _ in planned_farmers(plan)]
    land = scheme.area.count(math.fsum(each.count * each.area for each in farmers))
    sums = {"Gross income": plan.profit + plan.variable_cost + food_loss(plan)}
    sums |= {FOOD_BOUGHT: food_loss(plan)} if plan.food else {}
    sums["Variable cost"] = plan.variable_cost
    page.line(
        ["Farmers", Formula(f"={totals[0]}", sum(each.count for each in farmers))], ["", "d0"]
    )
    page.line([f"Land ({scheme.area.plural})", Formula(f"={totals[1]}", land)], ["", "d2"])
    for title, value in sums.items():
        page.line([per_unit(title, scheme.currency), value], ["", "d0"])
    profit = Formula(f"={totals[_PROFIT - 1]}", plan.profit)
    page.line([per_unit("Gross profit", scheme.currency), profit], ["", "d0"], "total")
    page.row += 1
    page.header(["Crop", per_unit("Area", scheme.area.plural)])
    for entry, cell in zip(export.allocation.entries, totals[_FIRST_CROP - 1 :], strict=True):
        area = Formula(f"={cell}", entry.area)
        page.line([scheme.labels()[entry.row], area], ["text", f"d{export.allocation.decimals}"])
    page.row += 1
    for warning in warnings_of(plan):
        page.paragraph(warning, "warning")
    for said in (household_sentences(plan), year_sentences(scheme, plan), group_reasons(plan)):
        if said:
            page.paragraph(" ".join(said))
    write_signatures(page)
