"""Finds where one crop's budget ends and the next begins, on a sheet that stacks several.

Cut where both sides are whole budgets, and try the likeliest places first. Cut too where another
crop's title starts the same lines again, so that two crops are never added up as one.
"""

from collections.abc import Callable, Sequence
from enum import IntEnum
from itertools import pairwise

from acp_engine.model.name_kinds import is_crop
from acp_engine.reading.detectors.budgets.headers import key_of
from acp_engine.reading.detectors.budgets.rows import Kind, Row
from acp_engine.reading.detectors.proof.labels import is_a_cost_item
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.vocabulary.senses import NAME, PRICE, YIELD
from acp_engine.reading.vocabulary.words import mentions

Rows = Sequence[Row]
# An intercrop may list Seed under each of its crops, but not its ploughing too.
_LINES_THAT_REPEAT = 2


class _Sign(IntEnum):
    """What shows that a budget may begin, the surest first."""

    NAMED_CROP = 1
    TITLE_AND_HEADER = 2
    FIRST_LABEL_AGAIN = 3
    TITLE = 4


def split(rows: Rows, is_whole: Callable[[Rows], bool]) -> list[Rows]:
    """The rows of each budget. `is_whole` says whether some rows have an income and a cost."""
    budgets = [rows]
    for sign in _Sign:
        budgets = [each for budget in budgets for each in _split_at(budget, sign, is_whole)]
    return [each for budget in budgets for each in _split_at_repeats(budget)]


def _split_at_repeats(rows: Rows) -> list[Rows]:
    """Cuts before each crop's title whose lines repeat those above it, whole or not."""
    cuts = [start for start, sign in _cuts_in(rows) if sign is _Sign.NAMED_CROP]
    budgets: list[Rows] = []
    for start, end in pairwise([0, *cuts, len(rows)]):
        piece = rows[start:end]
        if budgets and len(_lines_in(budgets[-1]) & _lines_in(piece)) < _LINES_THAT_REPEAT:
            budgets[-1] = [*budgets[-1], *piece]
        else:
            budgets.append(piece)
    return budgets


def _lines_in(rows: Rows) -> set[str]:
    """The labels of the lines of cost, without sums, yields and prices."""
    items = [row for row in rows if row.kind is Kind.ITEM and not row.is_a_sum]
    return {row.text for row in items if is_a_cost_item(row.text)}


def _split_at(rows: Rows, sign: _Sign, is_whole: Callable[[Rows], bool]) -> list[Rows]:
    cuts = [start for start, own in _cuts_in(rows) if own is sign]
    if not cuts:
        return [rows]
    starts: list[int] = []
    # The pieces since the last whole budget.
    waiting: list[int] = []
    for start, end in pairwise([0, *cuts, len(rows)]):
        waiting.append(start)
        if sign is _Sign.TITLE and not _has_lines(rows[start:end]):
            continue
        # Notes and tables below a budget stay with it, so the next starts as late as it can.
        latest = next((each for each in reversed(waiting) if is_whole(rows[each:end])), None)
        if latest is not None:
            starts.append(latest if starts else 0)
            waiting = []
    budgets = [rows[start:end] for start, end in pairwise([0, *starts[1:], len(rows)])]
    if sign is _Sign.TITLE and not _share_a_label(budgets):
        return [rows]
    return budgets


def _share_a_label(budgets: list[Rows]) -> bool:
    """Two crops' budgets have some line in common. Two halves of one budget have none."""
    labels = [{row.text for row in rows if row.kind is Kind.ITEM} for rows in budgets]
    return any(one & other for one, other in pairwise(labels))


def _has_lines(rows: Rows) -> bool:
    """Under a title that names no crop, a yield, a price and some totals are only a summary."""
    items = [row for row in rows if row.kind is Kind.ITEM and not row.is_a_sum]
    return any(key_of(row.text) not in (YIELD.key, PRICE.key) for row in items)


def _cuts_in(rows: Rows) -> list[tuple[int, _Sign]]:
    """Each place, after an item, at which another budget may begin."""
    items = [position for position, row in enumerate(rows) if row.kind is Kind.ITEM]
    cuts = []
    for before, after in pairwise(items):
        between = rows[before + 1 : after]
        if sign := _sign_in(between, rows[after], rows[items[0]]):
            cuts.append((before + 1, sign))
    return cuts


def _sign_in(between: Rows, item: Row, first_item: Row) -> _Sign | None:
    if not between and item.text != first_item.text:
        return None
    titles = [row.text for row in between if row.kind is Kind.TITLE]
    headers = [row.text for row in between if row.kind is Kind.HEADER]
    keys = {fact.key for row in between for fact in row.facts}
    if NAME.key in keys or any(map(_names_a_crop, titles + headers)):
        return _Sign.NAMED_CROP
    if headers and (titles or keys):
        return _Sign.TITLE_AND_HEADER
    is_a_yield = key_of(item.text) == YIELD.key and item.section is not Section.COSTS
    is_first_again = item.text == first_item.text and bool(between)
    if is_first_again or YIELD.key in keys or (is_a_yield and item.text == first_item.text):
        return _Sign.FIRST_LABEL_AGAIN
    if titles and not any(mentions(title, "what_ifs") for title in titles):
        return _Sign.TITLE
    return None


def _names_a_crop(title: str) -> bool:
    return is_crop(title) and not mentions(title, "what_ifs")
