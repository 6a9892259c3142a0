"""A scheme that has passed its checks. A blank maximum or quota is `math.inf` here."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class PlotType:
    name: str
    seasons: tuple[str, ...]
    min_area: float = 0.0
    max_area: float = math.inf


@dataclass(frozen=True)
class Crop:
    """One crop in one season of one plot type."""

    name: str
    plot_type: str
    season: str
    water_requirement: float
    rainfall: float
    crop_yield: float
    price: float
    other_costs: float
    irrigated_fraction: float = 1.0
    min_area: float = 0.0
    max_area: float = math.inf


@dataclass(frozen=True, kw_only=True)
class Scheme:
    """Land, water and crops. Change one with `dataclasses.replace`."""

    total_area: float
    water_price: float
    plot_types: tuple[PlotType, ...]
    crops: tuple[Crop, ...]
    water_quota: float = math.inf
    efficiency: float = 100.0
    name: str = ""
    currency: str = ""
    note: str = ""

    @property
    def water_available(self) -> float:
        return self.total_area * self.water_quota

    def rows_by_season(self) -> dict[tuple[str, str], list[int]]:
        """The crop rows of each plot type and season, in the order of the year."""
        rows: dict[tuple[str, str], list[int]] = {
            (plot.name, season): [] for plot in self.plot_types for season in plot.seasons
        }
        for row, crop in enumerate(self.crops):
            rows[crop.plot_type, crop.season].append(row)
        return rows
