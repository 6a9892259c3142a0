"""What a column of someone's crop table can be, besides one of our own."""

from acp_engine.draft.columns.kinds import Column, Dimension, Kind, Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.columns.what_if_tables import YEARS


def _money(key: str, name: str) -> Column:
    return Column(key, name, "", Kind.MONEY, unit="per ha", dimension=Dimension.PER_AREA)


def _text(key: str, name: str) -> Column:
    return Column(key, name, "", Kind.TEXT)


NAME, YIELD, PRICE = CROPS["name"], CROPS["crop_yield"], CROPS["price"]
OTHER_COSTS, FROM, TO = CROPS["other_costs"], CROPS["from_date"], CROPS["to_date"]
COST_ITEM = _money("cost_item", "A cost item")
BY_PRODUCT = _money("by_product", "An income item")
WATER_COST = _money("water_cost", "Water cost")
OVERHEAD = _money("overhead", "An overhead")
VARIABLE_TOTAL = _money("variable_total", "Total variable cost")
# One sum that does not say what is in it.
PLAIN_COST = _money("plain_cost", "Cost")
TOTAL_COST = _money("total_cost", "Total cost")
OVERHEAD_TOTAL = _money("overhead_total", "Total overheads")
REVENUE = _money("revenue", "Revenue")
MARGIN = _money("gross_margin", "Gross margin")
# With its losses, which a Net irrigation is without.
WATER_APPLIED = Column("water_applied", "Water applied", "", unit="mm")
BAG_WEIGHT = Column("bag_weight", "Bag weight", "", unit="kg")
DURATION = Column("duration", "Duration", "")
UNIT = _text("unit", "Unit")
YIELD_UNIT = _text("yield_unit", "Yield unit")
PRICE_UNIT = _text("price_unit", "Price unit")
GROUP = _text("group", "District")
YEAR = _text("year", "Year")

# The ways of giving an amount of water.
AMOUNTS = (CROPS["net_irrigation"], WATER_APPLIED, CROPS["water_requirement"])
COST_SENSES = (OTHER_COSTS, COST_ITEM, VARIABLE_TOTAL, PLAIN_COST, TOTAL_COST)
# What a file works out from its other figures.
SUMS = (REVENUE, MARGIN, VARIABLE_TOTAL, PLAIN_COST, TOTAL_COST, OVERHEAD_TOTAL)
# A table may have several columns of each of these.
REPEATABLE = (
    *(COST_ITEM, BY_PRODUCT, WATER_COST, OVERHEAD, REVENUE, MARGIN),
    *(UNIT, GROUP, YEAR, DURATION),
)
_SENSES = (
    *(WATER_APPLIED, COST_ITEM, BY_PRODUCT, WATER_COST, OVERHEAD, VARIABLE_TOTAL, PLAIN_COST),
    *(TOTAL_COST, OVERHEAD_TOTAL, REVENUE, MARGIN, UNIT, YIELD_UNIT, PRICE_UNIT, BAG_WEIGHT),
    *(DURATION, GROUP, YEAR),
)
CROP_SENSES = CROPS.columns + _SENSES
# A past yield or price as it was recorded, which no scheme keeps. Its name is its year.
PAST = Table(
    "Past years",
    "figure",
    (
        *map(YEARS.__getitem__, ("name", "crop", "season")),
        *(Column(c.key, c.name, "") for c in (YIELD, PRICE)),
    ),
)


def senses_of(table: Table) -> tuple[Column, ...]:
    return CROP_SENSES if table is CROPS else table.columns
