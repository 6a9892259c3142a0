"""Rules that a scheme may be missing, each with what the plan would earn under it."""

from dataclasses import dataclass

from acp_engine.model.scheme import Rotation

# The column of the Doubts sheet under which a family's rest is declined.
REST = "Rotation"
DAYS_TO_CLEAR = 7


@dataclass(frozen=True)
class Earned:
    """What the plan would earn with a rule more or less."""

    # None if no plan would be left, and NaN if a list is too long to work it out.
    profit: float | None
    # The listed farmers who would gain or lose their plan. Their part is counted as it is now.
    left_out: tuple[str, ...] = ()


class _Costed:
    """A suggestion that was costed by solving again."""

    earned: Earned

    @property
    def profit(self) -> float | None:
        return self.earned.profit


@dataclass(frozen=True)
class Crowding(_Costed):
    """A family of crops that the plan grows more often than its usual rest allows."""

    rotation: Rotation
    planted: tuple[str, ...]
    earned: Earned
    # With the rests of all the crowded families at once, which is how they are offered.
    earned_with_all: Earned


@dataclass(frozen=True)
class QuickReplanting(_Costed):
    """Land by date that the plan plants again within a week of a harvest."""

    plot_type: str
    earned: Earned


@dataclass(frozen=True)
class TinyShare(_Costed):
    """An area of one farmer's that is too small to measure out, and a step that would suit."""

    row: int
    area: float
    step: float
    earned: Earned
    # The crops whose Min area, or standing area, that step would cut.
    cut: tuple[str, ...] = ()


@dataclass(frozen=True)
class StepCost(_Costed):
    """What the scheme's own Planting step gives up: the profit with none."""

    earned: Earned


@dataclass(frozen=True)
class SafetyCost(_Costed):
    """What giving each listed farmer their safest plan gives up: the profit with no floor."""

    earned: Earned


@dataclass(frozen=True)
class SaferPlan:
    """A floor that is well worth its cost, with the plan that it gives."""

    floor: float
    profit: float
    worst: float
    # Its average over the years, if that is the higher one too.
    average: float | None


Suggestion = SaferPlan | Crowding | QuickReplanting | TinyShare | StepCost | SafetyCost
