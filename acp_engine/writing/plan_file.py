"""Writes a plan: its results first, then its inputs, so that it opens again as a scheme."""

import os
from pathlib import Path

from acp_engine.draft.conversion import draft_of
from acp_engine.draft.rows import Draft
from acp_engine.model.audit import audited
from acp_engine.model.outlets import outlets_of
from acp_engine.model.plan import NoPlanError, Plan, planned_farmers
from acp_engine.report.allocation import allocation_of
from acp_engine.report.monthly_limits import monthly_limits_of
from acp_engine.report.reason_sentences import reason_sections
from acp_engine.report.shopping import has_shopping_list
from acp_engine.report.what_if_verdicts import what_if_title
from acp_engine.writing.comparison import has_comparison
from acp_engine.writing.plan_sheets.allocation_sheet import write_allocation
from acp_engine.writing.plan_sheets.budgets_sheet import write_budgets
from acp_engine.writing.plan_sheets.by_month_sheet import ByMonthSheet
from acp_engine.writing.plan_sheets.calendar_sheet import write_calendar
from acp_engine.writing.plan_sheets.cash_sheet import CashSheet
from acp_engine.writing.plan_sheets.claim import Claim
from acp_engine.writing.plan_sheets.comparison_sheet import write_comparison
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.group_sheets import (
    area_cells,
    write_group_summary,
    write_register,
)
from acp_engine.writing.plan_sheets.lookups_sheet import Lookups
from acp_engine.writing.plan_sheets.markets_sheet import Markets, planted_markets
from acp_engine.writing.plan_sheets.outlets_sheet import OutletCells, write_outlets
from acp_engine.writing.plan_sheets.reasons_and_shares import write_reasons, write_shares
from acp_engine.writing.plan_sheets.shopping_sheet import write_shopping_list
from acp_engine.writing.plan_sheets.summary_sheet import NOT_OWN_FIGURES, Summary
from acp_engine.writing.plan_sheets.water_sheets import Water
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.plan_sheets.years_sheets import YearWorkings, write_years
from acp_engine.writing.shortening import shortened
from acp_engine.writing.workbook.input_sheets import add_inputs
from acp_engine.writing.workbook.pages import Page, Workbook

# Just under what the checks allow a text.
_LONGEST_NOTE = 995
# What a district officer signs.
_PRINTED = ("Summary", "Allocation", "Register", "Shopping list")
# The other sheets work on a scheme's totals, which would pool the farmers' labour and cash.
_FOR_A_LIST = (
    "Summary",
    "Register",
    "Shopping list",
    "Budgets",
    "Comparison",
    "Water workings",
    "Workings",
)


def write_plan(plan: Plan, path: str | os.PathLike[str]) -> None:
    """Write an .xlsx workbook or a .pdf hand-out, whole or not at all. Raises InputError if not."""
    for each in [own for _, own in planned_farmers(plan)] or [plan]:
        audited(each.scheme, each.areas, each.profit, each.fates)
    if Path(path).suffix.lower() == ".pdf":
        from acp_engine.writing.handout.layout import write_handout  # slow to load

        write_handout(plan, Path(path))
    else:
        _workbook_of(plan).save(Path(path))


def write_nearest_pages(no_plan: NoPlanError, path: Path) -> None:
    """Writes a PDF of the listed farmers' nearest plans, where there is no plan to print."""
    from acp_engine.writing.handout.layout import write_farmers_pages  # slow to load

    write_farmers_pages(no_plan.pages, path)


