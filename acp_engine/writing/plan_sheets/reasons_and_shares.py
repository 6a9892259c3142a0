"""The sheets that go with a plan: its reasons, and each farmer's share."""

from acp_engine.report.household import live_charges
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.report.plan_grids import shares_title
from acp_engine.report.reason_sentences import Topic
from acp_engine.writing.plan_sheets.allocation_sheet import AllocationCells, further_harvests
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.planting_table import PlantingTable
from acp_engine.writing.workbook.pages import Formula, Page


def write_reasons(page: Page, export: Export, sections: list[Topic]) -> None:
    export.claim.begin(page, "Why this plan")
    said = "Each holds with all else as it was planned, and does not follow edits."
    page.paragraph(said, "quiet")
    for section in sections:
        page.heading(section.title)
        for sentence in section.sentences:
            page.paragraph(sentence, "" if section.is_folded else "bold")


def write_shares(page: Page, export: Export, cells: AllocationCells) -> None:
    plan, shares, farmers = export.plan, export.plan.shares, export.scheme.farmers
    assert shares and farmers
    count = export.lookups.setting("farmers")

    def share(cell: str, whole: float) -> Formula:
        return Formula(f"={cell}/{count}", whole / farmers)

    export.claim.begin(page, shares_title(plan))
    table = PlantingTable(page, export.allocation, (shares.decimals, 2))
    for entry in export.allocation.entries:
        whole = cells.plantings[entry.row]
        figures = {key: share(whole[key], getattr(entry.planting, key)) for key in table.figures}
        table.planting(entry, shares.shown[entry.row], figures)
        for at, harvest, whole_count in further_harvests(entry):
            table.further_harvest(harvest, share(cells.harvests[entry.row, at], whole_count))
    for use in purchases_of(plan):
        table.purchase(use.name, share(cells.purchases[use.name]["cost"], use.bought_for))
    for charge in live_charges(plan):
        table.charge(charge, share(export.charges[charge.name], charge.loss))
    table.total(["Total", "All seasons", None], table.first_row, "total")
    page.row += 1
    page.paragraph("Areas are rounded so that all the farmers together keep the limits.", "quiet")
    if plan.scheme.note:
        page.paragraph(plan.scheme.note, "quiet")
