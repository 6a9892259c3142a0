"""The rotations as they hold: each group on each plot type that grows it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from acp_engine.model.hectare import per_hectare
from acp_engine.model.scheme import Rotation, Scheme, is_all_year, once_for_a_scheme
from acp_engine.notation.names import fold


@dataclass(frozen=True)
class HeldRotation:
    """One group on one plot type."""

    rotation: Rotation
    plot_type: str
    # The group's crop rows there, and the rows that stand all year and so take no turn.
    rows: list[int]
    standing: list[int]

    @property
    def name(self) -> str:
        return rotation_on(self.rotation.name, self.plot_type)

    def land_needed(self, areas: Sequence[float]) -> float:
        """The least area of the plot type that gives these areas their rest."""
        in_turn = self.rotation.once_in * math.fsum(areas[row] for row in self.rows)
        return in_turn + math.fsum(areas[row] for row in self.standing)


def rotation_on(group: str, plot_type: str) -> str:
    return f"Rotation of {group} on {plot_type}"


def names_of_row(scheme: Scheme, row: int) -> list[str]:
    """The names by which a crop row joins a group: its crop's, and its products'."""
    return [scheme.crops[row].name, *(each.product for each in per_hectare(scheme)[row].harvests)]


@once_for_a_scheme
def held_rotations(scheme: Scheme) -> list[HeldRotation]:
    held = []
    for rotation in scheme.rotations:
        names = set(map(fold, rotation.crops))
        for plot in scheme.plot_types:
            own = [row for row, crop in enumerate(scheme.crops) if crop.plot_type == plot.name]
            standing = [row for row in own if is_all_year(scheme.crops[row].season)]
            named = (
                row for row in own if not names.isdisjoint(map(fold, names_of_row(scheme, row)))
            )
            if rows := [row for row in named if row not in standing]:
                held.append(HeldRotation(rotation, plot.name, rows, standing))
    return held
