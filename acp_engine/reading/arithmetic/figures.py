"""The figures of a budget, and the trees of sums and products that they form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

# However coarsely a sum was printed, it is within this share of what its parts make.
_MOST_ROUNDING = 0.005
_MOST_DECIMALS = 6


class Kind(Enum):
    """What a figure counts, as far as its unit tells."""

    MONEY = auto()
    QUANTITY = auto()
    UNIT_PRICE = auto()
    # The land that a crop's other figures may be for.
    AREA = auto()
    # A percentage, or anything else that is neither added up nor multiplied.
    OTHER = auto()


class Side(Enum):
    """Where a figure belongs in a budget, as far as its name tells."""

    UNKNOWN = auto()
    INCOME = auto()
    COST = auto()
    # A margin, a profit or a ratio.
    RESULT = auto()


@dataclass(frozen=True, eq=False)
class Figure:
    """One line of a budget, or one column of a table of crops."""

    # Its place among the budget's figures.
    at: int
    # One for each crop. A blank is 0.
    values: tuple[float, ...]
    kind: Kind = Kind.MONEY
    side: Side = Side.UNKNOWN
    # It is a quantity times a price in its own row, and so is no sum of other lines.
    is_priced: bool = False
    is_called_a_total: bool = False
    is_called_a_price: bool = False
    # The places of the figures that its formula refers to, if it has one.
    refers_to: frozenset[int] = frozenset()
    # It is text, which a spreadsheet's SUM passes over.
    is_text: bool = False
    # For a quantity or a unit price: the kg in the unit that it counts or is for, if known.
    kg: float | None = None


@dataclass(frozen=True, eq=False)
class Term:
    """An amount of money in a budget, with what it is made of."""

    # None for a sum or a product that the file never writes down.
    figure: Figure | None
    values: tuple[float, ...]
    # For a sum, the terms that add up to it.
    parts: tuple["Term", ...] = ()
    # For a product, its quantity and its unit price, and the factor between their units.
    factors: tuple[Figure, ...] = ()
    scale: float = 1.0

    @cached_property
    def at(self) -> int:
        """Its place in the budget. What is not written down stands where its last part does."""
        if self.figure:
            return self.figure.at
        if self.parts:
            return self.parts[-1].at
        return max(factor.at for factor in self.factors)

    @cached_property
    def places(self) -> frozenset[int]:
        """The places of all the amounts in it, its own too."""
        return frozenset([self.at]).union(*(part.places for part in self.parts))

    @cached_property
    def lines(self) -> tuple["Term", ...]:
        """The terms in it that are not sums."""
        if not self.parts:
            return (self,)
        return tuple(line for part in self.parts for line in part.lines)

    @property
    def side(self) -> Side:
        if self.figure and self.figure.side is not Side.UNKNOWN:
            return self.figure.side
        return self.factors[0].side if self.factors else Side.UNKNOWN

    @property
    def is_priced(self) -> bool:
        return bool(self.factors) or bool(self.figure and self.figure.is_priced)

    def walk(self) -> Iterator["Term"]:
        """Itself, and every term in it."""
        yield self
        for part in self.parts:
            yield from part.walk()


def sum_of(parts: Sequence[Term], figure: Figure | None = None) -> Term:
    """The sum of some terms, written down as `figure` or not at all."""
    if figure is None and len(parts) == 1:
        return parts[0]
    in_order = tuple(sorted(parts, key=lambda part: part.at))
    return Term(figure, figure.values if figure else added(parts), in_order)


def added(terms: Sequence[Term]) -> tuple[float, ...]:
    """For each crop, what these terms add up to."""
    return tuple(map(sum, zip(*(term.values for term in terms), strict=True)))


def last_digit(value: float) -> float:
    """The worth of the last digit of a figure as it is written: 0.1 for 2.5."""
    for decimals in range(_MOST_DECIMALS):
        if abs(round(value, decimals) - value) < 1e-9:
            return 10.0**-decimals
    return 10.0**-_MOST_DECIMALS


def slack(stated: float, count: int) -> float:
    """How far a figure may be from what `count` others make, if all were rounded as it is."""
    # Cents are rounded too, in a total that happens to have none.
    rounding = max(last_digit(stated), 0.01) * (count + 1) / 2
    return min(rounding, _MOST_ROUNDING * abs(stated)) + 1e-9


def crops_agreeing(stated: Sequence[float], worked_out: Sequence[float], count: int) -> int:
    """For how many crops a stated figure is what `count` others make. 0 unless it is for most."""
    pairs = [(one, other) for one, other in zip(stated, worked_out, strict=True) if one]
    agreeing = sum(abs(one - other) <= slack(one, count) for one, other in pairs)
    return agreeing if 2 * agreeing > len(pairs) else 0


def is_borne_out(whole: Sequence[float], part: Sequence[float]) -> bool:
    """Whether a relation holds for crops that really differ, and so is hardly chance.

    Crops whose figures are all in proportion are one piece of evidence, and not several.
    """
    shares = {round(one / other, 6) for one, other in zip(part, whole, strict=True) if other}
    return len(shares) > 1
