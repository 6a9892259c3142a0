"""The settings of the purse, and the table of rotations."""

from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.links import CROPS_AND_PRODUCTS, Link
from acp_engine.notation.dates import MONTHS

PURSE_SETTINGS = (
    Column(
        "cash_from",
        "Cash by month from",
        "The month in which the purse holds Cash available. Blank: cash is counted once a year.",
        Kind.MONTH,
        default="",
        choices=tuple(MONTHS),
        advanced=True,
    ),
    Column(
        "home_spending",
        "Home spending",
        "What leaves the purse each month for the home, besides its food. Blank: nothing.",
        Kind.MONEY,
        unit="per month",
        default=0.0,
        advanced=True,
        monthly=True,
    ),
    Column(
        "credit",
        "Credit limit",
        "The most that may be owed in any month. Blank: no borrowing.",
        Kind.MONEY,
        default=0.0,
        high=1e15,
        advanced=True,
    ),
    Column(
        "interest",
        "Interest",
        "What each month's debt costs, such as 2. Blank: nothing.",
        unit="% a month",
        default=0.0,
        high=100,
        advanced=True,
    ),
)

ROTATION = Table(
    "Rotation",
    "group",
    (
        Column("name", "Group", "Such as Legumes.", Kind.TEXT, needs="a name"),
        Column(
            "crops",
            "Crops",
            "The crops or products in this group, with commas between.",
            Kind.TEXT,
            needs="at least one crop",
            links=(Link(CROPS_AND_PRODUCTS, is_list=True, is_copied=True),),
        ),
        Column(
            "once_in",
            "Once in",
            "3 means that a piece of land carries this group one season in every three years.",
            unit="years",
            needs="a number of years",
            low=1,
            high=50,
        ),
    ),
    most_rows=200,
    optional=True,
)
