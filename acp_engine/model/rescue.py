"""What can be saved when the water fails after planting."""

from dataclasses import dataclass

from acp_engine.model.scheme import Farmer


@dataclass(frozen=True)
class RescuedRow:
    """One crop row's part in a rescue, in hectares."""

    # With its dry land.
    area: float
    dry: float
    # It was planted before the water failed. Any other row is planned again.
    is_in_the_ground: bool

    @property
    def watered(self) -> float:
        return self.area - self.dry


@dataclass(frozen=True)
class Rescue:
    """Which crops to keep watering, which to leave dry and what to plant later."""

    profit: float
    rows: tuple[RescuedRow, ...]
    # The names of the minimums, locks and floor that it does not keep.
    broken: tuple[str, ...] = ()
    # What it needs beyond the cash and the credit.
    cash_short: float = 0.0
    # The foods that should all have been grown, and must now be bought.
    foods_bought: tuple[str, ...] = ()
    # With a list, the rescues that this is the sum of.
    farmers: "tuple[tuple[Farmer, Rescue], ...]" = ()
