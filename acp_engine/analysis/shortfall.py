"""Why no plan is possible, and the smallest change that would allow one."""

import math
from dataclasses import replace

import numpy as np

from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.safety import highest_floor
from acp_engine.model.audit import tally
from acp_engine.model.errors import SolverError
from acp_engine.model.extras import Extra
from acp_engine.model.household_rules import with_more_cash
from acp_engine.model.named_limits import in_month
from acp_engine.model.own_scheme import whole_steps
from acp_engine.model.plan import (
    CASH,
    LAND,
    WATER,
    WORST_YEAR,
    LimitKind,
    LimitUse,
    NoPlanError,
    Shortfall,
)
from acp_engine.model.programme import Programme, RuleKind
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Crop, Scheme
from acp_engine.model.stays import rows_together
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import amount, money, money_rounded, rounded_up
from acp_engine.solvers.exact import Exact
from acp_engine.solvers.mixed import Patience, optimum_of

_NOISE = 1e-10
_CAUSE_UNKNOWN = "The cause could not be worked out. Try lower minimums, or higher limits."
_GIVES = {LAND: "the total area is", WATER: "the quota gives", CASH: "the cash available is"}


def why_no_plan(scheme: Scheme, programme: Programme, patience: Patience) -> NoPlanError:
    """The error for a programme that no areas fit, with as much of the cause as can be found."""
    no_plan = NoPlanError((), ())
    attempts = Attempts()
    with attempts.at(Extra.REASONS):
        no_plan = _with_shortfalls(scheme, programme, patience)
    with attempts.at(Extra.REASONS):
        no_plan.sentences = _blame_on_the_step(scheme, patience) + no_plan.sentences
    if not no_plan.sentences:
        no_plan.sentences = (_CAUSE_UNKNOWN,)
    return no_plan


def _blame_on_the_step(scheme: Scheme, patience: Patience) -> tuple[str, ...]:
    """A sentence that names the Planting step, if the scheme has a plan without it."""
    step = scheme.planting_step
    if not step:
        return ()
    free = programme_of(replace(scheme, planting_step=None)).without_profit()
    if optimum_of(free, patience) is None:
        return ()
    each = scheme.area.amount(step)
    cure = "There is a plan without it, so choose a smaller step or clear it."
    if (scheme.farmers or 1) == 1:
        return (f"The Planting step of {each} is too large. {cure}",)
    together = scheme.area.amount(step * (scheme.farmers or 1))
    return (f"The Planting step of {each}, or {together} for all farmers, is too large. {cure}",)


def _with_shortfalls(scheme: Scheme, programme: Programme, patience: Patience) -> NoPlanError:
    """The error that says which limits fall short, and by how much.

    Area bounds are held and limits loosened, except where the area bounds alone collide.
    """
    if WORST_YEAR in programme.limits():
        if (highest := highest_floor(scheme, patience)) is not None:
            return _floor_too_high(scheme, highest)
        scheme = replace(scheme, worst_year=-math.inf)
        programme = programme_of(scheme)
    programme, crowded = _widen_crowded_plots(scheme, programme)
    programme = programme.without_profit()
    if scheme.cash_from:
        programme = with_more_cash(programme)
    # The purse is loosened last and alone, since one sum at its start serves every month.
    short, programme = _short_limits(scheme, programme, patience)
    shortfalls, sentences = [each for each, _ in crowded + short], [s for _, s in crowded + short]
    if scheme.cash_from and (months := _short_months(scheme, programme, patience)):
        shortfalls += months
        sentences.append(_purse_sentence(scheme, months))
    return NoPlanError(tuple(shortfalls), tuple(sentences))


def _short_months(scheme: Scheme, programme: Programme, patience: Patience) -> list[Shortfall]:
    """The months that are short under the plan that needs the least further cash."""
    thrift, more = np.zeros(programme.width), programme.rules[programme.limits()[CASH]]
    thrift[more.columns] = -more.uses
    leanest = optimum_of(replace(programme, profit=thrift), patience)
    if leanest is None or (least := -leanest.solution.profit) <= _NOISE * more.size:
        return []
    values = leanest.solution.values
    uses = tally(scheme, programme.areas(values), programme.fates(values)).limits.values()
    months = [Shortfall(u.name, u.used - u.at_most) for u in uses if u.kind is LimitKind.PURSE]
    # Food that was loosened is not bought, as the tally takes it to be.
    over = max(each.short_by for each in months) - least
    months = [replace(each, short_by=each.short_by - over) for each in months]
    return [each for each in months if each.short_by > 1e-7 * least]


