"""A programme laid out for the compiled loops.

A plan there is one array: the programme's columns, then each rule's use, then the profit.
"""

from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acp_engine.model.programme import Floats, Programme

Records = NDArray[Any]
_SLICE = [("first", "u8"), ("last", "u8")]
_COLUMN = np.dtype([("low", "f8"), ("high", "f8"), ("span", "f8"), *_SLICE], align=True)
_RULE = np.dtype(
    [("low", "f8"), ("high", "f8"), ("slack", "f8"), ("is_priced", "u8"), *_SLICE], align=True
)
_ENTRY = np.dtype([("at", "u8"), ("use", "f8"), ("per_use", "f8")], align=True)

STEP_KINDS = 64
_NORMAL = np.array([NormalDist().inv_cdf((k + 0.5) / STEP_KINDS) for k in range(STEP_KINDS)])
_SIZES = 10.0 ** (-3 * (np.arange(STEP_KINDS) + 0.5) / STEP_KINDS)
# A normal step whose size is spread over three orders of magnitude, as a share of a range.
_STEPS = np.outer(_NORMAL, _SIZES).ravel()


class Space(NamedTuple):
    columns: Records
    rules: Records
    # Each column's slice names the places of its rules' uses in a plan; each rule's, its columns.
    entries: Records
    profit: Floats
    steps: Floats
    crop_count: int
    first_overflow: int


def space_of(programme: Programme, total_area: float) -> Space:
    rules = [rule for rule in programme.rules if np.isfinite([rule.low, rule.high]).any()]
    lengths = [len(rule.columns) for rule in rules]
    in_rule = np.repeat(np.arange(len(rules)), lengths)
    in_column = np.concatenate([rule.columns for rule in rules])
    uses = np.concatenate([rule.uses for rule in rules])
    by_column = np.argsort(in_column, kind="stable")

    entries = np.zeros(2 * len(uses), _ENTRY)
    entries["at"] = np.concatenate([in_column, programme.width + in_rule[by_column]])
    entries["use"] = np.concatenate([uses, uses[by_column]])
    entries["per_use"] = 1 / entries["use"]

    columns = np.zeros(programme.width, _COLUMN)
    columns["low"], columns["high"] = programme.low, programme.high
    columns["span"] = np.minimum(programme.high - programme.low, total_area)
    counts = np.bincount(in_column, minlength=programme.width)
    columns["last"] = len(uses) + np.cumsum(counts)
    columns["first"] = columns["last"] - counts

    packed = np.zeros(len(rules), _RULE)
    packed["low"] = [rule.low for rule in rules]
    packed["high"] = [rule.high for rule in rules]
    packed["slack"] = [1e-13 * total_area * np.abs(rule.uses).max(initial=0) for rule in rules]
    # A rule's overflow, by which it can be passed at a price, is its last column.
    packed["is_priced"] = [
        len(rule.columns) and rule.columns[-1] >= programme.first_overflow and rule.uses[-1] < 0
        for rule in rules
    ]
    packed["last"] = np.cumsum(lengths)
    packed["first"] = packed["last"] - lengths
    return Space(
        columns,
        packed,
        entries,
        programme.profit.copy(),
        _STEPS,
        programme.crop_count,
        programme.first_overflow,
    )


def plan_of(space: Space, values: Floats) -> Floats:
    slices = (space.entries[rule["first"] : rule["last"]] for rule in space.rules)
    used = [entries["use"] @ values[entries["at"]] for entries in slices]
    return np.concatenate([values, used, [space.profit @ values]])
