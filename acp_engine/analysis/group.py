"""The plan of a list of farmers: each one's own, and their sum."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.lowering import plan_within_reach
from acp_engine.analysis.nearest import add_nearest
from acp_engine.model.errors import InputError
from acp_engine.model.group_audit import audit_shares
from acp_engine.model.group_totals import summed
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.plan import FarmerPlan, NoPlanError, Plan, Rounded, Shortfall
from acp_engine.model.scheme import Farmer, Scheme
from acp_engine.notation.names import first_sentences, fold, nearest, quoted
from acp_engine.report.nearest import nearest_sentences
from acp_engine.solvers.mixed import CutShortError, Patience

_MOST_NAMED = 5


@dataclass
class Memory:
    """Farmers' outcomes by their own schemes, so that an edit plans only those whom it touches."""

    outcomes: dict[Scheme, Plan | NoPlanError] = field(default_factory=dict)
    # Told how many rows of the list are done.
    progress: Callable[[int], object] = lambda _: None


def plan_of_any(scheme: Scheme, patience: Patience) -> Plan:
    """The best plan without its reasons, with a list or without. Raises NoPlanError."""
    return group_plan(scheme, patience) if scheme.listed else bare_plan(scheme, patience)


def group_plan(scheme: Scheme, patience: Patience, memory: Memory | None = None) -> Plan:
    """Raises NoPlanError only if no farmer has a plan."""
    memory, farmers, used = memory or Memory(), [], {}
    for done, farmer in enumerate(scheme.listed):
        if (own := own_scheme(scheme, farmer)) not in memory.outcomes:
            memory.progress(done)
            outcome = _outcome(own, farmer, patience.anew())
            if patience.is_stopped:
                raise CutShortError(f"Stopped after {done} of {len(scheme.listed)} farmers.")
            memory.outcomes[own] = outcome
        used[own] = outcome = memory.outcomes[own]
        if isinstance(outcome, Plan):
            outcome = replace(outcome, farmer=farmer.name)
            # Doubts do not count when schemes are compared, so a remembered plan's may be old.
            if outcome.scheme.doubts != scheme.doubts:
                outcome = replace(outcome, scheme=replace(outcome.scheme, doubts=scheme.doubts))
        farmers.append(FarmerPlan(farmer, outcome))
    memory.outcomes = used
    return _sum_of(scheme, farmers)


def farmer_named(scheme: Scheme, name: str) -> Farmer:
    if not scheme.listed:
        raise InputError('The scheme lists no farmers. Add a sheet named "Farmers".')
    for farmer in scheme.listed:
        if fold(farmer.name) == fold(name):
            return farmer
    close = nearest(name, [each.name for each in scheme.listed])
    cure = f"Did you mean {quoted(close)}?" if close else "Give a name from the Farmers sheet."
    raise InputError(f"The scheme lists no farmer {quoted(name)}. {cure}")


def _outcome(own: Scheme, farmer: Farmer, patience: Patience) -> Plan | NoPlanError:
    try:
        return plan_within_reach(own, farmer.land, patience)
    except NoPlanError as no_plan:
        add_nearest(no_plan, own, farmer.land, patience)
        return no_plan.with_traceback(None)


def _sum_of(scheme: Scheme, farmers: list[FarmerPlan]) -> Plan:
    plans = [(each.farmer.count, each.plan) for each in farmers if each.plan]
    if not plans:
        raise _no_one_has_a_plan(scheme, farmers)
    is_proven = all(plan.is_optimum_proven for _, plan in plans)
    audit_shares(scheme, farmers)
    totals = summed(scheme, plans)
    return Plan(
        **vars(totals),
        scheme=scheme,
        status="optimal" if is_proven else "feasible",
        method=plans[0][1].method,
        method_name=plans[0][1].method_name,
        optimum=math.fsum(count * plan.optimum for count, plan in plans),
        is_optimum_proven=is_proven,
        printed=_printed(scheme, plans),
        farmers=tuple(farmers),
    )


def _printed(scheme: Scheme, plans: Sequence[tuple[float, Plan]]) -> Rounded:
    """The sum of the areas on the farmers' pages."""
    decimals = max(plan.printed.decimals for _, plan in plans)
    by_row = zip(*([count * a for a in plan.printed.shown] for count, plan in plans), strict=True)
    shown = tuple(round(math.fsum(areas), decimals) for areas in by_row)
    return Rounded(tuple(map(scheme.area.rate, shown)), decimals, shown)


def _no_one_has_a_plan(scheme: Scheme, farmers: list[FarmerPlan]) -> NoPlanError:
    errors = [(each.farmer, each.outcome) for each in farmers if not isinstance(each.outcome, Plan)]
    said = []
    for farmer, error in errors:
        nearest = nearest_sentences(error.nearest) if error.nearest else []
        said.append(" ".join([f"{farmer.name}:", *error.sentences, *nearest]))
    short_by: dict[str, float] = {}
    for farmer, error in errors:
        for each in error.shortfalls:
            short_by[each.limit] = short_by.get(each.limit, 0.0) + farmer.count * each.short_by
    shortfalls = tuple(Shortfall(name, amount) for name, amount in short_by.items())
    no_plan = NoPlanError(shortfalls, tuple(first_sentences(said, _MOST_NAMED)))
    no_plan.farmers = tuple(farmers)
    no_plan.pages = tuple(
        error.nearest.page_of(farmer, scheme.doubts) for farmer, error in errors if error.nearest
    )
    return no_plan
