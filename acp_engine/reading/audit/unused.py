"""Groups the figures that were not used by their cause, so that each cause takes one decision."""

from collections.abc import Iterable
from dataclasses import dataclass

from acp_engine.reading.audit.fates import Stray
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.questions import LEAVE_OUT, Remarks, slug
from acp_engine.reading.recipe import Role


@dataclass(frozen=True, eq=False)
class Unused:
    """The unused figures of one column, one label or one note, on however many sheets."""

    # The header, the label of the row, or the note itself. Empty for figures with no label.
    name: str
    cells: tuple[Entry, ...]
    # The column or the budget line that they stand in, if any.
    role: Role | None

    @property
    def id(self) -> str:
        """The id that the answer "Leave out" takes."""
        return f"unused:{slug(self.name)}"


def unused_among(strays: Iterable[Stray], remarks: Remarks) -> list[Unused]:
    """The groups that the officer has not yet left out."""
    by_name: dict[str, list[Stray]] = {}
    for stray in strays:
        by_name.setdefault(_name_of(stray), []).append(stray)
    groups = [
        Unused(name, tuple(stray.cell for stray in own), own[0].role)
        for name, own in by_name.items()
    ]
    return [group for group in groups if remarks.given(group.id) != LEAVE_OUT]


def _name_of(stray: Stray) -> str:
    cell = stray.cell
    if stray.role:
        return stray.role.name
    if not is_number(cell.value):
        return cell.text
    for at, beside in cell.sheet.rows.get(cell.row, {}).items():
        if at < cell.column and isinstance(beside, str) and not is_number(beside):
            return beside.strip()
    return ""
