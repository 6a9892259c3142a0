"""Results as JSON. Other programs rely on these keys: add to them, and never rename one."""

from statistics import fmean

from acp_engine.model.intervals import ci95
from acp_engine.model.plan import NoPlanError, Plan
from acp_engine.model.study import Study


def plan(plan: Plan) -> dict[str, object]:
    return {
        "status": plan.status,
        "method": plan.method,
        "profit": plan.profit,
        "water_m3": plan.water_m3,
        "variable_cost": plan.variable_cost,
        "gap": plan.gap,
        "evaluations": plan.evaluations,
        "crops": [
            {
                "crop": planting.crop.name,
                "plot_type": planting.crop.plot_type,
                "season": planting.crop.season,
                "area_ha": planting.area,
            }
            for planting in plan.plantings
        ],
        "plot_types": [
            {"plot_type": name, "area_ha": area} for name, area in plan.plot_areas.items()
        ],
        "limits": [
            {"limit": name, "used": limit.used, "worth_of_one_more": plan.worth_of_one_more[name]}
            for name, limit in plan.limits.items()
        ],
    }


def no_plan(error: NoPlanError, method: str) -> dict[str, object]:
    return {
        "status": "infeasible",
        "method": method,
        **dict.fromkeys(("profit", "water_m3", "variable_cost", "gap")),
        "evaluations": 0,
        "crops": [],
        "plot_types": [],
        "limits": [],
        "shortfalls": [{"limit": s.limit, "short_by": s.short_by} for s in error.shortfalls],
    }


def study(study: Study) -> dict[str, object]:
    return {
        "optimum": study.optimum.profit,
        "methods": [
            {
                "method": result.best.method,
                "runs": study.runs,
                "evaluations": result.best.evaluations,
                "best": result.best.profit,
                "mean": result.mean,
                "ci95": ci95(result.profits),
                "mean_ms": fmean(result.milliseconds),
                "best_gap": result.best.gap,
                "mean_gap": result.mean_gap,
            }
            for result in study.results
        ],
    }
