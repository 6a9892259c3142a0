"""Compares each crop's margin in the finished draft with the bottom line that its file states."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.line_amounts import amount_of
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.names import listed, quoted
from acp_engine.notation.number_format import brief
from acp_engine.reading.audit.crop_sums import CropSums, sums_of, water_cost_of
from acp_engine.reading.entries import Entry
from acp_engine.reading.questions import LEAVE_OUT, Remarks, missed_id, slug
from acp_engine.reading.reader.figures import is_near, rounding_in
from acp_engine.reading.reader.records import Record, StatedSum
from acp_engine.reading.vocabulary.senses import MARGIN, REVENUE

ACCEPT = "Accept"
# A yield or a price that is printed rounded moves the income by up to this share.
_ROUNDED_HARVEST = 0.01
_HALF_A_UNIT = 0.51
_SAME_AMOUNT = 0.001


class Verdict(Enum):
    """How a crop's margin stands to the file's own."""

    MATCHES = "matches"
    DIFFERS = "differs"
    NOT_CHECKED = "not checked"


class Fix(NamedTuple):
    """One way to deal with a problem: what its button says, and the answers that it gives."""

    text: str
    answers: Mapping[str, str]


@dataclass(frozen=True)
class Check:
    """One crop row beside its file. The margins are for one unit of the draft's area."""

    crop: CropRef
    # None while the crop lacks a figure.
    margin: float | None
    verdict: Verdict = Verdict.NOT_CHECKED
    # The file's bottom line, plus any overheads and water that it counts and the margin does not.
    stated: float | None = None
    stated_in: Entry | None = None
    # The two margins in a sentence, if they differ.
    difference: str = ""
    # What else disagrees, or where to look. A crop that is not checked may have this too.
    cause: str = ""
    # The cells that the problem is about.
    suspects: tuple[Entry, ...] = ()
    fixes: tuple[Fix, ...] = ()
    # The officer has seen the problem, and keeps the figures as they were read.
    is_accepted: bool = False

    @property
    def problem(self) -> str:
        """All that disagrees. Empty if nothing does."""
        return f"{self.difference} {self.cause}".strip()


class _Problem(NamedTuple):
    """The parts of a Check that tell what is wrong."""

    difference: str
    cause: str
    suspects: tuple[Entry, ...]


class _Comparison(NamedTuple):
    """A sum of the file's beside ours, with the file's put on our footing."""

    source: StatedSum
    theirs: float
    ours: float
    agrees: bool


def checks_of(draft: Draft, crops: list[Record], settings: Row, remarks: Remarks) -> list[Check]:
    """A check for each crop row of a draft. `crops` are the records that the rows came from."""
    checks = []
    for row, (cells, record) in enumerate(zip(draft.rows(CROPS), crops, strict=True)):
        lines = [draft.rows(COSTS)[at] for at in draft.budget_rows[row]]
        sums = sums_of(cells, lines)
        water = draft.area.rate(water_cost_of(cells, settings))
        checks.append(_check(draft.index.identities[row], record, sums, water, remarks))
    return checks


def _check(
    crop: CropRef, record: Record, sums: CropSums | None, water: float, remarks: Remarks
) -> Check:
    if sums is None:
        return Check(crop, None)
    comparisons = _comparisons(record, sums, water)
    bottom_line = _bottom_line(comparisons)
    problem = _problem(record, comparisons, bottom_line)
    # A mean has no bottom line in the file, but each of its rows has.
    for part in record.averaged:
        own_sums = sums_of(part.cells, [line.cells for line in part.budget])
        if own_sums and not problem.suspects:
            own = _comparisons(part, own_sums, water)
            problem = _problem(part, own, _bottom_line(own))
    accept_id = f"differs:{slug(str(crop))}"
    return Check(
        crop,
        sums.margin,
        _verdict(bottom_line),
        stated=bottom_line.theirs if bottom_line else None,
        stated_in=bottom_line.source.cell if bottom_line else None,
        difference=problem.difference,
        cause=problem.cause,
        suspects=problem.suspects,
        fixes=_fixes(record, accept_id) if problem.suspects else (),
        is_accepted=remarks.given(accept_id) == ACCEPT,
    )


def _verdict(bottom_line: _Comparison | None) -> Verdict:
    if bottom_line is None:
        return Verdict.NOT_CHECKED
    return Verdict.MATCHES if bottom_line.agrees else Verdict.DIFFERS


def _comparisons(record: Record, sums: CropSums, our_water: float) -> list[_Comparison]:
    """Each stated sum beside ours, on the footing that brings the two closest."""
    revenues = [each for each in record.stated if each.role.column is REVENUE]
    comparisons = [_compare_income(each, sums) for each in revenues]
    if sums.costs is None:
        return comparisons
    allowed = rounding_in(sums.income)
    # What rounding did to the income, it did to the margin too.
    allowed += max((abs(c.theirs - c.ours) for c in comparisons if c.agrees), default=0.0)
    uncounted = [
        overheads + water
        for overheads in (0.0, record.overheads)
        for water in (0.0, record.water_cost, our_water)
    ]
    for stated in record.stated:
        if stated.role.column is MARGIN:
            ours = sums.income - sums.costs
            footings = [stated.value + each for each in uncounted]
        elif stated.role.column is not REVENUE:
            ours = sums.costs
            footings = [stated.value - each for each in uncounted]
        else:
            continue
        agreeing = [each for each in footings if abs(each - ours) <= allowed]
        theirs = agreeing[0] if agreeing else stated.value
        comparisons.append(_Comparison(stated, theirs, ours, bool(agreeing)))
    return comparisons


