"""A plan arranged by plot type and season, for grids and for the picture of the year.

Its areas are as they are printed: rounded, and in the scheme's own unit.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from acp_engine.model.plan import LAND, LimitUse, Plan, Planting
from acp_engine.model.rotations import held_rotations
from acp_engine.model.scheme import PlotType, Scheme, is_all_year
from acp_engine.model.stays import Stay, rows_together, stays_of
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import amount, figure
from acp_engine.report.household import Charge

# Less than this is the solver's dust, not a planting.
_DUST = 1e-11
_IDLE_DUST = 1e-6
ROUNDING_NOTE = (
    "Areas are rounded so that they add up and keep the limits. The other figures are those of "
    "the unrounded areas."
)


@dataclass(frozen=True)
class AllocationEntry:
    """One planted crop row, with its area as it is printed."""

    row: int
    planting: Planting
    area: float
    stay: Stay | None = None


@dataclass(frozen=True)
class Season:
    """What is planted in one season of one plot type, and what lies idle."""

    name: str
    entries: tuple[AllocationEntry, ...]
    idle: float
    # Its crops stand all year, on land that has other seasons too.
    is_throughout: bool = False

    @property
    def area(self) -> float:
        return math.fsum(entry.area for entry in self.entries)

    def total(self, figure: str) -> float:
        """The season's harvest, water, cost or profit."""
        return math.fsum(getattr(entry.planting, figure) for entry in self.entries)


@dataclass(frozen=True)
class Band:
    """One plot type's part of a plan."""

    plot_type: str
    area: float
    seasons: tuple[Season, ...]
    # Its one season then has all of its crops, in the order of planting.
    is_by_date: bool = False


@dataclass(frozen=True)
class Allocation:
    """A whole plan's plantings, by plot type and season."""

    bands: tuple[Band, ...]
    # Land that is in no plot type.
    idle: float
    scheme: Scheme = field(repr=False)
    decimals: int = 2

    @cached_property
    def sale(self) -> Measure | None:
        """What every planted crop is sold as. If they differ, harvests are not added up."""
        plantings = [entry.planting for entry in self.entries]
        measures = {each.crop.sale for each in plantings} or {c.sale for c in self.scheme.crops}
        return measures.pop() if len(measures) == 1 and all(map(is_plain, plantings)) else None

    @property
    def seasons(self) -> list[Season]:
        return [season for band in self.bands for season in band.seasons]

    @property
    def entries(self) -> list[AllocationEntry]:
        return [entry for season in self.seasons for entry in season.entries]

    @property
    def land(self) -> float:
        return math.fsum(band.area for band in self.bands)

    @property
    def planted(self) -> float:
        return math.fsum(season.area for season in self.seasons)

    def titles(self) -> list[tuple[str, str]]:
        """The name and unit of each figure. A rain-fed scheme has no water."""
        scheme, harvest = self.scheme, self.sale.plural if self.sale else ""
        titles = [("Area", scheme.area.plural), ("Harvest", harvest), ("Water", "m³")]
        titles += [("Variable cost", scheme.currency), ("Gross profit", scheme.currency)]
        return [title for title in titles if title[0] != "Water" or not scheme.is_rain_fed]

    def figures(self, entry: AllocationEntry) -> list[str]:
        each = entry.planting
        return self._figures(
            entry.area, self.harvest_text([entry]), each.water, each.cost, each.profit
        )

    def harvest_text(self, entries: Sequence[AllocationEntry], parts: float = 1) -> str:
        """Some plantings' harvest as text.

        With its unit, unless the title has it. Empty for crops that are sold differently.
        """
        if not all(is_plain(entry.planting) for entry in entries):
            return products_text(entries[0].planting, parts) if len(entries) == 1 else ""
        measures = {entry.planting.crop.sale for entry in entries}
        harvest = math.fsum(entry.planting.harvest for entry in entries) / parts
        if self.sale:
            return figure(harvest, 1)
        return amount(round(harvest, 1), measures.pop().plural) if len(measures) == 1 else ""

    def purchase_figures(self, purchase: LimitUse) -> list[str]:
        blanks = [""] * (len(self.titles()) - 2)
        return [*blanks, figure(purchase.bought_for), figure(-purchase.bought_for)]

    def charge_figures(self, charge: Charge) -> list[str]:
        cost = figure(charge.loss) if charge.is_a_cost else ""
        return [*[""] * (len(self.titles()) - 2), cost, figure(-charge.loss)]

    def total_figures(self, plan: Plan) -> list[str]:
        harvest = self.harvest_text(self.entries)
        return self._figures(self.planted, harvest, plan.water_m3, plan.variable_cost, plan.profit)

    def _figures(self, area: float, harvest: str, water: float, *money: float) -> list[str]:
        whole = money if self.scheme.is_rain_fed else (water, *money)
        return [figure(area, self.decimals), harvest, *map(figure, whole)]


def is_plain(planting: Planting) -> bool:
    """Whether its own harvest is all that it gives."""
    return planting.crop.has_own_harvest and len(planting.reaped) == 1


def products_text(planting: Planting, parts: float = 1) -> str:
    """All that a planting gives, as in "120 bags + 300 bales of Stover"."""
    texts = []
    for product, (count, sale) in planting.products.items():
        of = "" if fold(product) == fold(planting.crop.name) else f" of {product}"
        texts.append(amount(round(count / parts, 1), sale.plural) + of)
    return " + ".join(texts)


def allocation_of(plan: Plan) -> Allocation:
    """A plan's allocation, with the largest planting of each season first."""
    scheme, shown, exact = plan.scheme, plan.printed.shown, plan.areas
    stays, by_season, together = stays_of(scheme), scheme.rows_by_season(), rows_together(scheme)

    def fullest(areas: Sequence[float], plot: PlotType, season: str | None = None) -> float:
        return max(
            math.fsum(areas[row] for row in rows)
            for (name, when), rows in together.items()
            if name == plot.name and (plot.is_by_date or season in (None, when))
        )

    def idle(as_printed: float, unrounded: float) -> float:
        """The idle land to show: not what rounding leaves of full land, nor what prints as 0."""
        is_shown = unrounded > _IDLE_DUST and as_printed >= 0.51 / 10**plan.printed.decimals
        return as_printed if is_shown else 0.0

    bands = []
    for plot in scheme.plot_types:
        rested = [h.land_needed(shown) for h in held_rotations(scheme) if h.plot_type == plot.name]
        area, seasons = max(scheme.area.count(plot.min_area), fullest(shown, plot), *rested), []
        names = [season for name, season in by_season if name == plot.name]
        for name in names:
            rows = (row for row in by_season[plot.name, name] if exact[row] > _DUST)
            entries = [
                AllocationEntry(row, plan.plantings[row], shown[row], stays[row]) for row in rows
            ]
            entries.sort(key=lambda e: e.stay.first if plot.is_by_date and e.stay else -e.area)
            if is_all_year(name) and len(names) > 1:
                if entries:
                    seasons.append(Season(name, tuple(entries), 0.0, is_throughout=True))
                continue
            left = plan.plot_areas[plot.name] - fullest(exact, plot, name)
            seasons.append(
                Season(name, tuple(entries), idle(area - fullest(shown, plot, name), left))
            )
        bands.append(Band(plot.name, area, tuple(seasons), plot.is_by_date))
    unused = scheme.area.count(scheme.total_area) - math.fsum(band.area for band in bands)
    return Allocation(
        tuple(bands), idle(unused, plan.limits[LAND].left), scheme, plan.printed.decimals
    )
