"""What is said of a rule that a scheme may be missing, and of what it would cost."""

import math

from acp_engine.model.plan import Plan
from acp_engine.model.scheme import Rotation
from acp_engine.model.suggestions import (
    DAYS_TO_CLEAR,
    Crowding,
    Earned,
    QuickReplanting,
    SaferPlan,
    SafetyCost,
    Suggestion,
    TinyShare,
)
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import amount, brief, money, percent
from acp_engine.report.bad_years import average_year
from acp_engine.report.group import with_one_plan


def once_in(rotation: Rotation) -> str:
    return f"once in {amount(rotation.once_in, 'years')}"


def suggestions_said(plan: Plan) -> dict[str, list[Suggestion]]:
    """Each sentence, with the suggestions that it offers. All crowded families share one."""
    crowdings = [each for each in plan.suggestions if isinstance(each, Crowding)]
    said: dict[str, list[Suggestion]] = {}
    for each in plan.suggestions:
        if isinstance(each, SaferPlan):
            sentence = _safer(plan, each)
        elif isinstance(each, Crowding):
            sentence = _crowded(plan, crowdings) + _not_counted(each.earned_with_all)
        else:
            sentence = _rule_and_its_cost(plan, each, each.profit) + _not_counted(each.earned)
        said.setdefault(sentence, []).append(each)
    return said


def _not_counted(earned: Earned) -> str:
    return f" That does not count {with_one_plan(earned.left_out)}." if earned.left_out else ""


def _crowded(plan: Plan, crowdings: list[Crowding]) -> str:
    planted = list(dict.fromkeys(name for each in crowdings for name in each.planted))
    rests = [f"for {each.rotation.name} is {once_in(each.rotation)}" for each in crowdings]
    return (
        f"{listed(planted)} would come back to the same land too soon, and pests and "
        f"disease build up. The usual rotation {listed(rests, most=len(rests))}. "
        f"That rule would {_cost(plan, crowdings[0].earned_with_all.profit)}."
    )


def _rule_and_its_cost(plan: Plan, suggestion: Suggestion, profit: float | None) -> str:
    match suggestion:
        case QuickReplanting(plot_type):
            return (
                f"{plot_type} is planted again within a week of a harvest, so one late harvest "
                f"spoils the plan. Setting Days between crops to {DAYS_TO_CLEAR} would "
                f"{_cost(plan, profit)}."
            )
        case TinyShare(row, area, step, _, cut):
            size, label = plan.scheme.area.amount, plan.scheme.labels()[row]
            is_a_speck = plan.scheme.area.count(area) < 0.01
            little = f"{brief(float(f'{10_000 * area:.2g}'))} m²" if is_a_speck else size(area)
            return (
                f"One farmer would plant only {little} of {label}, which is too little to "
                f"measure out. A Planting step of {size(step)} would {_cost(plan, profit)}"
                + (f", but cut some farmers' share of {listed(cut)}." if cut else ".")
            )
        case SafetyCost():
            said = "Each farmer has the safest plan that their own farm allows."
            if profit is None or math.isnan(profit):
                return said
            cost = money(round(max(0.0, profit - plan.optimum), 2), plan.scheme.currency)
            return f"{said} That costs {cost} in a usual year."
        case _:
            steps = plan.scheme.area.amount(plan.scheme.planting_step or 0.0)
            if profit is None or math.isnan(profit):
                return f"What planting in steps of {steps} costs was not worked out."
            lost = round(max(0.0, profit - plan.optimum), 2)
            cost = money(lost, plan.scheme.currency) if lost else "nothing"
            return f"Planting in steps of {steps} costs {cost}."


def _safer(plan: Plan, safer: SaferPlan) -> str:
    currency, given_up = plan.scheme.currency, max(0.0, plan.optimum - safer.profit)
    share = f" ({percent(given_up / plan.optimum, 2)})" if plan.optimum > 0 else ""
    said = (
        f"A safer plan gives up {money(given_up, currency)}{share} in a usual year, and lifts the "
        f"worst year from {money(plan.worst().profit, currency)} to {money(safer.worst, currency)}."
    )
    if safer.average is None:
        return said
    averages = (money(each, currency) for each in (safer.average, average_year(plan)))
    return f"{said} It also earns more on average over the years: {' against '.join(averages)}."


def _cost(plan: Plan, profit: float | None) -> str:
    if profit is None:
        return "leave no plan, with the minimums and any floor as they are"
    if math.isnan(profit):
        return "cost something, which is not worked out for so long a list"
    cost = plan.optimum - profit
    return f"cost {money(cost, plan.scheme.currency)}" if cost >= 0.005 else "cost nothing"
