"""What is said of a rule that a scheme may be missing, and of what it would cost."""

from acp_engine.model.plan import Plan
from acp_engine.model.scheme import Rotation
from acp_engine.model.suggestions import DAYS_TO_CLEAR, Crowding, QuickReplanting, Suggestion
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import amount, money


def once_in(rotation: Rotation) -> str:
    return f"once in {amount(rotation.once_in, 'years')}"


def sentence_for(plan: Plan, suggestion: Suggestion) -> str:
    match suggestion:
        case Crowding(rotation, planted, profit):
            return (
                f"{listed(planted)} would come back to the same land too soon, and pests and "
                f"disease build up. The usual rotation for {rotation.name} is {once_in(rotation)}. "
                f"That rule would {_cost(plan, profit)}."
            )
        case QuickReplanting(plot_type, profit):
            return (
                f"{plot_type} is planted again within a week of a harvest, so one late harvest "
                f"spoils the plan. Setting Days between crops to {DAYS_TO_CLEAR} would "
                f"{_cost(plan, profit)}."
            )


def _cost(plan: Plan, profit: float | None) -> str:
    if profit is None:
        return "leave no plan, with the minimums as they are"
    cost = plan.optimum - profit
    return f"cost {money(cost, plan.scheme.currency)}" if cost >= 0.005 else "cost nothing"
