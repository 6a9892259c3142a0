"""The lines of the crops' budgets, their products, and what is noted about doubts."""

import math

from acp_engine.draft.columns.kinds import LARGEST, Column, Dimension, Kind, Table
from acp_engine.draft.columns.links import (
    TO_CROP_ROWS,
    Link,
    Scope,
    Thing,
)
from acp_engine.model.scheme import COST, HARVEST, INCOME, VALUE
from acp_engine.notation.measures import SALE_UNITS

IS_RIGHT = "This is right"
ANY_SEASON = Column(
    "season",
    "Season",
    "One of the crop's seasons. Blank: all of them.",
    Kind.TEXT,
    default="",
    links=(Link((Thing.SEASON,), Scope.NARROWING),),
)
ANY_PLOT_TYPE = Column(
    "plot_type",
    "Plot type",
    "One of the crop's plot types. Blank: all of them.",
    Kind.TEXT,
    default="",
    advanced=True,
    links=(Link((Thing.PLOT_TYPE,), Scope.NARROWING),),
)
_TO_A_LIMIT = Link((Thing.LIMIT,), outlives_it=True)

COSTS = Table(
    "Costs",
    "budget line",
    (
        Column(
            "name",
            "Crop",
            "The crop whose budget has this line.",
            Kind.TEXT,
            needs="a crop",
            links=(TO_CROP_ROWS,),
        ),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        Column(
            "item",
            "Item",
            "Such as Seed or Weeding, or a product such as Straw.",
            Kind.TEXT,
            needs="an item",
            links=(
                Link(
                    (Thing.PRODUCT,), defines=True, only_if=lambda line: line.get("kind") == HARVEST
                ),
                Link((Thing.ITEM,), defines=True, only_if=lambda line: line.get("kind") != HARVEST),
            ),
        ),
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
            "Cost, Income, or Harvest for an intercrop, straw or a second grade. Blank: Cost.",
            Kind.CHOICE,
            default=COST,
            choices=(COST, INCOME, HARVEST),
        ),
        Column(
            "per",
            "Per",
            f'A product, for a line such as sacks that follows it. "{VALUE}" for a commission.',
            Kind.TEXT,
            default="",
            advanced=True,
            links=(
                Link((Thing.PRODUCT,), Scope.BUDGET, only_if=lambda line: line.get("per") != VALUE),
            ),
        ),
        Column(
            "when",
            "When",
            'A month, or "April to May". Blank: it follows the crop\'s dates.',
            Kind.MONTHS,
            default="",
            advanced=True,
        ),
        Column(
            "uses",
            "Uses",
            "A named limit, such as Labour, that its Quantity draws on.",
            Kind.TEXT,
            default="",
            advanced=True,
            links=(_TO_A_LIMIT,),
        ),
        Column(
            "paid_through",
            "Paid through",
            "A limit whose own days are free. Its Extra price is paid, and not this Unit price.",
            Kind.TEXT,
            default="",
            advanced=True,
            links=(_TO_A_LIMIT,),
            since_version=4,
        ),
    ),
    most_rows=50_000,
    optional=True,
)

PRODUCTS = Table(
    "Products",
    "product",
    (
        Column(
            "name",
            "Product",
            "A crop, or the item of a Harvest line. Its figures are for the year and all the land.",
            Kind.TEXT,
            needs="a name",
            links=(Link((Thing.PRODUCT,)),),
        ),
        Column(
            "sold_as",
            "Sold as",
            "The unit of this row's figures. Blank: that of its harvests.",
            Kind.SALE_UNIT,
            default="",
            choices=SALE_UNITS,
        ),
        Column(
            "needed",
            "Needed for food",
            'What all the homes eat in a year. "8 bags per household" can be typed. Blank: none.',
            default=0.0,
            advanced=True,
        ),
        Column(
            "buying_price",
            "Buying price",
            "What one unit costs to buy for food. Blank: all of the need must be grown.",
            Kind.MONEY,
            advanced=True,
        ),
        Column(
            "valued_at",
            "Valued at",
            "What one unit of food counts for in the profit. Blank: its lowest selling price.",
            Kind.MONEY,
            advanced=True,
        ),
        Column(
            "market_size",
            "Market size",
            "How much of it sells at the price. Blank: no limit.",
            default=math.inf,
        ),
        Column(
            "surplus_price",
            "Surplus price",
            "What one unit beyond the market size fetches. Blank: nothing.",
            Kind.MONEY,
        ),
    ),
    optional=True,
)

DOUBTS = Table(
    "Doubts",
    "doubt",
    (
        Column(
            "name",
            "About",
            "The crop, month or setting in doubt.",
            Kind.TEXT,
            needs="a name",
            links=(
                Link((Thing.CROP,), Scope.CROP_ROWS, is_copied=True, is_loose=True),
                Link((Thing.LIMIT,), is_loose=True),
            ),
        ),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        Column(
            "column",
            "Column",
            "The column of the figure in doubt.",
            Kind.TEXT,
            default="",
            links=(Link((Thing.LIMIT,), is_loose=True),),
        ),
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
)
