"""The rows of a budget that only add up some of the others, above them or below."""

import re
from dataclasses import dataclass
from itertools import accumulate, pairwise, takewhile

from acp_engine.reading.detectors.budgets.item_lines import (
    AMOUNT,
    ITEM,
    QUANTITY,
    UNIT_PRICE,
    Roles,
    section_named,
)
from acp_engine.reading.detectors.budgets.layout import key_of
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.detectors.tables.totals import is_total_name
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.reader.figures import is_near
from acp_engine.reading.vocabulary.senses import (
    MARGIN,
    PLAIN_COST,
    PRICE,
    SUMS,
    VARIABLE_TOTAL,
    YIELD,
)
from acp_engine.reading.vocabulary.words import mentions

ItemRows = dict[int, tuple[str, Section]]
_NUMBERED = re.compile(r"(?:[A-H]|[IVX]+)[.)] |\d+(?:\.\d+)*[.)]? ")
_SUM_KEYS = {each.key for each in SUMS}


@dataclass(eq=False)
class _Row:
    at: int
    label: str
    section: Section
    amount: float
    is_priced: bool
    # How its label is marked out: its kind of number, and whether it is in capitals.
    style: tuple[str, bool]
    is_subtotal: bool = False

    @property
    def is_sum(self) -> bool:
        return not self.is_priced and (is_total_name(self.label) or key_of(self.label) in _SUM_KEYS)


def without_subtotals(sheet: Sheet, roles: Roles, labels: ItemRows) -> tuple[ItemRows, list[int]]:
    """The other rows, in the sections that the subtotals show, and any rows that are in doubt."""
    rows = [_row(sheet, roles, at, *label) for at, label in labels.items()]
    unsure = _mark_headings(rows)
    _mark_margins(rows)
    _mark_footings(rows)
    return {row.at: (row.label, row.section) for row in rows if not row.is_subtotal}, unsure


def _row(sheet: Sheet, roles: Roles, at: int, label: str, section: Section) -> _Row:
    cells = sheet.rows[at]
    amount, count, price = (
        sheet.figure(cells.get(roles.get(role, -1))) for role in (AMOUNT, QUANTITY, UNIT_PRICE)
    )
    first = sheet.figure(cells[min(cells)]) if min(cells) < roles[ITEM] else None
    number = f"{first:g} " if first is not None else cells[min(cells)]
    found = _NUMBERED.match(f"{number} ")
    kind = re.sub(r"\d+", "1", re.sub(r"[A-Z]+", "A", found[0])) if found else ""
    amount = (count or 0) * (price or 0) if amount is None else amount
    return _Row(at, label, section, amount, bool(count and price), (kind, label.isupper()))


def _mark_headings(rows: list[_Row]) -> list[int]:
    """A heading with a sum stands above the rows that make it. Arithmetic alone is not enough."""
    headings: dict[_Row, list[_Row]] = {}
    for at in reversed(range(len(rows))):
        row, below = rows[at], [each for each in rows[at + 1 :] if each not in headings]
        if (
            row.is_priced
            or not row.amount
            or key_of(row.label) in (YIELD.key, PRICE.key, MARGIN.key)
        ):
            continue
        sums = enumerate(accumulate(each.amount for each in below), start=1)
        count = next((n for n, total in sums if abs(total - row.amount) < 0.51), 0)
        own = below[:count]
        stands_out = own and row.style != rows[at + 1].style and any(row.style)
        is_alone = count > 1 and all(each.is_priced for each in own)
        if (stands_out or is_alone) and not any(each.is_sum for each in own):
            headings[row] = own
    sure = [row for row in headings if len(headings) > 1 or any(row.style) or row.is_sum]
    for row in reversed(sure):
        row.is_subtotal = not row.is_sum
        for each in headings[row]:
            is_named = each.section is not Section.NONE and not row.is_sum
            each.section = each.section if is_named else section_named(row.label) or each.section
    return [row.at for row in headings if row not in sure]


def _mark_margins(rows: list[_Row]) -> None:
    """Straight after the total of the costs, the income less that total is no further cost."""
    for at, (total, row) in enumerate(pairwise(rows)):
        is_unknown = not (row.is_priced or key_of(row.label) or mentions(row.label, "cost_items"))
        if is_unknown and total.is_sum and total.amount and row.amount:
            row.is_subtotal |= any(is_near(e.amount - total.amount, row.amount) for e in rows[:at])


def _mark_footings(rows: list[_Row]) -> None:
    """A total of the rows just above it is a subtotal, if the costs have another such or more."""
    runs: dict[_Row, list[_Row]] = {}
    run: list[_Row] = []
    for row in (each for each in rows if not each.is_subtotal):
        if not row.is_sum:
            run.append(row)
            continue
        sums = enumerate(accumulate(each.amount for each in reversed(run)), start=1)
        count = max((n for n, total in sums if is_near(row.amount, total)), default=0)
        own, run = run[len(run) - count :], []
        is_of_costs = any(
            e.section is Section.COSTS or mentions(e.label, "cost_items") for e in own
        )
        if is_of_costs and row.section not in (Section.INCOME, Section.OVERHEADS):
            runs[row] = own
    for row, own in runs.items():
        key = key_of(row.label)
        larger = [
            key_of(e.label) for e in rows if e.at > row.at and e.is_sum and e.amount > row.amount
        ]
        is_vague = key in ("", PLAIN_COST.key) and (
            len(runs) > 1 or key == "" or (bool(larger) and _has_costs_after(rows, row))
        )
        if is_vague or (
            key in ("", PLAIN_COST.key, VARIABLE_TOTAL.key) and VARIABLE_TOTAL.key in larger
        ):
            row.is_subtotal = True
            for each in (each for each in own if each.section is Section.NONE):
                each.section = Section.COSTS


def _has_costs_after(rows: list[_Row], total: _Row) -> bool:
    """Whether more variable costs stand between a total and the next."""
    following = takewhile(lambda each: not each.is_sum, rows[rows.index(total) + 1 :])
    return any(
        (each.is_priced or mentions(each.label, "cost_items"))
        and each.section in (Section.NONE, Section.COSTS)
        and not mentions(each.label, "overheads")
        and not mentions(each.label, "unpaid")
        for each in following
    )
