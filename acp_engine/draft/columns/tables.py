"""The settings, and the tables of plot types, crops and limits."""

import math
from typing import Literal

from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS, PHRASES
from acp_engine.draft.columns.household_tables import PURSE_SETTINGS, ROTATION
from acp_engine.draft.columns.kinds import LARGEST, YES, Column, Dimension, Kind, Table
from acp_engine.draft.columns.links import (
    CROPS_AND_PRODUCTS,
    Link,
    Scope,
    Thing,
)
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.model.scheme import ALL_YEAR
from acp_engine.notation.languages import LANGUAGES
from acp_engine.notation.measures import AREA_UNITS, SALE_UNITS

# A workbook is saved in the usual version, unless it uses a column that needs a later one.
FORMAT_VERSION = 3
LATEST_VERSION = 4
VERSION_LABEL = "Format version"
SETTINGS_HEADERS = ("Setting", "Value")
_MOST_HECTARES = 1e8
_MOST_MM = 20_000


def _area_bounds(of: str) -> tuple[Column, Column]:
    return (
        Column(
            "min_area",
            "Min area",
            f"The least land that {of} must get. Blank: none.",
            unit="ha",
            dimension=Dimension.AREA,
            default=0.0,
            high=_MOST_HECTARES,
        ),
        Column(
            "max_area",
            "Max area",
            f"The most land that {of} may get. Blank: no limit.",
            unit="ha",
            dimension=Dimension.AREA,
            default=math.inf,
        ),
    )


def _end_of_stay(key: str, name: str, end: Literal["first", "last"]) -> Column:
    what = f"Its {end} day on the land, such as 15 October. Blank: from its calendar or season."
    return Column(key, name, what, Kind.DATE, advanced=True, end=end)


SETTINGS = Table(
    "Scheme",
    "the scheme",
    (
        Column("name", "Name", "The title of every plan for this scheme.", Kind.TEXT, default=""),
        Column(
            "currency",
            "Currency",
            "Shown beside sums of money, such as ZAR. Nothing is converted.",
            Kind.TEXT,
            default="",
        ),
        Column(
            "area_unit",
            "Area unit",
            'Such as acre, or any other with its size: "bigha of 0.62 acre".',
            Kind.AREA_UNIT,
            default="ha",
            choices=AREA_UNITS,
            advanced=True,
        ),
        Column(
            "total_area",
            "Total area",
            "All the land that can be planted.",
            unit="ha",
            dimension=Dimension.AREA,
            needs="a total area",
            low=1e-4,
            high=_MOST_HECTARES,
        ),
        Column(
            "water_quota",
            "Water quota",
            "The year's irrigation water for each hectare of the total area. Blank: no limit.",
            unit="m³/ha",
            dimension=Dimension.PER_AREA,
            default=math.inf,
            is_water=True,
        ),
        Column(
            "water_volume",
            "Water available",
            "The year's irrigation water as a volume. With a quota too, the smaller holds.",
            unit="m³",
            default=math.inf,
            advanced=True,
            is_water=True,
        ),
        Column(
            "water_price",
            "Water price",
            "What one m³ of irrigation water costs. Type 0 if it is free.",
            Kind.MONEY,
            unit="per m³",
            needs="a water price, even if it is 0",
            is_water=True,
        ),
        Column(
            "efficiency",
            "Irrigation efficiency",
            "The share of the water supplied that reaches the crop, such as 75. Blank: 100.",
            unit="%",
            default=100.0,
            low=5,
            high=100,
            is_water=True,
        ),
        Column(
            "cash",
            "Cash available",
            "A cap on the year's costs or, with cash by month, the purse. Blank: no limit.",
            Kind.MONEY,
            default=math.inf,
            high=1e15,
            advanced=True,
        ),
        *PURSE_SETTINGS,
        Column(
            "farmers",
            "Farmers",
            "How many farmers share the land equally. The hand-out then gives each one's share.",
            low=1,
            high=10_000_000,
            whole=True,
            advanced=True,
        ),
        Column(
            "planting_step",
            "Planting step",
            "Each farmer plants a whole number of these, such as 0.25. Blank: any area.",
            unit="ha",
            dimension=Dimension.AREA,
            high=_MOST_HECTARES,
            advanced=True,
        ),
        Column(
            "language",
            "Hand-out language",
            "Of the farmer's page. All but English are model-translated. Blank: English.",
            Kind.TEXT,
            default="",
            choices=LANGUAGES,
            advanced=True,
        ),
        Column(
            "prepared_by",
            "Prepared by",
            "The name that stands on the plan's summary.",
            Kind.TEXT,
            default="",
            advanced=True,
        ),
        Column(
            "latitude",
            "Latitude",
            "Such as 27.5 S or −27.5 south of the equator. Only for estimating ET0.",
            Kind.LATITUDE,
            low=-66,
            high=66,
            advanced=True,
        ),
        Column(
            "altitude",
            "Altitude",
            "The height above the sea. Only for estimating ET0 with humidity, wind and sunshine.",
            unit="m",
            low=-450,
            high=6000,
            advanced=True,
        ),
        Column(
            "worst_year",
            "Worst year at least",
            "The least that the plan must earn in every one of the Years. Blank: no floor.",
            Kind.MONEY,
            default=-math.inf,
            low=-1e15,
            high=1e15,
            advanced=True,
        ),
        Column(
            "note",
            "Note",
            "Printed with every plan, such as where the figures come from.",
            Kind.TEXT,
            default="",
        ),
    ),
)

