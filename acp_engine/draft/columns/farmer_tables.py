"""The list of farmers, with the columns for what is their own, and their page's phrases."""

from dataclasses import replace

from acp_engine.draft.columns.kinds import Column, Dimension, Kind, Table
from acp_engine.draft.columns.links import (
    Link,
    Thing,
)
from acp_engine.notation.names import fold


def _headed_by(thing: Thing) -> Link:
    return Link((thing,), is_header=True, outlives_it=True)


# A farmer's own figure has one of these, a colon and a folded name as its key.
LIMITS_OF, LAND_OF, FOOD_OF = OWN_KINDS = ("limits", "land", "food")
_OWN = {
    LIMITS_OF: Column(
        "", "", "Their own At most of {}. Blank: a share by land.", links=(_headed_by(Thing.LIMIT),)
    ),
    LAND_OF: Column(
        "",
        "",
        "The land that they have of {}. Blank: as the plan sees fit.",
        unit="ha",
        dimension=Dimension.AREA,
        links=(_headed_by(Thing.PLOT_TYPE),),
    ),
    FOOD_OF: Column(
        "",
        "",
        "What their home eats of {} in a year. Blank: an equal share.",
        links=(_headed_by(Thing.PRODUCT),),
    ),
}

FARMERS = Table(
    "Farmers",
    "farmer",
    (
        Column("name", "Farmer", "A name or a plot number.", Kind.TEXT, needs="a name"),
        Column(
            "count",
            "Count",
            "For several farmers who are alike. The row's figures are each one's. Blank: 1.",
            default=1.0,
            low=1,
            high=1_000_000,
            whole=True,
            advanced=True,
        ),
        Column(
            "area",
            "Area",
            "All the land that they can plant.",
            unit="ha",
            dimension=Dimension.AREA,
            needs="some land",
            high=1e8,
        ),
        Column("cash", "Cash available", "Their own cash. Blank: a share by land.", Kind.MONEY),
        Column(
            "credit",
            "Credit limit",
            "The most that they may owe. Blank: a share by land.",
            Kind.MONEY,
            advanced=True,
        ),
        Column(
            "home_spending",
            "Home spending",
            "What their home spends. Blank: an equal share.",
            Kind.MONEY,
            unit="per month",
            advanced=True,
            monthly=True,
        ),
    ),
    most_rows=2000,
    optional=True,
)

PHRASES = Table(
    "Phrases",
    "phrase",
    (
        Column(
            "name",
            "Phrase",
            "A phrase of the farmer's page, or any name on it, such as a crop's.",
            Kind.TEXT,
            needs="the words in English",
        ),
        Column(
            "text",
            "In the farmers' language",
            "What the page says in its place. Blank: as the Hand-out language has it.",
            Kind.TEXT,
            default="",
        ),
    ),
    optional=True,
)


def own_key(kind: str, name: str) -> str:
    return f"{kind}:{fold(name)}"


def is_own_key(key: str) -> bool:
    return key.partition(":")[0] in OWN_KINDS and ":" in key


def own_column(kind: str, name: str, unit: str = "", is_monthly: bool = False) -> Column:
    """The column for a farmer's own figure of one limit, plot type or product."""
    blank, counts = _OWN[kind], None if kind == LAND_OF else unit
    key, help_ = (
        own_key(kind, name),
        blank.help.format(f"{name}, in each month" if is_monthly else name),
    )
    return replace(
        blank, key=key, name=name, help=help_, counts=counts, advanced=True, monthly=is_monthly
    )
