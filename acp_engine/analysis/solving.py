"""From a scheme to an audited plan, by any method."""

from collections.abc import Callable
from dataclasses import replace

from acp_engine.analysis.shortfall import why_no_plan
from acp_engine.analysis.worth import worth_of_limits
from acp_engine.model.audit import TOLERANCE, audited
from acp_engine.model.checks import checked
from acp_engine.model.errors import InputError, SolverError
from acp_engine.model.plan import Plan
from acp_engine.model.programme import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.solvers.exact import Exact
from acp_engine.solvers.search.methods import EXACT, METHODS, Outcome, Values, method_named

DEFAULT_SEED = 1
# Excel keeps 15 digits, and the seed is written into the plan.
LARGEST_SEED = 10**15 - 1


def solve(
    scheme: Scheme,
    method: str = EXACT,
    *,
    seed: int = DEFAULT_SEED,
    evaluations: int | None = None,
    settings: Values | None = None,
    progress: Callable[[int, float], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """Find a plan. Raises InputError for a bad scheme and NoPlanError if no plan is possible.

    A search calls `progress(evaluations, best_profit)` as it goes. Once `should_stop()` is true
    it gives the best plan so far.
    """
    scheme = checked(scheme)
    if method == EXACT:
        return best_plan(scheme)
    chosen = method_named(method)
    values = chosen.values(settings)
    budget = chosen.budget(values, evaluations)
    check_seed(seed)
    best = best_plan(scheme)

    from acp_engine.solvers.search.runner import Run, Terrain, follow  # loads numba

    run = Run(Terrain(programme_of(scheme), scheme.total_area), chosen, values, budget, seed)
    outcome = follow(run, progress or (lambda *_: None), should_stop or (lambda: False))
    return found_plan(best, method, seed, outcome)


def best_plan(scheme: Scheme) -> Plan:
    """The proven best plan of a scheme that has been checked."""
    programme = programme_of(scheme)
    exact = Exact(programme)
    solution = exact.solve()
    if solution is None:
        raise why_no_plan(scheme, programme)
    totals = audited(scheme, programme.areas(solution.values), solution.profit)
    return Plan(
        **vars(totals),
        scheme=scheme,
        status="optimal",
        method=EXACT,
        method_name="Exact (linear programming)",
        optimum=totals.profit,
        worth_of_one_more=worth_of_limits(exact, solution),
    )


def found_plan(best: Plan, method: str, seed: int, outcome: Outcome) -> Plan:
    """A search's areas, audited and measured against the best plan."""
    totals = audited(best.scheme, outcome.areas, outcome.profit)
    if totals.profit > best.profit + TOLERANCE * max(1.0, abs(best.profit) + best.variable_cost):
        raise SolverError("A search beat the exact method, so one of the two is wrong.")
    return replace(
        best,
        **vars(totals),
        status="feasible",
        method=method,
        method_name=METHODS[method].name,
        seed=seed,
        evaluations=outcome.evaluations,
    )


def check_seed(seed: int) -> None:
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(f"The seed cannot be {seed}. Give a whole number from 0 to 15 digits.")
