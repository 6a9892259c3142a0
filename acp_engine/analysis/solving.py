"""From a scheme to an audited plan, by any method."""

import contextlib
import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.exact_plan import for_print, plan_and_solution
from acp_engine.analysis.group import Memory, farmer_named, group_plan
from acp_engine.analysis.lowering import plan_within_reach
from acp_engine.analysis.nearest import add_nearest
from acp_engine.analysis.reasons.all_reasons import with_reasons
from acp_engine.analysis.reasons.holdbacks import with_holdbacks
from acp_engine.analysis.suggestions import with_suggestions
from acp_engine.analysis.what_if import kept_outlooks, solve_what_if
from acp_engine.draft.checks.review import checked
from acp_engine.model.audit import TOLERANCE, audited
from acp_engine.model.errors import InputError, SolverError
from acp_engine.model.extras import Extra
from acp_engine.model.outlets import foods_of
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.plan import NoPlanError, Plan, Tally
from acp_engine.model.programme import Programme
from acp_engine.model.rules import is_all_or_nothing, programme_of
from acp_engine.model.scheme import Farmer, Scheme, derived, is_derived
from acp_engine.model.suggestions import Earned, StepCost
from acp_engine.notation.names import listed
from acp_engine.report.nearest import nearest_sentences
from acp_engine.solvers.exact import Solution
from acp_engine.solvers.mixed import DEFAULT_SECONDS, Patience
from acp_engine.solvers.search.methods import EXACT, METHODS, RunResult, Values, method_named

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
    time_limit: float = DEFAULT_SECONDS,
    progress: Callable[[int, float], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """Find a plan. Raises InputError for a bad scheme and NoPlanError if no plan is possible.

    A search calls `progress(evaluations, best_profit)` as it goes. Once `should_stop()` is true
    it gives the best plan so far. So does the exact method with smallest plantings, which also
    stops after `time_limit` seconds.
    """
    scheme = scheme if is_derived(scheme) else checked(scheme)
    if not time_limit > 0:
        raise InputError(f"The time limit cannot be {time_limit}. Give some seconds, such as 30.")
    if method == EXACT:
        return best_plan(scheme, Patience(time_limit, should_stop))
    chosen = method_named(method)
    values = chosen.values(settings)
    budget = chosen.budget(values, evaluations)
    check_seed(seed)
    check_searchable(scheme)
    best = best_plan(scheme, Patience(time_limit))

    from acp_engine.solvers.search.runner import Run, Terrain, follow  # loads numba

    run = Run(Terrain(programme_of(scheme), scheme.total_area), chosen, values, budget, seed)
    outcome = follow(run, progress or (lambda *_: None), should_stop or (lambda: False))
    return found_plan(best, method, seed, outcome)


@dataclass(frozen=True)
class Solved:
    """A best plan before its extras, with what its reasons are read from."""

    plan: Plan
    # None for a list of farmers, where each has a programme of their own.
    working: tuple[Programme, Solution] | None = None


def best_plan(scheme: Scheme, patience: Patience | None = None) -> Plan:
    """The best plan of a checked scheme, with its what-ifs, suggestions and reasons."""
    patience = patience or Patience()
    attempts = Attempts()
    try:
        solved = solved_bare(scheme, patience)
    except NoPlanError as no_plan:
        no_plan.outlooks = kept_outlooks(scheme, None, patience, attempts)
        raise
    if scheme.listed:
        patience = patience.anew()
    outlooks = kept_outlooks(scheme, solved.plan, patience, attempts)
    return attempts.noted_in(replace(explained(solved, patience), outlooks=outlooks))


def solved_bare(scheme: Scheme, patience: Patience, memory: Memory | None = None) -> Solved:
    """Finds the best plan of a checked scheme, and nothing more. Raises NoPlanError."""
    try:
        if scheme.listed:
            return Solved(group_plan(scheme, patience, memory))
        programme = programme_of(scheme)
        plan, solution = plan_and_solution(scheme, programme, patience)
    except NoPlanError as no_plan:
        no_plan.doubts = scheme.doubts
        if not scheme.listed:
            _say_the_nearest(no_plan, scheme, (), patience)
        raise
    return Solved(plan, (programme, solution))


def explained(solved: Solved, patience: Patience) -> Plan:
    """The plan with its suggestions and reasons. If those fail, it stands and says so."""
    plan = with_suggestions(solved.plan, patience)
    if solved.working is None:
        return with_holdbacks(plan, patience.anew())
    return with_reasons(plan, *solved.working, patience)


def farmers_plan(
    scheme: Scheme,
    name: str,
    solve: Callable[[Scheme], Plan],
    what_if: str | None = None,
    patience: Patience | None = None,
) -> Plan:
    """One listed farmer's plan, or that under a kept what-if. Raises NoPlanError."""
    farmer = farmer_named(scheme, name)
    patience = patience or Patience()

    def solved(share: Scheme) -> Plan:
        try:
            within_reach = plan_within_reach(share, farmer.land, patience.anew())
        except NoPlanError as no_plan:
            _say_the_nearest(no_plan, share, farmer.land, patience.anew())
            if no_plan.nearest:
                no_plan.pages = (no_plan.nearest.page_of(farmer, scheme.doubts),)
            raise
        plan = solve(derived(within_reach.scheme))
        plan = replace(plan, farmer=farmer.name, lowered=within_reach.lowered)
        return _with_own_step_cost(plan, share, farmer, patience.anew())

    own = own_scheme(scheme, farmer)
    return solved(own) if what_if is None else solve_what_if(own, what_if, solved)


def _say_the_nearest(
    no_plan: NoPlanError, scheme: Scheme, own_land: Collection[str], patience: Patience
) -> None:
    add_nearest(no_plan, scheme, own_land, patience)
    if no_plan.nearest:
        no_plan.sentences += (" ".join(nearest_sentences(no_plan.nearest)),)


def _with_own_step_cost(plan: Plan, share: Scheme, farmer: Farmer, patience: Patience) -> Plan:
    """Finds the step's cost from a farmer's share, since their plan's bounds are whole steps."""
    others = tuple(each for each in plan.suggestions if not isinstance(each, StepCost))
    if len(others) == len(plan.suggestions):
        return plan
    attempts = Attempts()
    plan = replace(plan, suggestions=others)
    with attempts.at(Extra.STEP_COST), contextlib.suppress(NoPlanError):
        free = plan_within_reach(replace(share, planting_step=None), farmer.land, patience)
        plan = replace(plan, suggestions=(*others, StepCost(Earned(free.profit))))
    return attempts.noted_in(plan)


def audited_outcome(best: Plan, outcome: RunResult) -> Tally:
    totals = audited(best.scheme, outcome.areas, outcome.profit)
    if totals.profit > best.profit + TOLERANCE * max(1.0, abs(best.profit) + best.variable_cost):
        raise SolverError("A search beat the exact method, so one of the two is wrong.")
    return totals


def found_plan(best: Plan, method: str, seed: int, outcome: RunResult) -> Plan:
    """A search's areas, audited, rounded for print and measured against the best plan."""
    totals = audited_outcome(best, outcome)
    return replace(
        best,
        **vars(totals),
        **for_print(best.scheme, totals.areas),
        status="feasible",
        method=method,
        method_name=METHODS[method].name,
        seed=seed,
        evaluations=outcome.evaluations,
    )


def check_searchable(scheme: Scheme) -> None:
    if scheme.listed:
        raise InputError(
            "A search runs for one farmer. Choose one on the Plan page, or give --farmer NAME."
        )
    if scheme.planting_step:
        raise InputError(
            "The search methods cannot keep a Planting step. Use the exact method, or clear it."
        )
    if math.isfinite(scheme.worst_year):
        raise InputError(
            "The search methods cannot keep a floor under the worst year. Use the exact method, or "
            'clear "Worst year at least".'
        )
    if scheme.cash_from:
        raise InputError(
            "The search methods cannot keep a purse month by month. Use the exact method, or clear "
            '"Cash by month from".'
        )
    if foods := [food.name for food in foods_of(scheme)]:
        raise InputError(
            f"The search methods cannot keep a need for food, as set for {listed(foods)}. Use the "
            'exact method, or clear "Needed for food".'
        )
    if names := [crop.name for crop in scheme.crops if is_all_or_nothing(crop)]:
        raise InputError(
            f"The search methods cannot keep a Smallest planting, as set for {listed(names)}. "
            "Use the exact method, or clear that column."
        )


def check_seed(seed: int) -> None:
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(f"The seed cannot be {seed}. Give a whole number from 0 to 15 digits.")
