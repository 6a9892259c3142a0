"""The lines of the crops' budgets, and what is noted about doubts."""

from acp_engine.draft.columns.kinds import LARGEST, Column, Dimension, Kind, Table
from acp_engine.model.scheme import COST, INCOME

IS_RIGHT = "This is right"
ANY_SEASON = Column(
    "season", "Season", "One of the crop's seasons. Blank: all of them.", Kind.TEXT, default=""
)
ANY_PLOT_TYPE = Column(
    "plot_type",
    "Plot type",
    "One of the crop's plot types. Blank: all of them.",
    Kind.TEXT,
    default="",
    advanced=True,
)

COSTS = Table(
    "Costs",
    "budget line",
    (
        Column("name", "Crop", "The crop whose budget has this line.", Kind.TEXT, needs="a crop"),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        Column("item", "Item", "Such as Seed, Urea or Labour.", Kind.TEXT, needs="an item"),
        Column(
            "quantity",
            "Quantity",
            "How much one hectare takes. Blank: 1.",
            unit="per ha",
            dimension=Dimension.PER_AREA,
        ),
        Column("unit", "Unit", "Such as kg, bag or day. Blank: a lump sum.", Kind.TEXT, default=""),
        Column(
            "unit_price",
            "Unit price",
            "The price of one unit, or the whole sum for one hectare.",
            Kind.MONEY,
            needs="a unit price, even if it is 0",
        ),
        Column(
            "kind",
            "Kind",
            "Cost, or Income for a by-product such as straw. Blank: Cost.",
            Kind.CHOICE,
            default=COST,
            choices=(COST, INCOME),
        ),
    ),
    most_rows=50_000,
    optional=True,
    crop_key="name",
)

DOUBTS = Table(
    "Doubts",
    "doubt",
    (
        Column("name", "About", "The crop, month or setting in doubt.", Kind.TEXT, needs="a name"),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        Column("column", "Column", "The column of the figure in doubt.", Kind.TEXT, default=""),
        Column(
            "figure",
            "Figure",
            "The figure that was said to be right. Another one is doubted anew.",
            low=-LARGEST * LARGEST,
            high=LARGEST * LARGEST,
        ),
        Column("text", "Doubt", "What seemed wrong.", Kind.TEXT, default=""),
        Column(
            "answer",
            "Answer",
            "Blank: the doubt is open, and every plan says so.",
            Kind.CHOICE,
            default="",
            choices=(IS_RIGHT,),
        ),
    ),
    optional=True,
    crop_key="name",
)
