"""Schemes that between them take every way through the exports."""

import math
from dataclasses import replace

from acp_engine import solve
from acp_engine.analysis.what_if import solve_what_if
from acp_engine.draft.checks.review import checked
from acp_engine.model.scheme import (
    BudgetLine,
    Change,
    CropYear,
    Lever,
    Limit,
    MonthlyUse,
    PlotType,
    Product,
)
from acp_engine.notation.dates import MONTHS
from acp_engine.reading.examples import example
from tests.schemes import (
    case,
    crop,
    field,
    hazell_with_years,
    maize_farm,
    maize_group,
    member,
    scheme_of,
    taung,
    with_crop,
)

NAMES = [
    *("=1+1", "<b>x</b>", "<r>x</r>", "+A1", "@SUM(A1)", "http://x.test", "1e5", 'É "&P"'),
    *("_x0041_", "a*", "ab", "a?", "a~b", ">5", "Crop", "{}"),
]


def odd_names():
    crops = (
        crop(name, 10 + at, 100, plot_type="=P", season="<i>", max_area=5, uses={">?": at + 1.0})
        for at, name in enumerate(NAMES)
    )
    return field(
        *crops,
        plot_types=(PlotType("=P", ("<i>", "Empty")), PlotType("=*", ("~",), min_area=7)),
        costs=tuple(BudgetLine(name, "", name, 2, "~", at / 4) for at, name in enumerate(NAMES)),
        limits=(Limit(">?", "*", at_most=900),),
        name="=HYPERLINK(1)",
        currency='"$',
        efficiency=80,
    )


def shared_market():
    return field(
        crop("Kale", 100, market_size=130, surplus_price=10),
        *(crop("Kale", 60, season=season) for season in "BC"),
        crop("Kale", 0, season="D", market_size=130),
        plot_types=(PlotType("Field", ("Main", "B", "C", "D")),),
        farmers=3,
    )


def market_in_three_units():
    """The row that gives the market's size is not planted, and two rows tie on their loss."""
    return field(
        crop("Onion", 900, market_size=135, surplus_price=200, sold_as="bag of 90 kg", max_area=0),
        crop("Onion", 700, season="B", sold_as="kg"),
        crop("Onion", 700, season="C", sold_as="bag of 64 kg"),
        crop("Onion", 800, season="D", surplus_price=50, max_area=60),
        crop("Leek", 50, market_size=20, surplus_price=5, sold_as="bunch"),
        plot_types=(PlotType("Field", ("Main", "B", "C", "D")),),
        area_unit="bigha of 0.25 ha",
    )


def estimated():
    scheme = case("canal-climate")
    warm = {"et0": None, "min_temperature": 12, "max_temperature": 28}
    return replace(scheme, latitude=-27, climate=tuple(replace(m, **warm) for m in scheme.climate))


def everything_in_acres():
    """Water in all four ways, lines that share their names, and labour that is hired."""
    scheme = case("canal-climate")
    crops = [
        replace(each, irrigated_fraction=1 - at / 10, uses={"Labour": 30.0 + at, "Urea": 2.0 * at})
        for at, each in enumerate(scheme.crops)
    ]
    crops[1] = replace(crops[1], sold_as="bag of 90 kg")
    place = {"plot_type": "Double-crop", "season": "Winter", "min_area": 3, "max_area": 9}
    crops += [
        crop("Wheat", 20_000, 3000, is_net_irrigation=True, **place),
        crop("Oats", 15_000, 4000, rainfall=100, **place),
        crop("Hay", 9000, water_requirement=None, rainfall=None, irrigated_fraction=0, **place),
    ]
    costs = (
        BudgetLine("tomato", "", "Weeding", 10, "day", 90),
        BudgetLine("Tomato", "Summer", "Weeding", 4, "days", 120),
        BudgetLine("Maize", "", "Seed", None, "", 700),
        BudgetLine("Maize", "", "Seed", 3, "", 50),
        BudgetLine("Maize", "", "Stalks", None, "", 400, "Income"),
        BudgetLine("Sunflower", "", "Seed", 5, "kg", 80),
    )
    limits = (Limit("Labour", "days", at_most=2000, extra_price=40), Limit("Urea", "bags", 10))
    settings = {"area_unit": "acre", "water_volume": 900_000, "farmers": 12, "cash": 2e7}
    plots = (PlotType("Orchard", ("All year",), min_area=4), *scheme.plot_types)
    changes = {"crops": tuple(crops), "costs": costs, "limits": limits, "plot_types": plots}
    return checked(replace(scheme, **changes, **settings))