def _compare_income(stated: StatedSum, sums: CropSums) -> _Comparison:
    """A file's revenue may be that of the main harvest alone."""
    allowed = _ROUNDED_HARVEST * sums.income + _HALF_A_UNIT
    for ours in (sums.income, sums.main_sales):
        if abs(stated.value - ours) <= allowed:
            return _Comparison(stated, stated.value, ours, True)
    return _Comparison(stated, stated.value, sums.income, False)


def _bottom_line(comparisons: list[_Comparison]) -> _Comparison | None:
    """The gross margin if the file names one. Otherwise the first margin that agrees, if any."""
    margins = [each for each in comparisons if each.source.role.column is MARGIN]
    margins = [each for each in margins if each.source.role.is_surely_named] or margins
    agreeing = [each for each in margins if each.agrees]
    return next(iter(agreeing or margins), None)


def _problem(
    record: Record, comparisons: list[_Comparison], bottom_line: _Comparison | None
) -> _Problem:
    """What disagrees in a crop's budget, and the cells to look at. Empty if nothing does."""
    differing = [bottom_line] if bottom_line and not bottom_line.agrees else []
    others = [each for each in comparisons if each.source.role.column is not MARGIN]
    differing += [each for each in others if not each.agrees][:1]
    sentences = [_difference(each) for each in differing]
    cells = [each.source.cell for each in differing]
    missed = _missed_lines(record)
    total = record.row.entry(record.table.total)
    if missed:
        sentences += [_missed_sentence(name, cell) for name, cell in missed.items()]
        cells += missed.values()
    elif total and _total_disagrees(record, bottom_line):
        sentences.append(_total_sentence(record, total))
        cells.append(total)
    elif len(differing) == 1 and (line := _line_as_large_as(differing[0], record)):
        name, cell = line
        sentences.append(f"They differ by just as much as {name} in {cell.address}.")
        cells.append(cell)
    elif len(differing) == 1:
        sentences.append("Check its yield, price and costs, and their units.")
    difference = sentences.pop(0) if bottom_line and not bottom_line.agrees else ""
    return _Problem(difference, " ".join(sentences), tuple(cells))


def _difference(comparison: _Comparison) -> str:
    source = comparison.source
    return (
        f"{source.cell.place} gives {brief(comparison.theirs)} as {quoted(source.role.name)}, "
        f"but its figures as read give {brief(comparison.ours)}."
    )


def _line_as_large_as(comparison: _Comparison, record: Record) -> tuple[str, Entry] | None:
    """The name and the cell of the one line that would account for a difference."""
    gap = abs(comparison.theirs - comparison.ours)
    found = []
    for line in record.budget:
        amount = amount_of(line.cells, record.cells) or 0.0
        cell = record.row.entry(line.source)
        if cell and math.isclose(amount, gap, rel_tol=_SAME_AMOUNT):
            found.append((text_in(line.cells, "item"), cell))
    return found[0] if len(found) == 1 else None


def _missed_lines(record: Record) -> dict[str, Entry]:
    """The lines that are counted though the file's total misses them, by name."""
    entries = record.row.entries
    return {role.name: cell for role, cell in entries.items() if role.is_missed and cell.figure}


def _missed_sentence(name: str, cell: Entry) -> str:
    if isinstance(cell.value, str) and cell.sheet.has_formulas:
        return f"Its total misses {name} in {cell.address}, which was typed as text."
    return f"Its total misses {name} in {cell.address}."


def _total_disagrees(record: Record, bottom_line: _Comparison | None) -> bool:
    """Items that fall short of a total are no problem if the margin bears that total out."""
    if record.items_and_total is None:
        return False
    items, total = record.items_and_total
    if is_near(total, items):
        return False
    return items > total or not (bottom_line and bottom_line.agrees)


def _total_sentence(record: Record, cell: Entry) -> str:
    items, total = record.items_and_total or (0.0, 0.0)
    return (
        f"{cell.place} gives {brief(total)} as its costs, but its items add up to "
        f"{brief(items)}. The first is used."
    )


def _fixes(record: Record, accept_id: str) -> tuple[Fix, ...]:
    missed = _missed_lines(record)
    if not missed:
        return (Fix("Keep these figures", {accept_id: ACCEPT}),)
    left_out = {
        missed_id(role.at.place): LEAVE_OUT for role in record.row.entries if role.is_missed
    }
    return (
        Fix(f"Count {listed(list(missed), most=2)}", {accept_id: ACCEPT}),
        Fix("Use the sheet's total", left_out),
    )