def _purse_sentence(scheme: Scheme, months: list[Shortfall]) -> str:
    names = {in_month(CASH, month): month for month in MONTHS}
    worst = max(months, key=lambda each: round(each.short_by, 6))
    least = money(money_rounded(worst.short_by, up=True), scheme.currency)
    lowest = "" if worst is months[0] else f", and is lowest in {names[worst.limit]}"
    return (
        f"The purse runs out in {names[months[0].limit]}{lowest}. The least that would do is "
        f"{least} more, as cash at the start or as credit."
    )


def _floor_too_high(scheme: Scheme, highest: float) -> NoPlanError:
    floor, most = (
        money(each, scheme.currency)
        for each in (scheme.worst_year, money_rounded(highest, up=False))
    )
    sentence = (
        f"No plan earns {floor} in every year. The highest worst year that a plan can reach is "
        f'{most}. Choose a lower floor under Bad years, or set "Worst year at least" to that.'
    )
    return NoPlanError((Shortfall(WORST_YEAR, scheme.worst_year - highest),), (sentence,))


def _widen_crowded_plots(
    scheme: Scheme, programme: Programme
) -> tuple[Programme, list[tuple[Shortfall, str]]]:
    least = [_least_in_steps(scheme, crop) for crop in scheme.crops]
    needs = {at: math.fsum(least[r] for r in rows) for at, rows in rows_together(scheme).items()}
    high, found = programme.high.copy(), []
    for index, plot in enumerate(scheme.plot_types):
        need, season = max(
            (need, when) for (name, when), need in needs.items() if name == plot.name
        )
        if need > plot.max_area + _NOISE:
            high[programme.crop_count + index] = need
            short_by, area = need - plot.max_area, scheme.area
            more = amount(rounded_up(area.count(short_by)), area.plural)
            crops = f"crops that stand on {season}" if plot.is_by_date else f"{season} crops"
            in_steps = ", in whole planting steps," if scheme.planting_step else ""
            sentence = (
                f"The minimum areas of the {crops} on {plot.name}{in_steps} need "
                f"{area.amount(need)}, and its Max area is {area.amount(plot.max_area)}. Raise "
                f"that by {more}, or lower those minimum areas."
            )
            found.append((Shortfall(f"{plot.name} max area", short_by), sentence))
    return replace(programme, high=high), found


def _least_in_steps(scheme: Scheme, crop: Crop) -> float:
    step = scheme.step_of(crop)
    if not step:
        return crop.least_area
    fewest, _ = whole_steps(crop.least_area, crop.max_area, step)
    return fewest * step


def _short_limits(
    scheme: Scheme, programme: Programme, patience: Patience
) -> tuple[list[tuple[Shortfall, str]], Programme]:
    """The limits that fall short, and the programme with just those loosened."""
    limits = tally(scheme, programme.areas(programme.low)).limits
    names = [name for name, use in limits.items() if use.kind is not LimitKind.PURSE]
    elastic, stretches = _with_stretches(programme, names, scheme.total_area)
    optimum = optimum_of(elastic, patience)
    if optimum is None:
        raise SolverError("No loosening of the limits allows a plan.")
    solution = optimum.solution
    found, loosened = [], programme
    for column, name, side, size in stretches:
        if solution.values[column] > _NOISE:
            limit, short_by = limits[name], float(solution.values[column]) * size
            alone = _shortfall_alone(programme, name, side)
            others = [
                other
                for other, index in programme.limits().items()
                if other != name and solution.rule_worth[index] != 0
            ]
            if alone >= short_by * (1 - 1e-7):
                others = []
            elif not others:
                others = ["Planting step" if scheme.planting_step else "Smallest planting"]
            shown = scheme.area.count(short_by) if limit.is_land else short_by
            cause = _cause(scheme, limit.as_shown(scheme), side, shown, others)
            cure = _cure(scheme, limit.as_shown(scheme), side, shown)
            found.append((Shortfall(name, short_by), f"{cause} {cure}"))
            loosened = _loosened(loosened, name, side, short_by * (1 + 1e-9))
    return found, loosened


