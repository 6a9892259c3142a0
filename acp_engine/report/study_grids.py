"""The paper's tables of a study."""

from statistics import fmean

from acp_engine.model.plan import Plan
from acp_engine.model.study import Study
from acp_engine.notation.names import per_unit
from acp_engine.report.confidence_intervals import ci95
from acp_engine.report.grid import Bars, Grid, Value

_OPTIMUM = "Optimum"


def grids_of_study(study: Study) -> list[Grid]:
    currency = study.optimum.scheme.currency
    return [
        _methods(study, currency),
        _best_plans(study, currency),
        _crops(study, f"Crop areas ({study.optimum.scheme.area.plural})", "area", 2),
        _crops(study, per_unit("Crop profits", currency), "profit", 0)
        if study.optimum.scheme.is_rain_fed
        else _crops(study, "Crop water (m³)", "water", 0),
        _crops(study, per_unit("Crop costs", currency), "cost", 0),
    ]


def _methods(study: Study, currency: str) -> Grid:
    headers = ["Method", "Runs", "Evaluations", "Best profit", "Mean profit", "± 95%"]
    headers += ["Best gap (%)", "Mean gap (%)", "Time (ms)", "± 95% (ms)"]
    rows = [
        [
            *(each.short_name, study.runs, each.best.evaluations),
            *(each.best.profit, each.mean, ci95(each.profits)),
            *(_in_percent(each.best.gap), _in_percent(each.mean_gap)),
            *(fmean(each.milliseconds), ci95(each.milliseconds)),
        ]
        for each in study.results
    ]
    charts = (
        Bars("Gap to the proven optimum (%)", (6, 7)),
        Bars(per_unit("Best and mean profit", currency), (3, 4), (None, 5)),
        Bars("Mean time of a run (ms)", (8,), (9,)),
    )
    return Grid("Results", headers, rows, (0, 0, 0, 0, 0, 5, 5, 1, 1), charts)


def _best_plans(study: Study, currency: str) -> Grid:
    area = study.optimum.scheme.area
    plots = [f"{name} ({area.plural})" for name in study.optimum.plot_areas]
    cost = per_unit("Variable cost", currency)
    water = {} if study.optimum.scheme.is_rain_fed else {"water_m3": "Water (m³)"}
    totals = {"profit": per_unit("Profit", currency), **water, "variable_cost": cost}
    rows: list[list[Value]] = [
        [
            name,
            *(getattr(plan, key) for key in totals),
            *map(area.count, plan.plot_areas.values()),
        ]
        for name, plan in _plans(study).items()
    ]
    charts = [Bars("Water of each best plan (m³)", (2,))] if water else []
    charts.append(Bars(f"{cost} of each best plan", (len(totals),)))
    headers, decimals = ["Method", *totals.values(), *plots], [0] * len(totals) + [2] * len(plots)
    return Grid("Best plans", headers, rows, decimals, charts)


def _crops(study: Study, title: str, figure: str, decimals: int) -> Grid:
    plans, crops = _plans(study), study.optimum.scheme.crops
    area = study.optimum.scheme.area
    scale = float(area.scale) if figure == "area" else 1
    largest = [max(areas) for areas in zip(*(plan.areas for plan in plans.values()), strict=True)]
    rows: list[list[Value]] = [
        [
            *(crops[row].name, crops[row].plot_type, crops[row].season),
            *(getattr(plan.plantings[row], figure) / scale for plan in plans.values()),
        ]
        for row in sorted(range(len(crops)), key=lambda row: -largest[row])
    ]
    bars = Bars(f"Areas of the largest crops ({area.plural})", tuple(range(3, 3 + len(plans))))
    headers = ["Crop", "Plot type", "Season", *plans]
    return Grid(title, headers, rows, [decimals] * len(plans), [bars] if figure == "area" else [])


def _plans(study: Study) -> dict[str, Plan]:
    return {each.short_name: each.best for each in study.results} | {_OPTIMUM: study.optimum}


def _in_percent(share: float | None) -> float | None:
    return None if share is None else 100 * share
