"""The column that each named limit adds to the crop table."""

from collections.abc import Collection, Mapping, Sequence

from acp_engine.draft.columns.kinds import LARGEST, Column, Dimension
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.plan import CASH, LAND, WATER, WORST_YEAR, water_in
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold

# A limit's row holds its column's key under this one, so that renaming or sorting loses nothing.
USE_KEY = "use_key"
USE = "use:"
LONGEST_NAME = 100
RESERVED = frozenset(
    map(
        fold,
        [
            *(
                LAND,
                WATER,
                CASH,
                WORST_YEAR,
                *map(water_in, MONTHS),
                "Variable cost",
                "Gross margin",
            ),
            *(text for c in CROPS.columns for text in (c.name, c.header)),
        ],
    )
)


def use_columns(
    limits: Sequence[Mapping[str, object]], elsewhere: Collection[str] = ()
) -> tuple[Column, ...]:
    """A column of Crops for each named limit.

    A limit whose folded name is in `elsewhere` has its uses elsewhere, so its column is hidden.
    """
    columns = []
    for number, limit in enumerate((row for row in limits if len(row) > 1), start=1):
        name, unit = limit.get("name"), limit.get("unit")
        unit = unit if isinstance(unit, str) else ""
        if not isinstance(name, str) or fold(name) in RESERVED or len(name) > LONGEST_NAME:
            name = f"Limit {number}"
        in_unit = f", in {unit}" if unit else ""
        what = f"What one hectare counts toward {name}{in_unit}. Blank: 0."
        columns.append(
            Column(
                str(limit[USE_KEY]),
                name,
                what,
                dimension=Dimension.PER_AREA,
                low=-LARGEST,
                counts=unit,
                advanced=fold(name) in elsewhere,
            )
        )
    return tuple(columns)
