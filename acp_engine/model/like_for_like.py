"""Two plans of one group, compared over the farmers who have a plan in both."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from acp_engine.model.plan import Plan, Trial, planned_farmers


class LikeForLike(NamedTuple):
    """The two profits that may be compared, and the farmers who are in neither."""

    one: float
    other: float
    left_out: tuple[str, ...]


def like_for_like(one: Plan | Trial, other: Plan | Trial) -> LikeForLike:
    ones, others = _by_farmer(one), _by_farmer(other)
    left_out = tuple(name for name in {**ones, **others} if (name in ones) != (name in others))
    in_both = [name for name in ones if name in others]
    return LikeForLike(
        math.fsum(ones[name] for name in in_both),
        math.fsum(others[name] for name in in_both),
        left_out,
    )


def _by_farmer(each: Plan | Trial) -> Mapping[str, float]:
    """Each listed farmer's part of the profit. A scheme with no list is one farm with no name."""
    if isinstance(each, Plan):
        parts = {farmer.name: farmer.count * own.profit for farmer, own in planned_farmers(each)}
        return parts or {"": each.profit}
    if each.plan:
        return _by_farmer(each.plan)
    return each.by_farmer or {"": each.totals.profit}
