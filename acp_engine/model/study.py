"""The results of running every search method many times, and the paper's tables of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

from acp_engine.model.grid import Bars, Grid, Value
from acp_engine.model.intervals import ci95
from acp_engine.model.names import per_unit
from acp_engine.model.plan import Plan, gap_to

# (evaluations, best profit so far)
Trace = tuple[tuple[int, float], ...]
_OPTIMUM = "Optimum"


@dataclass(frozen=True)
class MethodResult:
    best: Plan
    settings: Mapping[str, float]
    profits: tuple[float, ...]
    milliseconds: tuple[float, ...]
    mean_trace: Trace
    best_trace: Trace

    @property
    def short_name(self) -> str:
        return self.best.method.upper()

    @property
    def mean(self) -> float:
        return min(fmean(self.profits), max(self.profits))

    @property
    def mean_gap(self) -> float | None:
        return gap_to(self.best.optimum, self.mean)


@dataclass(frozen=True)
class Study:
    optimum: Plan
    seed: int
    results: tuple[MethodResult, ...]

    @property
    def runs(self) -> int:
        return len(self.results[0].profits)

    def grids(self) -> list[Grid]:
        currency = self.optimum.scheme.currency
        return [
            self._methods(currency),
            self._best_plans(currency),
            self._crops("Crop areas (ha)", "area", 2),
            self._crops("Crop water (m³)", "water", 0),
            self._crops(per_unit("Crop costs", currency), "cost", 0),
        ]

    def _methods(self, currency: str) -> Grid:
        headers = ["Method", "Runs", "Evaluations", "Best profit", "Mean profit", "± 95%"]
        headers += ["Best gap (%)", "Mean gap (%)", "Time (ms)", "± 95% (ms)"]
        rows = [
            [
                *(each.short_name, self.runs, each.best.evaluations),
                *(each.best.profit, each.mean, ci95(each.profits)),
                *(_in_percent(each.best.gap), _in_percent(each.mean_gap)),
                *(fmean(each.milliseconds), ci95(each.milliseconds)),
            ]
            for each in self.results
        ]
        charts = (
            Bars("Gap to the proven optimum (%)", (6, 7)),
            Bars(per_unit("Best and mean profit", currency), (3, 4), (None, 5)),
            Bars("Mean time of a run (ms)", (8,), (9,)),
        )
        return Grid("Results", headers, rows, (0, 0, 0, 0, 0, 5, 5, 1, 1), charts)

    def _best_plans(self, currency: str) -> Grid:
        plots = [f"{name} (ha)" for name in self.optimum.plot_areas]
        cost = per_unit("Variable cost", currency)
        headers = ["Method", per_unit("Profit", currency), "Water (m³)", cost, *plots]
        rows: list[list[Value]] = [
            [name, plan.profit, plan.water_m3, plan.variable_cost, *plan.plot_areas.values()]
            for name, plan in self._plans().items()
        ]
        charts = (
            Bars("Water of each best plan (m³)", (2,)),
            Bars(f"{cost} of each best plan", (3,)),
        )
        return Grid("Best plans", headers, rows, (0, 0, 0, *[2] * len(plots)), charts)

    def _crops(self, title: str, figure: str, decimals: int) -> Grid:
        plans, crops = self._plans(), self.optimum.scheme.crops
        largest = [
            max(areas) for areas in zip(*(plan.areas for plan in plans.values()), strict=True)
        ]
        rows: list[list[Value]] = [
            [
                *(crops[row].name, crops[row].plot_type, crops[row].season),
                *(getattr(plan.plantings[row], figure) for plan in plans.values()),
            ]
            for row in sorted(range(len(crops)), key=lambda row: -largest[row])
        ]
        bars = Bars("Areas of the largest crops (ha)", tuple(range(3, 3 + len(plans))))
        headers = ["Crop", "Plot type", "Season", *plans]
        return Grid(title, headers, rows, [decimals] * len(plans), [bars] * (figure == "area"))

    def _plans(self) -> dict[str, Plan]:
        return {each.short_name: each.best for each in self.results} | {_OPTIMUM: self.optimum}


def _in_percent(share: float | None) -> float | None:
    return None if share is None else 100 * share
