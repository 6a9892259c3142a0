"""The best areas of a scheme, audited and rounded."""

from collections.abc import Sequence
from typing import Any

from acp_engine.analysis.rounding import rounded
from acp_engine.analysis.shortfall import why_no_plan
from acp_engine.model.audit import audited
from acp_engine.model.plan import Plan
from acp_engine.model.programme import Programme
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.solvers.exact import Solution
from acp_engine.solvers.mixed import Optimum, Patience, optimum_of
from acp_engine.solvers.search.methods import EXACT


def bare_plan(scheme: Scheme, patience: Patience | None = None) -> Plan:
    """The best plan without its reasons."""
    return plan_and_solution(scheme, programme_of(scheme), patience or Patience())[0]


def plan_and_solution(
    scheme: Scheme, programme: Programme, patience: Patience
) -> tuple[Plan, Solution]:
    optimum = optimum_of(programme, patience)
    if optimum is None:
        raise why_no_plan(scheme, programme, patience)
    return plan_from(scheme, programme, optimum), optimum.solution


def plan_from(scheme: Scheme, programme: Programme, optimum: Optimum) -> Plan:
    solution, ceiling = optimum.solution, optimum.ceiling
    areas, fates = programme.areas(solution.values), programme.fates(solution.values)
    totals = audited(scheme, areas, solution.profit, fates)
    return Plan(
        **vars(totals),
        **for_print(scheme, totals.areas),
        scheme=scheme,
        status="optimal" if ceiling is None else "feasible",
        method=EXACT,
        method_name=f"Exact ({'mixed-integer' if programme.switches else 'linear'} programming)",
        optimum=totals.profit if ceiling is None else max(ceiling, totals.profit),
        is_optimum_proven=ceiling is None,
    )


def for_print(scheme: Scheme, areas: Sequence[float]) -> dict[str, Any]:
    """The fields of a plan that hold its areas as they are printed."""
    shares = rounded(scheme, areas, scheme.farmers) if scheme.farmers else None
    return {"printed": rounded(scheme, areas), "shares": shares}
