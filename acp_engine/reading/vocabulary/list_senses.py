"""What a column can be in a price list, a register of farmers or a table of past years."""

from acp_engine.draft.columns.kinds import Column, Kind, Table


def _text(key: str, name: str) -> Column:
    return Column(key, name, "", Kind.TEXT)


CROP = _text("crop", "Crop")
ITEM = _text("item", "Item")
LIST_PRICE = Column("price", "Price", "", Kind.MONEY)
QUANTITY = _text("quantity", "Quantity")
UNIT = _text("unit", "Unit")
PACK = _text("pack", "Pack size")
DATE = _text("date", "Date")
PLACE = _text("place", "Place")
SEASON = _text("season", "Season")
PLOT_TYPE = _text("plot_type", "Plot type")
YEAR = _text("year", "Year")

FIRST_NAME = _text("first_name", "First name")
LAST_NAME = _text("last_name", "Last name")

PRICE_SENSES = (CROP, ITEM, LIST_PRICE, QUANTITY, UNIT, PACK, DATE, PLACE, SEASON, PLOT_TYPE)
# The keys that a row of a price list gains once it is matched: the scheme's names for the crop and
# the item that it prices, and the unit that its price is for. Produce has no item.
OUR_CROP, OUR_ITEM, PRICED_BY = "our_crop", "our_item", "priced_by"
# A price list as it is read, which no scheme keeps.
PRICE_LIST = Table(
    "Prices",
    "price",
    (*PRICE_SENSES, *(_text(key, key) for key in (OUR_CROP, OUR_ITEM, PRICED_BY))),
)
# What a row of a register counts, if it is one of a farmer's plots and not all of their land.
A_PLOT = "plot"
