"""A line that stands among the costs is one of them, though their total misses it."""

from collections.abc import Sequence

from acp_engine.reading.arithmetic.figures import Figure, Kind, Side, Term
from acp_engine.reading.arithmetic.sums import DOWN, UP
from acp_engine.reading.detectors.proof.labels import is_called_an_overhead
from acp_engine.reading.detectors.sketch import Field, Proof
from acp_engine.reading.vocabulary.senses import COST_ITEM
from acp_engine.reading.vocabulary.words import mentions

_UNPAID = Proof(None, "it is not paid for, and the file's total leaves it out")
_MISSED = Proof(COST_ITEM, "it is counted, though the total misses it")


def mark_missed(
    fields: Sequence[Field], figures: Sequence[Figure], costs: Term, has_a_margin: bool
) -> None:
    """Marks the figures among `costs` that no sum accounts for. Each has its field's place."""
    lines = [line.at for line in costs.lines]
    first = _furthest_cost(fields, figures, min(lines), UP)
    last = _furthest_cost(fields, figures, max(lines), DOWN)
    if costs.figure and not any(fields[at].proof for at in range(last + 1, costs.at)):
        last = max(last, costs.at)
    for figure in figures[first : last + 1]:
        field = fields[figure.at]
        if field.proof or field.is_loose:
            continue
        if figure.kind is not Kind.MONEY or not any(figure.values):
            continue
        if has_a_margin and mentions(field.header, "unpaid"):
            field.proof = _UNPAID
        elif _is_a_cost(field, figure):
            field.proof = _MISSED
            field.is_missed = True


def _furthest_cost(
    fields: Sequence[Field], figures: Sequence[Figure], start: int, direction: int
) -> int:
    """The end of the run of named costs that no sum accounts for, beside the place `start`."""
    end = start
    while 0 <= end + direction < len(figures):
        following = end + direction
        if fields[following].proof or figures[following].side is not Side.COST:
            break
        end = following
    return end


def _is_a_cost(field: Field, figure: Figure) -> bool:
    if figure.is_called_a_total or figure.side in (Side.INCOME, Side.RESULT):
        return False
    if is_called_an_overhead(field.header):
        return False
    # A table's column may count anything, but a budget's column of amounts is all money.
    return figure.side is Side.COST or field.is_an_item
