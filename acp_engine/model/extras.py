"""The parts that a plan can stand without."""

from enum import Enum, auto


class Extra(Enum):
    """Something that is worked out after the plan, by solving again."""

    REASONS = auto()
    SUGGESTIONS = auto()
    STEP_COST = auto()
    WHAT_IFS = auto()