def _workbook_of(plan: Plan) -> Workbook:
    scheme, sections, draft = plan.scheme, reason_sections(plan), _draft_of(plan)
    allocation = allocation_of(plan)
    has_months = bool(scheme.climate) and not scheme.is_rain_fed
    workbook = Workbook(
        scheme.name, shortened(what_if_title(plan.under), 115) if plan.under else ""
    )
    # In the order of the tabs: each sheet, whether it is wanted, and whether it lies sideways.
    sheets: tuple[tuple[str, object, bool], ...] = (
        ("Summary", True, False),
        ("Allocation", True, True),
        ("Register", plan.farmers, True),
        ("Calendar", any(entry.stay for entry in allocation.entries), True),
        ("Each farmer", plan.shares, True),
        ("Shopping list", has_shopping_list(scheme), False),
        ("Food and sales", outlets_of(scheme), False),
        ("Cash", plan.purse, True),
        ("Budgets", scheme.costs, False),
        ("Reasons", sections, False),
        ("Comparison", has_comparison(plan), False),
        ("Bad years", plan.years, False),
        ("By month", monthly_limits_of(plan), True),
        ("Water", has_months, True),
        ("Water workings", has_months, True),
        ("Workings", True, True),
        ("Markets", planted_markets(plan, {entry.row for entry in allocation.entries}), False),
        ("Year workings", plan.years, False),
    )
    if plan.farmers:
        sheets = tuple(each for each in sheets if each[0] in _FOR_A_LIST)
    pages = {name: workbook.page(name, sideways) for name, wanted, sideways in sheets if wanted}
    inputs = add_inputs(workbook, draft)
    lookups = Lookups(workbook.page("Lookups"), draft, inputs)
    export = Export(plan, allocation, lookups, Claim(plan, lookups))
    (_write_group if plan.farmers else _write_results)(pages, export)
    if "Reasons" in pages:
        write_reasons(pages["Reasons"], export, sections)
    if "Comparison" in pages:
        write_comparison(pages["Comparison"], export)
    export.claim.write()
    workbook.print_only(_PRINTED)
    return workbook


def _draft_of(plan: Plan) -> Draft:
    """The inputs to save with a plan.

    A what-if's figures must not pass for the scheme's own when the file is opened again.
    """
    draft = draft_of(plan.scheme)
    if not plan.under:
        return draft
    note = f"{NOT_OWN_FIGURES} {shortened(what_if_title(plan.under))} {plan.scheme.note}"
    return draft.with_settings({"note": shortened(note.strip(), _LONGEST_NOTE)})


def _write_group(pages: dict[str, Page], export: Export) -> None:
    if detail := pages.get("Water workings"):
        Water(detail, detail, export).write_detail()
    if "Budgets" in pages:
        write_budgets(pages["Budgets"], export)
    totals, workings = (
        write_register(pages["Register"], export),
        Workings(pages["Workings"], export),
    )
    workings.write(area_cells(export, totals))
    if "Shopping list" in pages:
        write_shopping_list(pages["Shopping list"], export, pages["Budgets"], workings)
    write_group_summary(pages["Summary"], export, totals)


def _write_results(pages: dict[str, Page], export: Export) -> None:
    """Writes the result sheets, each after those whose cells it refers to."""
    water = Water(pages["Water"], pages["Water workings"], export) if "Water" in pages else None
    if water:
        water.write_detail()
    if "Budgets" in pages:
        write_budgets(pages["Budgets"], export)
    workings = Workings(pages["Workings"], export)
    markets = Markets(pages["Markets"], export, workings) if "Markets" in pages else None
    if markets:
        markets.write()
    months = (
        ByMonthSheet(pages["By month"], export, workings).write() if "By month" in pages else {}
    )
    usual, in_years = OutletCells(), list[OutletCells]()
    if "Food and sales" in pages:
        usual, *in_years = write_outlets(pages["Food and sales"], export, workings)
    if purse := export.plan.purse:
        CashSheet(pages["Cash"], export, workings, usual).write(purse)

    def lost_by(row: int) -> str:
        return (markets.lost_by(row) if markets else "") + usual.lost_by(row)

    cells = write_allocation(pages["Allocation"], export, workings, lost_by)
    workings.write({row: planting["area"] for row, planting in cells.plantings.items()})
    if water:
        water.write(workings)
    if "Calendar" in pages:
        write_calendar(pages["Calendar"], export, cells)
    years = None
    if "Bad years" in pages:
        changes = YearWorkings(pages["Year workings"], export, workings, markets).write()
        for at, each in enumerate(in_years):
            changes[at] += f"+{usual.all_lost}-{each.all_lost}"
        years = write_years(pages["Bad years"], export, cells.totals["profit"], changes)
    if "Each farmer" in pages:
        write_shares(pages["Each farmer"], export, cells)
    if "Shopping list" in pages:
        write_shopping_list(pages["Shopping list"], export, pages["Budgets"], workings)
    Summary(pages["Summary"], export, cells).write(workings, water, months, years, usual.values)
