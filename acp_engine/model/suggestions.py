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


@dataclass(frozen=True)
class Crowding:
    """The families of crops that the plan grows more often than their usual rests allow."""

    rotations: tuple[Rotation, ...]
    planted: tuple[str, ...]
    earned: Earned


@dataclass(frozen=True)
class QuickReplanting:
    """Land by date that the plan plants again within a week of a harvest."""

    plot_type: str
    earned: Earned


@dataclass(frozen=True)
class TinyShare:
    """An area of one farmer's that is too small to measure out, and a step that would suit."""

    row: int
    area: float
    step: float
    earned: Earned
    # The crops whose Min area, or standing area, that step would cut.
    cut: tuple[str, ...] = ()


@dataclass(frozen=True)
class StepCost:
    """What the scheme's own Planting step gives up: the profit with none."""

    earned: Earned


@dataclass(frozen=True)
class SafetyCost:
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
