"""Finds the columns that add up to another."""

from collections.abc import Iterator
from itertools import accumulate, islice

from acp_engine.reading.detectors.meaning.naming import is_per_harvest
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.reader.figures import is_near
from acp_engine.reading.vocabulary.senses import COST_ITEM, OTHER_COSTS, WATER_COST

_ROWS_TRIED = 30
_MOST_IN_A_SUM = 60


def summing_to(part: Part, total: Field, pool: list[Field]) -> list[Field]:
    """The fields that add up to this one on nearly every line. Empty if none do."""
    lines = list(islice((line for line in part.lines if line.figure(total)), _ROWS_TRIED))
    pool = [each for each in pool if not is_per_harvest(each)][:_MOST_IN_A_SUM]
    wanted = [line.figure(total) or 0.0 for line in lines]
    figures = [[line.figure(each) or 0.0 for each in pool] for line in lines]

    def is_sum(sums: Iterator[float]) -> bool:
        return bool(lines) and 5 * sum(map(is_near, wanted, sums)) > 4 * len(lines)

    for senses in (
        (COST_ITEM, WATER_COST, OTHER_COSTS),
        (COST_ITEM, WATER_COST, OTHER_COSTS, None),
    ):
        places = [at for at, each in enumerate(pool) if each.column in senses]
        if is_sum(sum(row[at] for at in places) for row in figures):
            return [pool[at] for at in places]
    running = [[0.0, *accumulate(row)] for row in figures]
    for length in range(len(pool), 1, -1):
        for start in range(len(pool) - length + 1):
            if is_sum(row[start + length] - row[start] for row in running):
                return pool[start : start + length]
    return []
