"""What a reader should be told about a plan, in plain sentences."""

from acp_engine.model.figures import amount, money, percent
from acp_engine.model.names import listed
from acp_engine.model.plan import Plan


def headline(plan: Plan) -> str:
    if plan.status == "optimal":
        return "Best plan: no other plan within these limits earns more."
    if plan.gap is None:
        behind = money(plan.optimum - plan.profit, plan.scheme.currency)
    else:
        behind = percent(plan.gap, 2) if plan.gap >= 1e-4 else f"less than {percent(1e-4, 2)}"
    return f"Found by {plan.method_name}. It is {behind} below the best plan."


def warnings_of(plan: Plan) -> list[str]:
    losing = [planting for planting in plan.plantings if planting.profit < -0.005]
    if not losing:
        return []
    names = [f"{p.crop.name} ({p.crop.season}, {amount(p.area, 'ha')})" for p in losing]
    loss = money(-sum(planting.profit for planting in losing), plan.scheme.currency)
    why = ", only as far as a rule forces it" if plan.status == "optimal" else ""
    return [f"Planted at a loss of {loss}{why}: {listed(names)}."]