def _loosened(programme: Programme, name: str, side: int, by: float) -> Programme:
    rule = programme.rules[index := programme.limits()[name]]
    wider = replace(rule, high=rule.high + by) if side > 0 else replace(rule, low=rule.low - by)
    return programme.with_rule(index, wider)


def _with_stretches(
    programme: Programme, names: list[str], total_area: float
) -> tuple[Programme, list[tuple[int, str, int, float]]]:
    """Adds a column that loosens each side of each limit, at a cost in proportion to the limit."""
    stretches = []
    for name, index in programme.limits().items():
        if name not in names:
            continue
        rule = programme.rules[index]
        size = rule.size
        for side, bound in ((1, rule.high), (-1, rule.low)):
            if math.isfinite(bound):
                column = programme.width
                stretches.append((column, name, side, size))
                cost = size / abs(bound) if bound else 1 / total_area
                programme = programme.with_columns([-cost]).with_use(index, column, -side * size)
    return programme, stretches


def _shortfall_alone(programme: Programme, name: str, side: int) -> float:
    """How far short a limit falls with the area bounds alone, whatever the other limits."""
    rule = programme.rules[programme.limits()[name]]
    links = [link for link in programme.rules if link.kind is not RuleKind.LIMIT]
    bound = rule.high if side > 0 else rule.low
    # Capped at the bound, so that the answer is finite with no limit on the land.
    capped = replace(
        rule, low=bound if side > 0 else -math.inf, high=math.inf if side > 0 else bound
    )
    profit = programme.profit.copy()
    profit[rule.columns] = -side * rule.uses
    solution = Exact(replace(programme, profit=profit, rules=(*links, capped))).solve()
    return 0.0 if solution is None else side * (rule.used_by(solution.values) - bound)


def _cause(scheme: Scheme, limit: LimitUse, side: int, short_by: float, others: list[str]) -> str:
    within = f"Within the {listed(others)} {'limits' if len(others) > 1 else 'limit'}"
    if limit.kind is LimitKind.ROTATION:
        return f"{limit.name} leaves {amount(short_by, limit.unit)} too little for what must grow."
    if side < 0:
        reach = amount(limit.at_least - short_by, limit.unit)
        needs = amount(limit.at_least, limit.unit)
        within = within if others else "Within the maximum areas"
        return f"{limit.name} needs at least {needs}. {within} a plan reaches only {reach}."
    need = amount(limit.at_most + short_by, limit.unit)
    has = amount(limit.at_most, limit.unit)
    gives = _GIVES.get(limit.name, "the limit is")
    if limit.name == WATER and not _is_quota(scheme):
        gives = "the year's water is"
    who = f"{within} a plan needs" if others else "The minimum areas need"
    return f"{limit.name} is short. {who} {need} and {gives} {has}."


def _cure(scheme: Scheme, limit: LimitUse, side: int, short_by: float) -> str:
    change = amount(rounded_up(short_by), limit.unit)
    if limit.kind is LimitKind.ROTATION:
        return f"Lower the minimum areas in that group by {change}, or shorten its rest."
    if limit.kind is LimitKind.FOOD:
        return f"Lower Needed for food by {change}, or give it a Buying price."
    if side < 0:
        return f"Lower At least by {change}."
    if limit.name == WATER and not _is_quota(scheme) and math.isfinite(scheme.water_quota):
        return _cure_of_both(scheme, limit.at_most + short_by, change)
    if limit.name == WATER and _is_quota(scheme):
        quota = _quota_for(scheme, limit.at_most + short_by)
        return f"Find {change} more (a quota of {quota}), or lower the minimums."
    return f"Find {change} more, or lower the minimums."


def _cure_of_both(scheme: Scheme, needed: float, change: str) -> str:
    """The cure for water that has a quota and a volume. It names each that is too small."""
    raised = []
    if scheme.water_quota * scheme.total_area < needed:
        raised.append(f"the Water quota to {_quota_for(scheme, needed)}")
    if scheme.water_volume < needed:
        raised.append(f"Water available to {amount(rounded_up(needed), 'm³')}")
    return f"Find {change} more, and raise {listed(raised)}. Or lower the minimums."


def _quota_for(scheme: Scheme, water: float) -> str:
    for_a_unit = scheme.area.rate(water / scheme.total_area)
    return amount(rounded_up(for_a_unit), f"m³/{scheme.area.name}")


def _is_quota(scheme: Scheme) -> bool:
    """Whether the quota alone limits the year's water."""
    return math.isinf(scheme.water_volume)
