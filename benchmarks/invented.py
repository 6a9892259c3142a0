"""Invented schemes of any size, the same for a given seed."""

import random

from acp_engine.model.scheme import Crop, PlotType, Scheme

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
