"""A linear programme, as the solvers take it. `rules` makes one from a scheme."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]


class RuleKind(Enum):
    """Whether a rule is a limit that the officer sees, or part of the workings."""

    # A limit that the officer sets, and that a plan reports on by name.
    LIMIT = auto()
    # A rule that ties columns together, such as a season's crops to their plot type.
    LINK = auto()


@dataclass(frozen=True, eq=False)
class Rule:
    """One row of the programme: low ≤ Σ uses × values[columns] ≤ high."""

    kind: RuleKind
    name: str
    columns: Indices
    uses: Floats
    low: float
    high: float

    @property
    def size(self) -> float:
        """Its largest coefficient.

        A column that is counted in these is about as large as an area.
        """
        return float(np.abs(self.uses).max(initial=0.0)) or 1.0

    def used_by(self, values: Floats) -> float:
        return float(self.uses @ values[self.columns])


def make_rule(
    kind: RuleKind,
    name: str,
    columns: ArrayLike,
    uses: ArrayLike,
    low: float = -math.inf,
    high: float = math.inf,
) -> Rule:
    indices = np.asarray(columns, dtype=np.int32)
    amounts = np.broadcast_to(np.asarray(uses, dtype=np.float64), indices.shape)
    return Rule(kind, name, indices[amounts != 0], amounts[amounts != 0], low, high)


@dataclass(frozen=True, eq=False)
class Programme:
    """Maximise profit · values.

    The columns are the crops' areas, the plot types' areas, the overflows, those of the floor and
    the switches. An overflow is what goes past one rule at a price: surplus tonnes, or units
    that are bought.
    """

    crop_count: int
    first_overflow: int
    profit: Floats
    low: Floats
    high: Floats
    rules: tuple[Rule, ...] = ()
    # Columns that take whole numbers, such as whether a crop row is planted at all.
    switches: tuple[int, ...] = ()
    # For a harvest with an outlet: the column of what is eaten, which that of its surplus follows,
    # and the tonnes in one of either.
    fate_columns: Mapping[tuple[int, int], tuple[int, float]] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return len(self.profit)

    def limits(self) -> dict[str, int]:
        """The place of each named limit among the rules."""
        return {rule.name: at for at, rule in enumerate(self.rules) if rule.kind is RuleKind.LIMIT}

    def areas(self, values: Floats) -> tuple[float, ...]:
        return tuple(values[: self.crop_count].tolist())

    def fates(self, values: Floats) -> dict[tuple[int, int], tuple[float, float]]:
        """The tonnes that are eaten and that are surplus, of each harvest with an outlet."""
        return {
            id_: (float(values[column]) * output, float(values[column + 1]) * output)
            for id_, (column, output) in self.fate_columns.items()
            if values[id_[0]]
        }

    def with_columns(
        self, profit: Sequence[float], low: ArrayLike = 0.0, high: ArrayLike = math.inf
    ) -> "Programme":
        count = len(profit)
        return replace(
            self,
            profit=np.append(self.profit, profit),
            low=np.append(self.low, np.broadcast_to(low, count)),
            high=np.append(self.high, np.broadcast_to(high, count)),
        )

    def with_rules(self, rules: Sequence[Rule]) -> "Programme":
        return replace(self, rules=(*self.rules, *rules))

    def with_rule(self, index: int, rule: Rule) -> "Programme":
        """The same with one rule replaced."""
        return replace(self, rules=(*self.rules[:index], rule, *self.rules[index + 1 :]))

    def with_use(self, rule_index: int, column: int, use: float) -> "Programme":
        """The same with one more column in one rule."""
        rule = self.rules[rule_index]
        columns = np.append(rule.columns, np.int32(column))
        wider = replace(rule, columns=columns, uses=np.append(rule.uses, use))
        return self.with_rule(rule_index, wider)

    def without_profit(self) -> "Programme":
        return replace(self, profit=np.zeros(self.width))


class Additions:
    """Columns and rules that are gathered, and then added to a programme at once."""

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self._bounds: list[tuple[float, float]] = []
        self._rules: list[Rule] = []
        self._switches: list[int] = []

    def column(self, low: float = 0.0, high: float = math.inf, is_switch: bool = False) -> int:
        self._bounds.append((low, high))
        column = self._programme.width + len(self._bounds) - 1
        if is_switch:
            self._switches.append(column)
        return column

    def rule(
        self,
        kind: RuleKind,
        name: str,
        uses: Mapping[int, float],
        low: float = -math.inf,
        high: float = math.inf,
    ) -> None:
        self._rules.append(make_rule(kind, name, list(uses), list(uses.values()), low, high))

    def added(self, profit: Mapping[int, float] | None = None) -> Programme:
        """The wider programme. `profit` is what the new columns earn, where that is not 0."""
        first, count = self._programme.width, len(self._bounds)
        earns = [(profit or {}).get(column, 0.0) for column in range(first, first + count)]
        lows, highs = np.array(self._bounds, float).reshape(count, 2).T
        wider = self._programme.with_columns(earns, lows, highs).with_rules(self._rules)
        return replace(wider, switches=(*wider.switches, *self._switches))
