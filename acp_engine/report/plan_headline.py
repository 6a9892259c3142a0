"""The one sentence that says how good a plan is known to be."""

from acp_engine.model.own_scheme import SAFEST_FLOOR
from acp_engine.model.plan import Plan
from acp_engine.model.scheme import Scheme
from acp_engine.notation.number_format import money, percent
from acp_engine.report.what_if_verdicts import what_if_title


def headline(plan: Plan) -> str:
    if plan.under:
        claim = (
            "No plan earns more under these changes."
            if plan.status == "optimal"
            else _shortfall(plan)
        )
        return f"{what_if_title(plan.under)} {claim} {doubt_count(plan.scheme)}".strip()
    doubts = doubt_count(plan.scheme)
    if plan.status != "optimal":
        return f"{_shortfall(plan)} {doubts}".strip()
    if doubts:
        return f"{doubts} This is the best plan only if the figures are right."
    if plan.farmers and plan.scheme.worst_year == SAFEST_FLOOR:
        return "Safest plan: no farmer can do better in their worst year."
    if plan.farmers:
        return "Best plan: no farmer can earn more within their own limits."
    return "Best plan: no other plan within these limits earns more."


def doubt_count(scheme: Scheme) -> str:
    count = len(scheme.doubts)
    return (
        ""
        if not count
        else "1 figure is in doubt."
        if count == 1
        else f"{count} figures are in doubt."
    )


def _shortfall(plan: Plan) -> str:
    if plan.gap is None:
        behind = money(plan.optimum - plan.profit, plan.scheme.currency)
    else:
        behind = percent(plan.gap, 2) if plan.gap >= 1e-4 else f"less than {percent(1e-4, 2)}"
    if not plan.is_optimum_proven:
        return f"Not proven best: the work was stopped early. It may be {behind} below the best."
    return f"Found by {plan.method_name}. It is {behind} below the best plan."
