"""The table that makes a named limit hold month by month."""

from acp_engine.draft.columns.budget_tables import ANY_PLOT_TYPE, ANY_SEASON
from acp_engine.draft.columns.kinds import LARGEST, Column, Kind, Table
from acp_engine.draft.columns.links import TO_CROP_ROWS, Link, Thing
from acp_engine.notation.dates import MONTHS

MONTH_KEYS = tuple(month.lower() for month in MONTHS)

MONTHLY_USE = Table(
    "Monthly use",
    "row of months",
    (
        Column(
            "name",
            "Limit",
            "A named limit, which then holds in each month by itself.",
            Kind.TEXT,
            needs="a limit",
            links=(Link((Thing.LIMIT,)),),
        ),
        Column(
            "crop",
            "Crop",
            "Blank: the row gives each month's own At most.",
            Kind.TEXT,
            default="",
            links=(TO_CROP_ROWS,),
        ),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        # A crop may give some back, so a use may be below 0. These are for a hectare only in a row
        # with a crop, so `conversion` gives them their dimension row by row.
        *(
            Column(key, month, f"What one hectare uses in {month}.", low=-LARGEST)
            for key, month in zip(MONTH_KEYS, MONTHS, strict=True)
        ),
    ),
    most_rows=20_000,
    optional=True,
)
