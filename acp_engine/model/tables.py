"""Every table and column, written once for the reader, the writer, the window and the checks.

`other_names` are the headers, separated by commas, that mean the same in other people's sheets.
"""

import math

from acp_engine.model.columns import Column, Kind, Table

FORMAT_VERSION = 1
_MOST_HECTARES = 1e8
_MOST_MM = 20_000


def _area_bounds(of: str) -> tuple[Column, Column]:
    return (
        Column(
            "min_area",
            "Min area",
            f"The least land that {of} must get. Blank: none.",
            unit="ha",
            default=0.0,
            high=_MOST_HECTARES,
            other_names="min, minimum, minimum area, area min, area minimum, lower bound, "
            "lower limit, least area, lb",
        ),
        Column(
            "max_area",
            "Max area",
            f"The most land that {of} may get. Blank: no limit.",
            unit="ha",
            default=math.inf,
            other_names="max, maximum, maximum area, area max, area maximum, upper bound, "
            "upper limit, most area, area limit, ub",
        ),
    )


_PLOT_TYPE_NAMES = "plot, plots, plot types, type of plot, land type, field type"
_CROP_NAMES = "crops, crop name, name of crop, crop type, commodity, enterprise, product, name"
_SEASON_NAMES = "growing season, cropping season, crop season, planting season, seasons"

SETTINGS = Table(
    "Scheme",
    "the scheme",
    (
        Column(
            "name",
            "Name",
            "The title of every plan for this scheme.",
            Kind.TEXT,
            default="",
            other_names="scheme, scheme name, name of scheme",
        ),
        Column(
            "currency",
            "Currency",
            "Shown beside sums of money, such as ZAR. Nothing is converted.",
            Kind.TEXT,
            default="",
        ),
        Column(
            "total_area",
            "Total area",
            "All the land that can be planted.",
            unit="ha",
            needs="a total area",
            low=1e-4,
            high=_MOST_HECTARES,
            other_names="area, land, total land, land area, scheme area, land available, "
            "available land, area available, available area, farm size, total land area",
        ),
        Column(
            "water_quota",
            "Water quota",
            "The year's irrigation water for each hectare of the total area. Blank: no limit.",
            unit="m³/ha",
            default=math.inf,
            other_names="quota, water allocation, water allowance, water right, water limit",
        ),
        Column(
            "water_price",
            "Water price",
            "What one m³ of irrigation water costs. Type 0 if it is free.",
            Kind.MONEY,
            unit="per m³",
            needs="a water price, even if it is 0",
            other_names="price of water, water tariff, water cost, cost of water, water charge",
        ),
        Column(
            "efficiency",
            "Irrigation efficiency",
            "The share of the water supplied that reaches the crop, such as 75. Blank: 100.",
            unit="%",
            default=100.0,
            low=5,
            high=100,
            other_names="efficiency, application efficiency",
        ),
        Column(
            "note",
            "Note",
            "Printed with every plan, such as where the figures come from.",
            Kind.TEXT,
            default="",
            other_names="notes",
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
            other_names=f"{_PLOT_TYPE_NAMES}, name",
        ),
        Column(
            "seasons",
            "Seasons",
            "The seasons that follow one another on this land, in order, separated by commas.",
            Kind.TEXT,
            needs="at least one season",
            other_names="season, seasons in order, growing seasons",
        ),
        *_area_bounds("this plot type"),
    ),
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
            other_names=_CROP_NAMES,
        ),
        Column(
            "plot_type",
            "Plot type",
            "One of the scheme's plot types.",
            Kind.TEXT,
            needs="a plot type",
            other_names=_PLOT_TYPE_NAMES,
        ),
        Column(
            "season",
            "Season",
            "One of that plot type's seasons.",
            Kind.TEXT,
            needs="a season",
            other_names=_SEASON_NAMES,
        ),
        Column(
            "water_requirement",
            "Water requirement",
            "All the water that the crop uses from planting to harvest.",
            unit="mm",
            needs="a water requirement",
            high=_MOST_MM,
            other_names="cwr, crop water requirement, water need, crop water need, water req, "
            "water use, crop water use, water demand, water needed, water required, etc, water",
        ),
        Column(
            "rainfall",
            "Rainfall",
            "The rain that falls while the crop stands. Type 0 if there is none.",
            unit="mm",
            needs="a rainfall figure, even if it is 0",
            high=_MOST_MM,
            other_names="rain, ar, effective rainfall, effective rain, precipitation, eff rain",
        ),
        Column(
            "irrigated_fraction",
            "Irrigated fraction",
            "The share of each hectare that is irrigated, from 0 to 1. Blank: 1.",
            unit="fraction",
            default=1.0,
            high=1,
            other_names="coverage, land coverage, irrigated, irrigated share, share irrigated, "
            "irrigation fraction, irrigation coverage",
        ),
        Column(
            "crop_yield",
            "Yield",
            "The harvest from one hectare.",
            unit="t/ha",
            needs="a yield",
            high=100_000,
            other_names="crop yield, harvest, productivity, production, output",
        ),
        Column(
            "price",
            "Price",
            "What the farmer gets for one tonne.",
            Kind.MONEY,
            unit="per t",
            needs="a price",
            other_names="producer price, selling price, sale price, market price, crop price, "
            "farm gate price, farmgate price, unit price",
        ),
        Column(
            "other_costs",
            "Other costs",
            "Seed, fertiliser, labour and all other costs of one hectare, without water.",
            Kind.MONEY,
            unit="per ha",
            needs="its other costs, even if they are 0",
            other_names="cost, operational cost, operating cost, production cost, input cost, "
            "cost of production, cost of cultivation, other operational cost, expenses, "
            "variable cost, other variable cost, total cost",
        ),
        *_area_bounds("this crop"),
    ),
)

TABLES = (SETTINGS, PLOT_TYPES, CROPS)
