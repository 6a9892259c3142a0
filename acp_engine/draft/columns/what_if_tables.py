"""The tables that ask how a plan fares when things differ."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from acp_engine.draft.columns.budget_tables import ANY_PLOT_TYPE, ANY_SEASON
from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.links import (
    TO_HARVESTS,
    Link,
    Scope,
    Thing,
)
from acp_engine.model.scheme import Lever


def _moves(*levers: Lever) -> Callable[[Mapping[str, object]], bool]:
    return lambda row: row.get("lever") in levers


WHAT_IFS = Table(
    "What-ifs",
    "what-if row",
    (
        Column(
            "name", "What-if", "Rows with one name make one what-if.", Kind.TEXT, needs="a name"
        ),
        Column(
            "lever",
            "Change",
            "What is moved.",
            Kind.CHOICE,
            needs="a change",
            choices=tuple(lever.value for lever in Lever),
        ),
        Column(
            "of",
            "Of",
            "The crop, the product or the cost item.",
            Kind.TEXT,
            default="",
            links=(
                replace(TO_HARVESTS, only_if=_moves(Lever.PRICE, Lever.YIELD)),
                Link((Thing.CROP,), Scope.CROP_ROWS, only_if=_moves(Lever.LOCK, Lever.OWN)),
                Link((Thing.ITEM,), is_copied=True, only_if=_moves(Lever.ITEM_PRICE)),
            ),
        ),
        ANY_SEASON,
        Column(
            "value",
            "Value",
            "A percentage of the scheme's own figure, or an area in hectares.",
            needs="a value",
            low=-1e15,
            high=1e15,
        ),
        ANY_PLOT_TYPE,
    ),
    optional=True,
)

MOST_YEARS = 100


def _in_percent(key: str, name: str, what: str) -> Column:
    help_ = f"That year's {what}, in percent of the crop table's. Blank: 100."
    return Column(key, name, help_, unit="%", default=100.0, high=100_000)


YEARS = Table(
    "Years",
    "year",
    (
        Column("name", "Year", "Any name, such as 2019 or Drought.", Kind.TEXT, needs="a name"),
        Column(
            "crop",
            "Crop",
            "A crop or a product. One that is left out is as usual.",
            Kind.TEXT,
            needs="a crop",
            links=(TO_HARVESTS,),
        ),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        _in_percent("crop_yield", "Yield", "yield"),
        _in_percent("price", "Price", "price and surplus price"),
    ),
    most_rows=50_000,
    optional=True,
)