def rain_fed_with_a_climate():
    scheme = case("canal-climate")
    crops = tuple(replace(each, irrigated_fraction=0) for each in scheme.crops)
    climate = tuple(replace(month, water_available=math.inf) for month in scheme.climate)
    dry = {"water_quota": math.inf, "water_price": 0, "efficiency": 100}
    return replace(scheme, crops=crops, climate=climate, **dry)


def long_names():
    scheme, tail = case("acres"), " of the improved drought-tolerant kind from the western station"
    seasons = {"Long rains": "Long rains from March to August", "Short rains": "Short rains"}
    plot = "Terraced fields above the old furrow"
    return replace(
        scheme,
        name="Upper and Lower Valley Smallholder Irrigation Farmers' Co-operative Society Limited",
        note="These figures are invented, and were not collected from anyone. " * 14 + "Really.",
        farmers=16,
        plot_types=(PlotType(plot, tuple(seasons.values())),),
        crops=tuple(
            replace(each, name=each.name + tail, plot_type=plot, season=seasons[each.season])
            for each in scheme.crops
        ),
        costs=tuple(
            replace(line, name=line.name + tail, item=f"{line.item}, delivered to the farm gate")
            for line in scheme.costs
        ),
    )


def doubted():
    return checked(with_crop(case("acres"), 0, crop_yield=7000))


def rice_by_penman():
    """Each of the three ways to an ET0, a flooded crop, and dates with no calendar."""
    scheme = estimated()
    weather = {"humidity": 60, "wind": 2, "sunshine": 8, "water_available": math.inf}
    climate = [
        replace(month, **weather, max_temperature=25 + at)
        for at, month in enumerate(scheme.climate)
    ]
    climate[5], climate[6] = replace(climate[5], wind=None), replace(climate[6], et0=2.5)
    first, second, *rest = scheme.calendars
    flooded = (replace(first, land_preparation=200, seepage=3), replace(second, seepage=1))
    dates = {"from_date": "1 June", "to_date": "31 August", "min_area": 2, "max_area": 2}
    peas = crop("Peas", 900, 100, plot_type="Double-crop", season="Winter", **dates)
    changes = {"climate": tuple(climate), "calendars": (*flooded, *rest), "altitude": 1100}
    return replace(scheme, crops=(*scheme.crops, peas), area_unit="acre", **changes)


def months_of(**uses):
    return tuple(uses.get(month.lower()) for month in MONTHS)


def two_plantings_of_maize():
    """Both take all 10 ha, one after the other. Ten days are hired in March and 30 in September.

    The 2,000 and 1,500 that they earn, less 40 days at 5, make 3,300.
    """
    return field(
        crop("Maize", 200, season="Early", from_date="1 March", to_date="31 July"),
        crop("Maize", 150, season="Late", from_date="1 September", to_date="15 January"),
        plot_types=(PlotType("Field", ("By date",)),),
        limits=(Limit("Labour", "days", at_most=50, extra_price=5), Limit("Oxen", at_least=0)),
        monthly_uses=(
            MonthlyUse("Labour", "Maize", "", months_of(march=6, july=4)),
            MonthlyUse("labour", "maize", "Late", months_of(september=5, january=3)),
            MonthlyUse("Labour", "", "", months_of(september=20)),
            MonthlyUse("Oxen", "Maize", "", months_of(march=1)),
        ),
        costs=(BudgetLine("Maize", "", "Seed", 20, "kg", 0),),
        area=10,
        farmers=5,
    )


