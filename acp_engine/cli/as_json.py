"""Results as JSON. Other programs rely on these keys: add to them, and never rename one."""

import math
from statistics import fmean

from acp_engine.model.plan import FarmerPlan, FoodUse, LimitUse, Nearest, NoPlanError, Outlook, Plan
from acp_engine.model.study import Study
from acp_engine.reading.scheme_file import Reading
from acp_engine.report.confidence_intervals import ci95
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.report.reason_sentences import reason_sections


def plan(plan: Plan) -> dict[str, object]:
    return {
        "status": plan.status,
        "method": plan.method,
        "profit": plan.profit,
        "water_m3": plan.water_m3,
        "variable_cost": plan.variable_cost,
        "gap": plan.gap,
        "evaluations": plan.evaluations,
        "crops": [_crop(plan, row) for row in range(len(plan.plantings))],
        "plot_types": [
            {"plot_type": name, "area_ha": area} for name, area in plan.plot_areas.items()
        ],
        "limits": [_limit(plan, limit) for limit in plan.limits.values()],
        "reasons": [
            sentence for section in reason_sections(plan) for sentence in section.sentences
        ],
        "warnings": warnings_of(plan),
        "doubts": [{"where": each.where, "text": each.text} for each in plan.scheme.doubts],
        "what_ifs": [_what_if(each) for each in plan.outlooks],
        "years": [{"year": year.name, "profit": year.profit} for year in plan.years],
        "food": list(map(_food, plan.food)),
        "money_in_hand": plan.money_in_hand,
        "interest": plan.purse.interest if plan.purse else 0.0,
        "farmers": list(map(_farmer, plan.farmers)),
    }


def checks(reading: Reading) -> list[dict[str, object]]:
    """Each imported crop's margin for a hectare, beside the one that its file states."""
    hectares = float(reading.survey.draft.area.scale)

    def for_a_hectare(amount: float | None) -> float | None:
        return None if amount is None else _finite(amount / hectares)

    return [
        {
            "crop": check.crop.crop,
            "season": check.crop.season,
            "plot_type": check.crop.plot_type,
            "margin": for_a_hectare(check.margin),
            "stated": for_a_hectare(check.stated),
            "where": check.stated_in.place if check.stated_in else None,
        }
        for check in reading.checks
    ]


def _farmer(each: FarmerPlan) -> dict[str, object]:
    return {
        "farmer": each.farmer.name,
        "count": int(each.farmer.count),
        "status": each.plan.status if each.plan else "infeasible",
        "profit": each.plan.profit if each.plan else None,
        "nearest": _nearest(each.nearest),
    }


def _nearest(nearest: Nearest | None) -> dict[str, float] | None:
    return {"profit": nearest.plan.profit, "short_by": nearest.short_by} if nearest else None


def _food(use: FoodUse) -> dict[str, object]:
    amounts = {"needed": use.needed, "grown": use.grown, "bought": use.bought}
    counts = {key: float(f"{use.food.sale.count(n):.12g}") for key, n in amounts.items()}
    return {"product": use.food.name, **counts}


def _what_if(outlook: Outlook) -> dict[str, object]:
    answers: dict[str, object] = {
        "name": outlook.what_if.name,
        "status": outlook.plan.status if outlook.plan else "infeasible",
        "profit": outlook.plan.profit if outlook.plan else None,
        "if_planted": outlook.if_planted,
        "rescue": _rescue(outlook),
    }
    return answers | ({"safest_profit": outlook.safest.profit} if outlook.safest else {})


def _rescue(outlook: Outlook) -> dict[str, object] | None:
    if outlook.rescue is None:
        return None
    crops = [
        {
            "crop": crop.name,
            "plot_type": crop.plot_type,
            "season": crop.season,
            "area_ha": row.area,
            "dry_ha": row.dry,
        }
        for crop, row in zip(outlook.scheme.crops, outlook.rescue.rows, strict=True)
    ]
    return {"profit": outlook.rescue.profit, "crops": crops}


def _crop(plan: Plan, row: int) -> dict[str, object]:
    each = plan.plantings[row]
    prices = plan.reasons.prices.get(row) if plan.reasons and plan.status == "optimal" else None
    is_own = each.crop.has_own_harvest
    return {
        "crop": each.crop.name,
        "plot_type": each.crop.plot_type,
        "season": each.crop.season,
        "area_ha": each.area,
        "water_m3": each.water,
        "monthly_water_m3": list(each.months) or None,
        "harvest": each.harvest if is_own else None,
        "sold_as": each.crop.sale.text if is_own else None,
        "harvests": [
            {"product": product, "harvest": count, "sold_as": sale.text}
            for product, (count, sale) in each.products.items()
        ],
        # The tonnes beyond its market, which a harvest with no weight cannot give.
        "surplus_t": each.surplus if is_own and each.crop.sale.size else None,
        # The crop's own prices beyond which the plan would give it more land, or less.
        "price_for_more_land": _finite(prices.highest) if prices else None,
        "price_for_less_land": (prices.lowest or None) if prices else None,
    }


def _limit(plan: Plan, limit: LimitUse) -> dict[str, object]:
    worth = plan.reasons.limits.get(limit.name) if plan.reasons else None
    step = plan.reasons.step_for(limit.name) if plan.reasons else None
    low, high = worth.holds if worth and worth.holds else (None, None)
    return {
        "limit": limit.name,
        "used": limit.used,
        "worth_of_one_more": worth.worth if worth else None,
        "binds": worth.binds if worth else None,
        "worth_holds_from": _finite(low),
        "worth_holds_to": _finite(high),
        "bought": limit.bought,
        "step": step.moves[0].change if step else None,
        "gain": step.gain if step else None,
    }


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def no_plan(error: NoPlanError, method: str) -> dict[str, object]:
    return {
        "status": "infeasible",
        "method": method,
        **dict.fromkeys(("profit", "water_m3", "variable_cost", "gap")),
        "evaluations": 0,
        "crops": [],
        "plot_types": [],
        "limits": [],
        "reasons": list(error.sentences),
        "warnings": [],
        "doubts": [{"where": each.where, "text": each.text} for each in error.doubts],
        "what_ifs": [_what_if(each) for each in error.outlooks],
        "years": [],
        "food": [],
        "farmers": list(map(_farmer, error.farmers)),
        **dict.fromkeys(("money_in_hand", "interest")),
        "nearest": _nearest(error.nearest),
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
