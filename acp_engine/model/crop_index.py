"""Which crop rows a line of another table applies to, and what each crop row is called."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from acp_engine.notation.names import fold


@dataclass(frozen=True)
class CropRef:
    """Names some rows of Crops. A blank season is every season, and a blank plot type every one.

    With all three filled in, it is one row's identity. Spelling does not count in comparisons.
    """

    crop: str = field(compare=False)
    season: str = field(default="", compare=False)
    plot_type: str = field(default="", compare=False)
    key: tuple[str, str, str] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        key = fold(self.crop), fold(self.season), fold(self.plot_type)
        object.__setattr__(self, "key", key)

    def __str__(self) -> str:
        """As in "Maize (Summer, Dryland)", with as much as it names."""
        where = ", ".join(filter(None, (self.season, self.plot_type)))
        return f"{self.crop} ({where})" if where else self.crop

    @cached_property
    def wider_keys(self) -> tuple[tuple[str, str, str], ...]:
        """The key of each reference that takes this one in, from the closest to the widest."""
        crop, season, plot = self.key
        keys = (crop, season, plot), (crop, season, ""), (crop, "", plot), (crop, "", "")
        return tuple(dict.fromkeys(keys)) if crop else ()

    def takes_in(self, other: "CropRef") -> bool:
        return self.key in other.wider_keys


class CropIndex:
    """The rows of one crop table, by their place in it."""

    def __init__(self, identities: Sequence[CropRef]) -> None:
        self.identities = identities
        self._rows: dict[tuple[str, str, str], list[int]] = {}
        for row, identity in enumerate(identities):
            for key in identity.wider_keys:
                self._rows.setdefault(key, []).append(row)

    def rows_of(self, ref: CropRef) -> list[int]:
        """The crop rows that a reference names."""
        return self._rows.get(ref.key, [])

    def every_line(self, refs: Iterable[CropRef | None]) -> list[list[int]]:
        """For each crop row, the places of all the lines that name it. None is passed over."""
        lines: list[list[int]] = [[] for _ in self.identities]
        for place, ref in enumerate(refs):
            for row in self.rows_of(ref) if ref else ():
                lines[row].append(place)
        return lines

    def closest_line(self, refs: Iterable[CropRef | None]) -> list[int | None]:
        """For each crop row, the place of the line that names it most closely, if any does.

        One with its season and plot type goes first, then its season, then its plot type.
        """
        places = {ref.key: place for place, ref in enumerate(refs) if ref}
        if not places:
            return [None] * len(self.identities)
        return [
            next((places[key] for key in identity.wider_keys if key in places), None)
            for identity in self.identities
        ]

    def ref_for(self, row: int) -> CropRef:
        """The least that a line must say to apply to this row alone."""
        identity = self.identities[row]
        by_name, by_season = CropRef(identity.crop), replace(identity, plot_type="")
        alone = (ref for ref in (by_name, by_season) if len(self.rows_of(ref)) <= 1)
        return next(alone, identity)

    @cached_property
    def labels(self) -> list[str]:
        """What each row is called: its crop, and as much more as tells it from the others."""
        return [str(self.ref_for(row)) for row in range(len(self.identities))]


@lru_cache(maxsize=32)
def crop_index(names: tuple[tuple[str, str, str], ...]) -> CropIndex:
    """The index of rows with these crops, seasons and plot types. Most edits change none."""
    return CropIndex([CropRef(*each) for each in names])
