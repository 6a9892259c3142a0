"""How much a page of the hand-out may say, and what is done with the rest."""

from dataclasses import dataclass

from acp_engine.model.plan import Plan
from acp_engine.report.allocation import Allocation, AllocationEntry
from acp_engine.report.plan_headline import headline
from acp_engine.writing.handout.paper import INK, NOTE_SIZE, QUIET, WARNING, Paper
from acp_engine.writing.workbook.pages import GREEN


@dataclass(frozen=True)
class Room:
    """How much one try at a page may hold. Smaller rooms are tried until it fits."""

    # Of the letters, in points.
    size: float
    # The most plantings, and the most lines of any other list.
    plantings: int
    lines: int
    # The most that the picture of the year may take, in millimetres.
    picture: float = 0

    def split(self, allocation: Allocation) -> tuple[list[AllocationEntry], list[AllocationEntry]]:
        """The plantings that get a line each, in order, and the smaller ones that share one."""
        entries = allocation.entries
        if len(entries) <= self.plantings + 1:
            return entries, []
        largest = sorted(entries, key=lambda entry: -entry.area)
        shown = {entry.row for entry in largest[: self.plantings]}
        return [entry for entry in entries if entry.row in shown], largest[self.plantings :]


def write_title(paper: Paper, plan: Plan, title: str) -> None:
    """Writes the title of an officer's page, and under it how good the plan is."""
    paper.paragraph(title, 14, GREEN, bold=True)
    paper.paragraph(headline(plan), 9, WARNING if plan.scheme.doubts else INK, bold=True)


def write_rest(paper: Paper, count: int) -> None:
    if count > 0:
        paper.paragraph(f"The workbook has {count} more.", NOTE_SIZE, QUIET)
