"""Invented schemes of any size, the same for a given seed."""

import random
from dataclasses import replace

from acp_engine.model.scheme import (
    BY_DATE,
    Calendar,
    Crop,
    CropYear,
    Farmer,
    Limit,
    Month,
    MonthlyUse,
    PlotType,
    Product,
    Rotation,
    Scheme,
    SeasonDates,
)
from acp_engine.model.stays import Stay
from acp_engine.notation.dates import MONTHS, YEAR, date_on

_PLOT_TYPES = (
    ("Orchard", ("All year",), 0.05, 0.5),
    ("Double-crop", ("Summer", "Winter"), 0.0, 0.7),
    ("Triple-crop", ("Early", "Middle", "Late"), 0.02, 0.3),
)


def invented(crop_count: int, seed: int = 0, quota: float = 4500) -> Scheme:
    """Three plot types, with less water than the land could use."""
    dice = random.Random(seed)
    area = 30.0 * crop_count
    places = [(plot, season) for plot, seasons, *_ in _PLOT_TYPES for season in seasons]
    crops = []
    for number in range(crop_count):
        tonnes, revenue = round(dice.uniform(3, 50), 1), dice.uniform(20_000, 130_000)
        crops.append(
            Crop(
                f"Crop {number + 1}",
                *places[number % len(places)],
                water_requirement=dice.randint(500, 1400),
                rainfall=dice.randint(50, 400),
                crop_yield=tonnes,
                price=round(revenue / tonnes, 2),
                other_costs=round(revenue * dice.uniform(0.35, 1.0), 2),
                irrigated_fraction=dice.choice([0.6, 0.8, 1.0]),
                min_area=dice.choice([0, 0, 2, 5]),
                max_area=dice.randint(40, 300),
            )
        )
    return Scheme(
        name=f"Invented scheme of {crop_count} crops",
        currency="ZAR",
        total_area=area,
        water_quota=quota,
        water_price=0.35,
        plot_types=tuple(
            PlotType(name, seasons, round(least * area, 2), round(most * area, 2))
            for name, seasons, least, most in _PLOT_TYPES
        ),
        crops=tuple(crops),
    )


def with_rules(scheme: Scheme) -> Scheme:
    """Hired labour, cash, and a market for every third crop."""
    dice = random.Random(1)
    crops = [replace(crop, uses={"Labour": dice.randint(10, 150)}) for crop in scheme.crops]
    crops[::3] = [
        replace(c, market_size=25 * c.crop_yield, surplus_price=c.price / 3) for c in crops[::3]
    ]
    labour = Limit("Labour", "days", at_most=40 * scheme.total_area, extra_price=200)
    return replace(scheme, crops=tuple(crops), limits=(labour,), cash=45_000 * scheme.total_area)


def by_date(scheme: Scheme) -> Scheme:
    """All on one plot type that is planned by date, with labour and water by month."""
    dice, crops, calendars, uses = random.Random(2), [], [], []
    for crop in scheme.crops:
        first, stages = dice.randrange(YEAR), [dice.randint(15, 50) for _ in range(4)]
        initial, development, mid, late = stages
        calendars.append(
            Calendar(crop.name, "", date_on(first), initial, development, mid, late, 0.4, 1.1, 0.6)
        )
        crops.append(replace(crop, plot_type="Fields", water_requirement=None, rainfall=None))
        days = Stay(first, sum(stages)).days_by_month()
        uses.append(MonthlyUse("Labour", crop.name, "", tuple(dice.random() * d for d in days)))
    return replace(
        scheme,
        plot_types=(PlotType("Fields", (BY_DATE,)),),
        crops=tuple(crops),
        water_quota=12_000,
        climate=tuple(Month(name, 5, 40, 1100 * scheme.total_area) for name in MONTHS),
        calendars=tuple(calendars),
        limits=(Limit("Labour", "days", at_most=8 * scheme.total_area, extra_price=200),),
        monthly_uses=tuple(uses),
    )


def with_years(scheme: Scheme, count: int) -> Scheme:
    dice = random.Random(3)
    years = (
        CropYear(str(2000 + year), crop.name, "", dice.randint(50, 130), dice.randint(60, 140))
        for year in range(count)
        for crop in scheme.crops
    )
    return replace(scheme, years=tuple(years))


def as_household(scheme: Scheme) -> Scheme:
    """With food, a purse by month, labour by month and rotations."""
    dice, names = random.Random(4), [crop.name for crop in scheme.crops]
    months = {
        "Summer": (9, 2),
        "Winter": (3, 8),
        "Early": (9, 11),
        "Middle": (0, 3),
        "Late": (4, 7),
    }
    seasons = (
        SeasonDates(name, f"1 {MONTHS[first]}", f"28 {MONTHS[last]}")
        for name, (first, last) in months.items()
    )
    foods = (
        Product(crop.name, needed=5 * crop.crop_yield, buying_price=1.3 * crop.price)
        for crop in scheme.crops[1:9:3]
    )
    return replace(
        scheme,
        crops=tuple(replace(c, uses={"Labour": dice.randint(10, 150)}) for c in scheme.crops),
        limits=(
            Limit("Labour", "days", at_most=6 * scheme.total_area, extra_price=200, by_month=True),
        ),
        season_dates=tuple(seasons),
        products=tuple(foods),
        rotations=tuple(Rotation(f"Group {at}", tuple(names[at::7]), 3) for at in range(3)),
        cash=15_000 * scheme.total_area,
        cash_from="October",
        credit=8000 * scheme.total_area,
        interest=2,
        home_spending=300 * scheme.total_area,
    )


def with_farmers(scheme: Scheme, count: int) -> Scheme:
    """With a list of farmers of whom no two are alike, who plant in tenths of a hectare."""
    dice = random.Random(5)
    farmers = tuple(
        Farmer(f"Plot {at + 1}", dice.randint(8, 40) / 10, cash=dice.randint(20_000, 90_000))
        for at in range(count)
    )
    area = sum(each.area for each in farmers)
    crops = tuple(replace(crop, min_area=0, max_area=0.4 * area) for crop in scheme.crops)
    plots = tuple(PlotType(plot.name, plot.seasons) for plot in scheme.plot_types)
    return replace(
        scheme, total_area=area, crops=crops, plot_types=plots, listed=farmers, planting_step=0.1
    )
