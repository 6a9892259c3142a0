"""The neighbour and the repair that all methods share. Neither looks at a profit."""

import numpy as np

from acp_engine.model.programme import Floats
from acp_engine.solvers.search.chance import Dice, pick, uniform
from acp_engine.solvers.search.compiling import loop, step
from acp_engine.solvers.search.space import STEP_KINDS, Space

_SWEEPS = 8
_TOP_UP_ONE_IN = 4
_CUT_ONE_IN = 4


@step
def copy(source: Floats, target: Floats) -> None:
    for at in range(len(source)):
        target[at] = source[at]


@step
def neighbour(space: Space, dice: Dice, parent: Floats, child: Floats) -> None:
    """Make `child` a plan near `parent`: change one to three areas, then repair."""
    copy(parent, child)
    for _ in range(1 + np.int64(pick(dice, 3))):
        nudge(space, dice, child, pick(dice, space.crop_count))
    repair(space, dice, parent, child)


@step
def nudge(space: Space, dice: Dice, plan: Floats, at: int) -> None:
    """Change one area by a random step, within its bounds."""
    column = space.columns[at]
    wanted = plan[at] + space.steps[pick(dice, STEP_KINDS**2)] * column["span"]
    _move(space, plan, at, min(max(wanted, column["low"]), column["high"]))


@step
def repair(space: Space, dice: Dice, parent: Floats, child: Floats) -> None:
    """Bring `child` back within the rules, which `parent` keeps."""
    width = len(space.columns)
    for _ in range(_SWEEPS):
        all_kept = True
        for index in range(len(space.rules)):
            rule, used = space.rules[index], child[np.uint64(width + index)]
            excess = used - min(max(used, rule["low"]), rule["high"])
            if abs(excess) > rule["slack"]:
                all_kept = False
                _cure(space, dice, parent, child, index, excess)
        if all_kept:
            is_topped_up = pick(dice, _TOP_UP_ONE_IN) == 0
            if is_topped_up and _top_up(space, dice, child, pick(dice, space.crop_count)):
                # What was bought may break another rule, such as the cash.
                continue
            _trim(space, child)
            return
    copy(parent, child)


@step
def _trim(space: Space, plan: Floats) -> None:
    """Buy no more, and sell no more as surplus, than the areas call for."""
    for at in range(space.first_overflow, len(space.columns)):
        column = space.columns[at]
        for place in range(column["first"], column["last"]):
            entry = space.entries[place]
            if entry["use"] < 0 and plan[at] > 0:
                rule = space.rules[entry["at"] - np.uint64(len(space.columns))]
                spare = (plan[entry["at"]] - rule["high"]) * entry["per_use"]
                _move(space, plan, at, max(0.0, plan[at] - spare))


@step
def _top_up(space: Space, dice: Dice, plan: Floats, at: int) -> bool:
    """Give one crop all the room that the rules leave it, and say whether it may have bought more.

    Without this, a crop that every plan in LADA's list has dropped could never come back.
    """
    column = space.columns[at]
    room = column["high"] - plan[at]
    may_buy = space.first_overflow < len(space.columns) and pick(dice, 2) == 0
    for place in range(column["first"], column["last"]):
        entry = space.entries[place]
        rule = space.rules[entry["at"] - np.uint64(len(space.columns))]
        bound = rule["high"] if entry["use"] > 0 else rule["low"]
        if may_buy and rule["is_priced"] and entry["use"] > 0:
            extra = space.entries[rule["last"] - np.uint64(1)]
            bound -= (space.columns[extra["at"]]["high"] - plan[extra["at"]]) * extra["use"]
        room = min(room, (bound - plan[entry["at"]]) * entry["per_use"])
    if room > 0:
        _move(space, plan, at, min(plan[at] + room, column["high"]))
        if may_buy:
            _buy_for(space, plan, at)
    return bool(may_buy and room > 0)


@step
def _buy_for(space: Space, plan: Floats, at: int) -> None:
    """Buy what one crop now takes beyond the rules that can be passed at a price."""
    column = space.columns[at]
    for place in range(column["first"], column["last"]):
        used = space.entries[place]["at"]
        rule = space.rules[used - np.uint64(len(space.columns))]
        if rule["is_priced"] and plan[used] > rule["high"]:
            extra = space.entries[rule["last"] - np.uint64(1)]
            more = (rule["high"] - plan[used]) * extra["per_use"]
            _move(space, plan, extra["at"], plan[extra["at"]] + more)


@step
def _cure(
    space: Space, dice: Dice, parent: Floats, child: Floats, index: int, excess: float
) -> None:
    """Make room in one rule with areas that have not moved yet, then by taking moves back."""
    rule = space.rules[index]
    count = rule["last"] - rule["first"]
    place = rule["first"] + pick(dice, count)
    # Among many crops, chance alone would hardly ever buy more, and would cut a good crop instead.
    if rule["is_priced"] and pick(dice, _CUT_ONE_IN):
        place = rule["last"] - np.uint64(1)
    for turn in range(2 * np.int64(count)):
        entry = space.entries[place]
        place += np.uint64(1)
        place = rule["first"] if place == rule["last"] else place
        at = entry["at"]
        now, before = child[at], parent[at]
        if now == before:
            low, high = space.columns[at]["low"], space.columns[at]["high"]
        elif turn >= np.int64(count):
            low, high = min(now, before), max(now, before)
        else:
            continue
        value = min(max(now - excess * entry["per_use"], low), high)
        if value != now:
            _move(space, child, at, value)
            excess += (value - now) * entry["use"]
            if abs(excess) <= rule["slack"]:
                return


@step
def _move(space: Space, plan: Floats, at: int, value: float) -> None:
    change = value - plan[at]
    plan[at] = value
    column = space.columns[at]
    for place in range(column["first"], column["last"]):
        entry = space.entries[place]
        plan[entry["at"]] += change * entry["use"]


@step
def profit_of(space: Space, plan: Floats) -> float:
    profit = 0.0
    for at in range(len(space.profit)):
        profit += space.profit[at] * plan[at]
    return profit


@loop
def scatter(space: Space, dice: Dice, current: Floats, plans: Floats) -> None:
    """Fill `plans` by a random walk from `current`, within the rules and in long strides."""
    _trim(space, current)
    for index in range(len(plans)):
        plan = plans[index]
        for _ in range(min(2 * space.crop_count + 10, 500)):
            copy(current, plan)
            at = pick(dice, space.crop_count)
            column = space.columns[at]
            _move(space, plan, at, column["low"] + column["span"] * uniform(dice))
            repair(space, dice, current, plan)
            copy(plan, current)
        plan[-1] = profit_of(space, plan)