PLOT_TYPES = Table(
    "Plot types",
    "plot type",
    (
        Column(
            "name",
            "Plot type",
            "A kind of land use, such as Double-crop or Orchard.",
            Kind.TEXT,
            needs="a name",
            links=(Link((Thing.PLOT_TYPE,), defines=True),),
        ),
        Column(
            "seasons",
            "Seasons",
            'The seasons that follow one another on this land, with commas between, or "By date".',
            Kind.TEXT,
            needs="at least one season",
            links=(Link((Thing.SEASON,), defines=True, is_list=True),),
        ),
        *_area_bounds("this plot type"),
        Column(
            "days_between",
            "Days between crops",
            "On land by date, the days to clear it and make it ready. Blank: none.",
            high=364,
            whole=True,
            advanced=True,
        ),
    ),
)

SEASONS = Table(
    "Seasons",
    "season",
    (
        Column(
            "name",
            "Season",
            "One of the plot types' seasons.",
            Kind.TEXT,
            needs="a name",
            links=(Link((Thing.SEASON,), is_copied=True),),
        ),
        Column(
            "from_date",
            "From",
            "Its first month or day.",
            Kind.DATE,
            needs="a first month",
            end="first",
        ),
        Column(
            "to_date", "To", "Its last month or day.", Kind.DATE, needs="a last month", end="last"
        ),
    ),
    most_rows=200,
    optional=True,
)

NET_IRRIGATION = Column(
    "net_irrigation",
    "Net irrigation",
    "The irrigation that the crop needs besides the rain, before losses.",
    unit="mm",
    high=_MOST_MM,
    advanced=True,
    is_water=True,
)

