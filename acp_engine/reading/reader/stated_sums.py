"""Reads the sums that a file states for a crop, which the check later compares with the draft."""

from acp_engine.reading.reader.figures import read_role
from acp_engine.reading.reader.records import Record, StatedSum
from acp_engine.reading.recipe import Fate, Role
from acp_engine.reading.vocabulary.senses import (
    MARGIN,
    OVERHEAD,
    OVERHEAD_TOTAL,
    REVENUE,
    VARIABLE_TOTAL,
    WATER_COST,
)


def read_stated_sums(crop: Record) -> None:
    """Gives a crop its stated sums, and the costs that they may count and the plan does not."""
    table = crop.table
    for role in table.roles_for(MARGIN, REVENUE, VARIABLE_TOTAL):
        value = read_role(role, crop.row)
        # A 0 there is a sum that was never filled in.
        if role.fate is Fate.CHECK and isinstance(value, float) and value:
            crop.stated.append(StatedSum(role, crop.row.entries[role], value))
    crop.overheads = _sum_of(crop, table.roles_for(OVERHEAD_TOTAL))
    if not crop.overheads:
        crop.overheads = _sum_of(crop, table.roles_for(OVERHEAD))
    crop.water_cost = _sum_of(crop, table.roles_for(WATER_COST))


def _sum_of(crop: Record, roles: list[Role]) -> float:
    amounts = [read_role(role, crop.row) for role in roles]
    return sum(amount for amount in amounts if isinstance(amount, float))