def by_date_in_bighas():
    """With land in seasons beside it, one month that has no cap, and a year."""
    scheme = case("by-date")
    *uses, caps = scheme.monthly_uses
    hay = crop("Hay", 30_000, plot_type="Meadow", min_area=5, max_area=20)
    return replace(
        scheme,
        plot_types=(*scheme.plot_types, PlotType("Meadow", ("Main",))),
        crops=(*scheme.crops, hay),
        monthly_uses=(*uses, replace(caps, months=(None, *caps.months[1:]))),
        years=(CropYear("2019", "Crop 1", "", 50, 80),),
        area_unit="bigha of 0.25 ha",
    )


def markets_in_bad_years():
    years = (
        CropYear("Glut", "Onion", "", 150, 60),
        CropYear("Glut", "Onion", "C", 120, 130),
        CropYear("a*", "Onion", "D", 10, 100),
        CropYear("A*", "Leek", "", 0, 100),
        CropYear("Free", "Onion", "", 100, 0),
        CropYear("No matter", "Onion", "Main", 50, 50),
    )
    return replace(market_in_three_units(), years=years)


def with_a_floor():
    return replace(hazell_with_years(), worst_year=55_000)


def twelve_what_ifs():
    changes = [Change(f"Water at {n}%", Lever.WATER, "", "", n) for n in range(90, 20, -10)]
    changes += [
        Change("Tomato glut", Lever.PRICE, "Tomato", "", 40),
        Change("Tomato glut", Lever.YIELD, "Tomato", "", 120),
        Change("Maize for all", Lever.LOCK, "Maize", "", 30),
        Change("No water", Lever.WATER, "", "", 0),
        Change("Tight credit & dear money", Lever.CASH, "", "", 900_000),
        Change("Last year", Lever.OWN, "Maize", "", 500),
    ]
    return replace(scheme_of(example("village")), what_ifs=tuple(changes))


def a_dry_year():
    return taung(what_ifs=(Change("Dry year", Lever.WATER, "", "", 60),))


def free_days():
    weeding = BudgetLine("Kale", "", "Weeding", 10, "day", 15, uses="Labour", paid_through="Labour")
    labour = Limit("Labour", "days", at_most=600, extra_price=20)
    return field(crop("Kale", 500), costs=(weeding,), limits=(labour,))


def one_falls_short():
    members = member("Better off", 2, cash=40_000), member("Poorest", 1, cash=9500)
    return maize_group(*members, cash_from="March", home_spending=4000)


def food_in_a_dry_year():
    food = (Product("Maize", "bag", needed=18, buying_price=4000),)
    dry = (Change("Dry year", Lever.ITEM_PRICE, "Fertiliser", "", 150),)
    return maize_farm(products=food, what_ifs=dry, cash=30_000, cash_from="March")


def plan_of(name):
    scheme = SCHEMES[name]()
    if name.endswith("under a what-if"):
        return solve_what_if(scheme, "Dry year", solve)
    return solve(scheme)


SCHEMES = {
    "under a what-if": a_dry_year,
    "food under a what-if": food_in_a_dry_year,
    "taung": taung,
    "no quota": lambda: taung(water_quota=math.inf),
    "volume and quota": lambda: taung(water_volume=9e6),
    "nothing planted": lambda: field(crop("Loser", -1)),
    "smallholder": lambda: scheme_of(example("smallholder")),
    "village": lambda: scheme_of(example("village")),
    **{
        name: lambda name=name: case(name)
        for name in (
            "acres",
            "all-rules",
            "sixty-crops",
            "demo1",
            "one-budget",
            "household",
            "birge",
            "farmers",
        )
    },
    **{
        make.__name__.replace("_", " "): make
        for make in (
            *(odd_names, shared_market, market_in_three_units, estimated, everything_in_acres),
            *(rain_fed_with_a_climate, long_names, doubted, rice_by_penman),
            *(two_plantings_of_maize, by_date_in_bighas, markets_in_bad_years, with_a_floor),
            *(twelve_what_ifs, free_days, one_falls_short),
        )
    },
}
