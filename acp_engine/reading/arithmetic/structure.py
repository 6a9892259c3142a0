"""All that a budget's arithmetic shows, and that can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass

from acp_engine.reading.arithmetic.bottom_lines import BottomLine, bottom_lines_in
from acp_engine.reading.arithmetic.figures import (
    Figure,
    Side,
    Term,
    added,
    crops_agreeing,
    is_borne_out,
)
from acp_engine.reading.arithmetic.products import amounts_among
from acp_engine.reading.arithmetic.sums import Sums

# One crop's figures may have a slip in them, so a search that fails tries the next.
_CROPS_SEARCHED = 3
# The search takes time with the square of the figures, and no one crop has so many.
_MOST_FIGURES = 250
# Columns of ticks and codes add up by chance, for any number of crops.
_LEAST_SUM = 5


@dataclass(frozen=True)
class Structure:
    """What the figures of one budget, or of one table of crops, are to one another."""

    # The amounts of money in their order, with products among them.
    amounts: Sequence[Term] = ()
    bottom_lines: Sequence[BottomLine] = ()
    # The sums that no bottom line takes in. No two overlap.
    sums: Sequence[Term] = ()
    # The sums that may be chance.
    unsure_sums: Sequence[Term] = ()


def structure_of(figures: Sequence[Figure]) -> Structure:
    if not 1 < len(figures) <= _MOST_FIGURES:
        return Structure()
    amounts = amounts_among(figures)
    crops = range(len(figures[0].values))
    fullest = sorted(crops, key=lambda crop: -sum(bool(each.values[crop]) for each in amounts))
    best = Structure(amounts)
    for crop in fullest[:_CROPS_SEARCHED]:
        found = _structure_in(Sums(amounts, crop))
        if found.bottom_lines:
            return found
        if _size(found) > _size(best):
            best = found
    return best


def _structure_in(sums: Sums) -> Structure:
    bottom_lines = bottom_lines_in(sums)
    taken = {place for line in bottom_lines for place in line.places}
    found = [each for amount in sums.amounts for each in sums.of(amount)]
    found.sort(key=lambda each: (not _is_trusted(each), -len(each.places)))
    trusted, unsure = [], []
    for each in found:
        if not each.places.isdisjoint(taken) or _mixes_sides(each):
            continue
        if _is_trusted(each):
            trusted.append(each)
        elif len(each.lines) > 1:
            unsure.append(each)
        else:
            continue
        taken |= each.places
    return Structure(sums.amounts, bottom_lines, trusted, unsure)


def _is_trusted(total: Term) -> bool:
    """Whether a formula states a sum, or its name does, or it holds for several crops."""
    figure = total.figure
    if figure is None or max(map(abs, figure.values)) < _LEAST_SUM:
        return False
    if figure.is_called_a_total or figure.refers_to >= {part.at for part in total.parts}:
        return True
    if len(total.lines) < 2:
        return False
    holds_for_several = crops_agreeing(total.values, added(total.parts), len(total.lines)) > 1
    # A line with no known name that follows several others is more likely their total.
    is_likely = figure.side is Side.UNKNOWN and figure.at == max(total.places)
    is_shown = any(is_borne_out(total.values, part.values) for part in total.parts)
    return holds_for_several and (is_shown or (is_likely and len(set(figure.values)) > 1))


def _mixes_sides(total: Term) -> bool:
    """An income that equals the costs and the margin below it is not their total."""
    sides = {each.side for each in total.walk()}
    if Side.RESULT in sides:
        return True
    named = [line.side for line in total.lines if line.side is not Side.UNKNOWN]
    if total.side is Side.UNKNOWN:
        return len(set(named)) > 1
    return 2 * sum(side is not total.side for side in named) > len(total.lines)


def _size(structure: Structure) -> int:
    return sum(len(each.places) for each in (*structure.sums, *structure.unsure_sums))
