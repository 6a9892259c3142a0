"""Writes a plan: its results first, then its inputs, so that it opens again as a scheme."""

import os
from pathlib import Path

from acp_engine.model.allocation import allocation_of
from acp_engine.model.audit import audited
from acp_engine.model.draft import draft_of
from acp_engine.model.plan import Plan
from acp_engine.sheets.inputs import add_inputs
from acp_engine.sheets.pages import Workbook
from acp_engine.sheets.results.allocation import write_allocation
from acp_engine.sheets.results.summary import Summary
from acp_engine.sheets.results.workings import Workings


def write_plan(plan: Plan, path: str | os.PathLike[str]) -> None:
    """Write a plan as an .xlsx workbook, whole or not at all. Raises InputError if it cannot."""
    audited(plan.scheme, plan.areas, plan.profit)
    workbook = Workbook(plan.scheme.name)
    allocation = allocation_of(plan)
    summary_page = workbook.page("Summary")
    allocation_page = workbook.page("Allocation", landscape=True)
    workings_page = workbook.page("Workings", landscape=True)
    inputs = add_inputs(workbook, draft_of(plan.scheme))

    workings = Workings(workings_page, inputs, plan, allocation)
    cells = write_allocation(allocation_page, plan, allocation, workings)
    workings.write(cells.areas)
    Summary(summary_page, plan, allocation, inputs, cells).write()
    workbook.save(Path(path))
