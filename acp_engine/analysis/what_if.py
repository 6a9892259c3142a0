"""How plans fare under a what-if."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.model.audit import breaches, tally
from acp_engine.model.changed_scheme import changed, locked
from acp_engine.model.errors import InputError
from acp_engine.model.plan import NoPlanError, Outlook, Plan, Trial
from acp_engine.model.scheme import Lever, Scheme, derived
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.solvers.mixed import CutShortError, Patience


def outlook_for(scheme: Scheme, base: Plan | None, what_if: WhatIf, patience: Patience) -> Outlook:
    """How the plans fare under one what-if.

    `base` is the scheme's own plan, or None if it allows none.
    """
    moved = changed(scheme, what_if, base.water_m3 if base else 0.0)
    has_locks, own = bool(what_if.areas(Lever.LOCK, scheme)), what_if.areas(Lever.OWN, scheme)
    free = _plan_or_why_not(moved, patience)
    new = _plan_or_why_not(locked(moved, what_if), patience) if has_locks else free
    return Outlook(
        what_if,
        moved,
        base=base,
        kept=_tried(moved, base.areas) if base else None,
        new=_tried(moved, new.areas, new) if isinstance(new, Plan) else new,
        own=_tried(moved, [own.get(row, 0.0) for row in range(len(scheme.crops))]) if own else None,
        unlocked=free if has_locks and isinstance(free, Plan) else None,
    )


def kept_outlooks(scheme: Scheme, base: Plan | None, patience: Patience) -> tuple[Outlook, ...]:
    return tuple(outlook_for(scheme, base, each, patience) for each in what_ifs_of(scheme))


def _kept_what_if(scheme: Scheme, name: str) -> WhatIf:
    kept = what_ifs_of(scheme)
    for what_if in kept:
        if fold(what_if.name) == fold(name):
            return what_if
    names = listed([quoted(each.name) for each in kept], "or", most=20)
    cure = f"Choose {names}." if kept else 'Add one on a sheet named "What-ifs".'
    raise InputError(f"The scheme has no what-if {quoted(name)}. {cure}")


def outlooks_beside(kept: tuple[Outlook, ...], shown: Outlook) -> tuple[Outlook, ...]:
    """The kept what-ifs, and the one on screen if it is not among them."""
    is_new = shown.what_if.changes and all(each.what_if != shown.what_if for each in kept)
    return (*kept, shown) if is_new else kept


def plan_under(
    outlook: Outlook, kept: tuple[Outlook, ...], solve: Callable[[Scheme], Plan]
) -> Plan:
    """The what-if's own plan, named, with the others beside it. Raises NoPlanError."""
    beside = outlooks_beside(kept, outlook)
    if outlook.base and not outlook.what_if.moves_the_plan:
        return replace(outlook.base, outlooks=beside)
    try:
        plan = solve(derived(locked(outlook.scheme, outlook.what_if)))
    except NoPlanError as no_plan:
        no_plan.doubts, no_plan.outlooks = outlook.scheme.doubts, beside
        raise
    # The doubts are about what was typed. A glut is meant to be unlikely.
    scheme = replace(plan.scheme, doubts=outlook.scheme.doubts)
    return replace(plan, scheme=scheme, under=outlook, outlooks=beside)


def solve_what_if(scheme: Scheme, name: str, solve: Callable[[Scheme], Plan]) -> Plan:
    """The plan of a kept what-if, even if the scheme's own figures allow none."""
    what_if, patience = _kept_what_if(scheme, name), Patience()
    base = _plan_or_why_not(scheme, patience)
    kept = kept_outlooks(scheme, base if isinstance(base, Plan) else None, patience)
    return plan_under(next(each for each in kept if each.what_if == what_if), kept, solve)


def _plan_or_why_not(scheme: Scheme, patience: Patience) -> Plan | NoPlanError:
    try:
        return bare_plan(scheme, patience)
    except NoPlanError as no_plan:
        return no_plan
    except CutShortError as stopped:
        return NoPlanError((), (str(stopped),))


def _tried(scheme: Scheme, areas: Sequence[float], plan: Plan | None = None) -> Trial:
    totals = tally(scheme, areas)
    return Trial(totals, breaches(scheme, totals), plan)
