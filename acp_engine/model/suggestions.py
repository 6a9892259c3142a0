"""Rules that a scheme may be missing, each with what the plan would earn under it."""

from dataclasses import dataclass

from acp_engine.model.scheme import Rotation

# The column of the Doubts sheet under which a family's rest is declined.
REST = "Rotation"
DAYS_TO_CLEAR = 7


@dataclass(frozen=True)
class Crowding:
    """A family of crops that the plan grows more often than its usual rest allows."""

    rotation: Rotation
    planted: tuple[str, ...]
    # None if no plan would be left.
    profit: float | None


@dataclass(frozen=True)
class QuickReplanting:
    """Land by date that the plan plants again within a week of a harvest."""

    plot_type: str
    profit: float | None


Suggestion = Crowding | QuickReplanting