CROPS = Table(
    "Crops",
    "crop",
    (
        Column(
            "name",
            "Crop",
            "The crop's name. Give it one row for each season in which it can grow.",
            Kind.TEXT,
            needs="a name",
            links=(Link(CROPS_AND_PRODUCTS, defines=True),),
        ),
        Column(
            "plot_type",
            "Plot type",
            "One of the scheme's plot types.",
            Kind.TEXT,
            needs="a plot type",
            links=(Link((Thing.PLOT_TYPE,)),),
        ),
        Column(
            "season",
            "Season",
            f"One of that plot type's seasons, or {ALL_YEAR}.",
            Kind.TEXT,
            needs="a season",
            links=(Link((Thing.SEASON,), Scope.PLOT_TYPE),),
        ),
        Column(
            "water_requirement",
            "Water requirement",
            "All the water that the crop uses from planting to harvest. Blank: from the climate.",
            unit="mm",
            needs="a water requirement",
            high=_MOST_MM,
            is_water=True,
        ),
        Column(
            "rainfall",
            "Rainfall",
            "The rain that falls while the crop stands. Type 0 if there is none.",
            unit="mm",
            needs="a rainfall figure, even if it is 0",
            high=_MOST_MM,
            is_water=True,
        ),
        NET_IRRIGATION,
        Column(
            "irrigated_fraction",
            "Irrigated fraction",
            "The share of each hectare that is irrigated, from 0 (rain-fed) to 1. Blank: 1.",
            unit="fraction",
            default=1.0,
            high=1,
        ),
        Column(
            "sold_as",
            "Sold as",
            'The unit of the yield and the price, such as kg, "bag of 90 kg" or bunch.',
            Kind.SALE_UNIT,
            default="t",
            choices=SALE_UNITS,
            advanced=True,
        ),
        Column(
            "crop_yield",
            "Yield",
            "The harvest from one hectare.",
            unit="t/ha",
            dimension=Dimension.YIELD,
            needs="a yield",
            high=100_000,
        ),
        Column(
            "price",
            "Price",
            "What the farmer gets for one tonne.",
            Kind.MONEY,
            unit="per t",
            dimension=Dimension.PER_HARVEST,
            needs="a price",
        ),
        Column(
            "other_costs",
            "Other costs",
            "The costs of one hectare as one sum, without water and the lines of its budget.",
            Kind.MONEY,
            unit="per ha",
            dimension=Dimension.PER_AREA,
            needs="its costs, as one sum or as budget lines, even if they are 0",
        ),
        *_area_bounds("this crop"),
        Column(
            "smallest_planting",
            "Smallest planting",
            "The crop gets nothing, or at least this much land.",
            unit="ha",
            dimension=Dimension.AREA,
            default=0.0,
            high=_MOST_HECTARES,
            advanced=True,
        ),
        Column(
            "market_size",
            "Market size",
            "The tonnes that sell at the price, for all rows of this crop. Blank: no limit.",
            unit="t",
            dimension=Dimension.HARVEST,
            default=math.inf,
            advanced=True,
        ),
        Column(
            "surplus_price",
            "Surplus price",
            "What a tonne beyond the market size fetches. Blank: nothing.",
            Kind.MONEY,
            unit="per t",
            dimension=Dimension.PER_HARVEST,
            advanced=True,
        ),
        _end_of_stay("from_date", "From", "first"),
        _end_of_stay("to_date", "To", "last"),
    ),
)

LIMITS = Table(
    "Limits",
    "limit",
    (
        Column(
            "name",
            "Limit",
            "Such as Labour. A column of this name in Crops gives each crop's use per hectare.",
            Kind.TEXT,
            needs="a name",
            links=(
                Link((Thing.LIMIT,), defines=True),
                Link((Thing.ITEM,), defines=True, only_if=lambda limit: "extra_price" in limit),
            ),
        ),
        Column("unit", "Unit", "Such as days or bags.", Kind.TEXT, default=""),
        Column(
            "at_least",
            "At least",
            "The least that all crops together must come to. Blank: no minimum.",
            default=-math.inf,
            low=-LARGEST,
        ),
        Column(
            "at_most",
            "At most",
            "The most that all crops together may use. Blank: no limit.",
            default=math.inf,
            low=-LARGEST,
        ),
        Column(
            "extra_price",
            "Extra price",
            "What one more unit above At most costs, as with hired labour. Blank: none to be had.",
            Kind.MONEY,
        ),
        Column(
            "by_month",
            "By month",
            "Yes, if its bounds and price are for each month by itself. Blank: for the year.",
            Kind.YES_OR_NO,
            choices=(YES, "No"),
            advanced=True,
        ),
    ),
    most_rows=200,
    optional=True,
)

TABLES = (
    SETTINGS,
    PLOT_TYPES,
    SEASONS,
    CROPS,
    COSTS,
    PRODUCTS,
    LIMITS,
    ROTATION,
    MONTHLY_USE,
    CLIMATE,
    CALENDAR,
    YEARS,
    WHAT_IFS,
    FARMERS,
    PHRASES,
    DOUBTS,
)
