"""The water, cost and margin of one hectare of each crop."""

from dataclasses import dataclass

from acp_engine.model.scheme import Crop, Scheme

M3_PER_HA_MM = 10


@dataclass(frozen=True)
class Hectare:
    water: float
    cost: float
    margin: float


def per_hectare(scheme: Scheme) -> list[Hectare]:
    return [_hectare(scheme, crop) for crop in scheme.crops]


def _hectare(scheme: Scheme, crop: Crop) -> Hectare:
    shortage = max(0.0, crop.water_requirement - crop.rainfall)
    water = M3_PER_HA_MM * shortage * crop.irrigated_fraction / (scheme.efficiency / 100)
    cost = crop.other_costs + water * scheme.water_price
    return Hectare(water, cost, crop.crop_yield * crop.price - cost)
