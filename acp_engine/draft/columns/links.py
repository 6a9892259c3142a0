"""How a column says what its names stand for. Renaming, deleting and checking follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto


class Thing(Enum):
    """What a name can stand for."""

    CROP = "crop"
    PRODUCT = "product"
    SEASON = "season"
    PLOT_TYPE = "plot type"
    LIMIT = "limit"
    ITEM = "cost item"


class Scope(Enum):
    """Where a name is looked for."""

    SCHEME = auto()
    # Among the crop rows that have the same row's Season and Plot type.
    CROP_ROWS = auto()
    # It is that Season or Plot type, and means nothing by itself.
    NARROWING = auto()
    # Among the seasons of the same row's plot type.
    PLOT_TYPE = auto()
    # Among the harvests of the crop rows that have this budget line.
    BUDGET = auto()


@dataclass(frozen=True)
class Link:
    """What the names in one column stand for."""

    things: tuple[Thing, ...]
    scope: Scope = Scope.SCHEME
    # The cell gives a thing its name. Otherwise it refers to a thing that is named elsewhere.
    defines: bool = False
    # The cell holds several names, with commas between.
    is_list: bool = False
    # The name is the column's header, as it is for a farmer's own figure of a limit.
    is_header: bool = False
    # When one thing becomes two, by a copy or a rename, each of them gets this row.
    is_copied: bool = False
    # When the thing is deleted, the row stays and only this cell is cleared.
    outlives_it: bool = False
    # A name that fits nothing is no fault.
    is_loose: bool = False
    # For a column whose meaning depends on another cell: whether a row has this meaning.
    only_if: Callable[[Mapping[str, object]], bool] | None = None

    def applies_to(self, row: Mapping[str, object]) -> bool:
        return self.only_if is None or self.only_if(row)


CROPS_AND_PRODUCTS = (Thing.CROP, Thing.PRODUCT)
TO_CROP_ROWS = Link((Thing.CROP,), Scope.CROP_ROWS, is_copied=True)
TO_HARVESTS = Link(CROPS_AND_PRODUCTS, Scope.CROP_ROWS, is_copied=True)
