"""How plans fare under a what-if."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from acp_engine.analysis.after_planting import cash_short_if_planted, profit_if_planted
from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.group import plan_of_any
from acp_engine.analysis.rescuing import rescue_of
from acp_engine.model.audit import breaches, outputs_of, tally
from acp_engine.model.changed_scheme import changed, locked
from acp_engine.model.errors import InputError
from acp_engine.model.extras import Extra
from acp_engine.model.group_totals import summed
from acp_engine.model.household_audit import missharings
from acp_engine.model.outlets import Fates, outlets_of
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.plan import WORST_YEAR, NoPlanError, Outlook, Plan, Trial, planned_farmers
from acp_engine.model.scheme import Farmer, Lever, Scheme, derived
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.report.what_if_verdicts import only_the_floor
from acp_engine.solvers.mixed import Patience


def outlook_for(scheme: Scheme, base: Plan | None, what_if: WhatIf, patience: Patience) -> Outlook:
    """How the plans fare under one what-if.

    `base` is the scheme's own plan, or None if it allows none.
    """
    moved = changed(scheme, what_if, base.water_m3 if base else 0.0)
    has_locks, own = bool(what_if.areas(Lever.LOCK, scheme)), what_if.areas(Lever.OWN, scheme)
    free = _plan_or_why_not(moved, patience)
    new = _plan_or_why_not(locked(moved, what_if), patience) if has_locks else free
    own_areas = [own.get(row, 0.0) for row in range(len(scheme.crops))]
    kept = _kept(moved, base) if base else None
    if_planted = profit_if_planted(moved, what_if, base) if base else None
    cash_short, rescue = 0.0, None
    if base and if_planted is None:
        rescue = rescue_of(moved, what_if, base, patience)
    elif base and kept and kept.breaches:
        cash_short = cash_short_if_planted(moved, base)
    return Outlook(
        what_if,
        moved,
        base=base,
        kept=kept,
        new=Trial(new, _kept(moved, new).breaches if has_locks else [], new)
        if isinstance(new, Plan)
        else new,
        own=_shared(moved, own_areas) if own else None,
        unlocked=free if has_locks and isinstance(free, Plan) else None,
        if_planted=if_planted,
        cash_short_if_planted=cash_short,
        rescue=rescue,
        safest=_safest(locked(moved, what_if), new, patience),
    )


def _safest(scheme: Scheme, new: Plan | NoPlanError, patience: Patience) -> Plan | None:
    """The safest plan, where only the floor is in the way."""
    if isinstance(new, Plan) or [each.limit for each in new.shortfalls] != [WORST_YEAR]:
        return None
    highest = scheme.worst_year - new.shortfalls[0].short_by
    found = _plan_or_why_not(replace(scheme, worst_year=highest), patience)
    return found if isinstance(found, Plan) else None


def kept_outlooks(
    scheme: Scheme, base: Plan | None, patience: Patience, attempts: Attempts
) -> tuple[Outlook, ...]:
    """The outlook of each saved what-if that could be worked out."""
    outlooks = []
    for what_if in what_ifs_of(scheme):
        with attempts.at(Extra.WHAT_IFS):
            outlooks.append(outlook_for(scheme, base, what_if, patience))
    return tuple(outlooks)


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
        no_plan.pages = tuple(replace(each, under=outlook) for each in no_plan.pages)
        no_plan.sentences += tuple(filter(None, [only_the_floor(outlook)]))
        raise
    # The doubts are about what was typed. A glut is meant to be unlikely.
    scheme = replace(plan.scheme, doubts=outlook.scheme.doubts)
    return replace(plan, scheme=scheme, under=outlook, outlooks=beside)


def solve_what_if(scheme: Scheme, name: str, solve: Callable[[Scheme], Plan]) -> Plan:
    """The plan of a kept what-if, even if the scheme's own figures allow none."""
    what_if, patience, attempts = _kept_what_if(scheme, name), Patience(), Attempts()
    found = _plan_or_why_not(scheme, patience)
    base = found if isinstance(found, Plan) else None
    kept = kept_outlooks(scheme, base, patience, attempts)
    outlook = next((each for each in kept if each.what_if == what_if), None)
    if outlook is None:
        # This one is no extra, so its error must reach the caller.
        outlook = outlook_for(scheme, base, what_if, patience.anew())
    return attempts.noted_in(plan_under(outlook, kept, solve))


def _plan_or_why_not(scheme: Scheme, patience: Patience) -> Plan | NoPlanError:
    try:
        return plan_of_any(scheme, patience)
    except NoPlanError as no_plan:
        return no_plan


def _kept(scheme: Scheme, plan: Plan) -> Trial:
    """A plan's areas under this scheme. With a list, each farmer keeps their own."""
    if not scheme.listed:
        return _tried(scheme, plan.areas, plan.fates)
    plans = {farmer.name: own for farmer, own in planned_farmers(plan)}
    trials = {
        farmer: _kept(
            _as_lowered(own_scheme(scheme, farmer), plans[farmer.name].scheme), plans[farmer.name]
        )
        for farmer in scheme.listed
        if farmer.name in plans
    }
    return _added_up(scheme, trials)


def _as_lowered(own: Scheme, planned: Scheme) -> Scheme:
    """A farmer's scheme with no minimum above those that their plan was made under."""
    crops = zip(own.crops, planned.crops, strict=True)
    plots = zip(own.plot_types, planned.plot_types, strict=True)
    limits = zip(own.limits, planned.limits, strict=True)
    return replace(
        own,
        crops=tuple(replace(a, min_area=min(a.min_area, b.min_area)) for a, b in crops),
        plot_types=tuple(replace(a, min_area=b.min_area) for a, b in plots),
        limits=tuple(replace(a, at_least=b.at_least) for a, b in limits),
        worst_year=min(own.worst_year, planned.worst_year),
    )


def _shared(scheme: Scheme, areas: Sequence[float]) -> Trial:
    """Areas typed for the whole scheme, in no steps. With a list, they are shared by land."""
    scheme = replace(scheme, planting_step=None)
    trials = {
        farmer: _tried(
            own_scheme(scheme, farmer), [a * farmer.area / scheme.total_area for a in areas]
        )
        for farmer in scheme.listed
    }
    return _added_up(scheme, trials) if trials else _tried(scheme, areas)


def _added_up(scheme: Scheme, trials: dict[Farmer, Trial]) -> Trial:
    totals = summed(scheme, [(farmer.count, each.totals) for farmer, each in trials.items()])
    said = [f"{farmer.name}: {said}" for farmer, each in trials.items() for said in each.breaches]
    parts = {farmer.name: farmer.count * each.totals.profit for farmer, each in trials.items()}
    return Trial(totals, said, by_farmer=parts)


def _tried(scheme: Scheme, areas: Sequence[float], fates: Fates | None = None) -> Trial:
    """Areas with the plainest fates or, if the purse forbids those, with a plan's own."""
    totals = tally(scheme, areas)
    broken = breaches(scheme, totals)
    if broken and fates and scheme.cash_from:
        as_planned, outputs = tally(scheme, areas, fates), outputs_of(scheme, areas)
        is_possible = not any(missharings(each, outputs, fates) for each in outlets_of(scheme))
        if is_possible and not breaches(scheme, as_planned):
            return Trial(as_planned, [])
    return Trial(totals, broken)
