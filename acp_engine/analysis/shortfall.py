"""Why no plan is possible, and the smallest change that would allow one."""

import math
from dataclasses import replace

from acp_engine.analysis.safety import highest_floor
from acp_engine.model.audit import tally
from acp_engine.model.plan import CASH, LAND, WATER, WORST_YEAR, LimitUse, NoPlanError, Shortfall
from acp_engine.model.programme import Programme, RuleKind
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.model.stays import rows_together
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import amount, money, money_rounded, rounded_up
from acp_engine.solvers.exact import Exact
from acp_engine.solvers.mixed import Patience, optimum_of

_NOISE = 1e-10
_GIVES = {LAND: "the total area is", WATER: "the quota gives", CASH: "the cash available is"}


def why_no_plan(scheme: Scheme, programme: Programme, patience: Patience) -> NoPlanError:
    """The error that says which limits fall short, and by how much.

    Area bounds are held and limits loosened, except where the area bounds alone collide.
    """
    if WORST_YEAR in programme.limits():
        if (highest := highest_floor(scheme, patience)) is not None:
            return _floor_too_high(scheme, highest)
        scheme = replace(scheme, worst_year=-math.inf)
        programme = programme_of(scheme)
    programme, crowded = _widen_crowded_plots(scheme, programme)
    found = crowded + _short_limits(scheme, programme.without_profit(), patience)
    return NoPlanError(
        tuple(shortfall for shortfall, _ in found), tuple(sentence for _, sentence in found)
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
    least = programme.areas(programme.low)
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
            sentence = (
                f"The minimum areas of the {crops} on {plot.name} need "
                f"{area.amount(need)}, and its Max area is {area.amount(plot.max_area)}. Raise "
                f"that by {more}, or lower those minimum areas."
            )
            found.append((Shortfall(f"{plot.name} max area", short_by), sentence))
    return replace(programme, high=high), found


def _short_limits(
    scheme: Scheme, programme: Programme, patience: Patience
) -> list[tuple[Shortfall, str]]:
    limits = tally(scheme, programme.areas(programme.low)).limits
    elastic, stretches = _with_stretches(programme, scheme.total_area)
    optimum = optimum_of(elastic, patience)
    assert optimum is not None
    solution = optimum.solution
    found = []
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
                others = ["Smallest planting"]
            shown = scheme.area.count(short_by) if name == LAND else short_by
            cause = _cause(scheme, limit.as_shown(scheme), side, shown, others)
            cure = _cure(scheme, limit.as_shown(scheme), side, shown)
            found.append((Shortfall(name, short_by), f"{cause} {cure}"))
    return found


def _with_stretches(
    programme: Programme, total_area: float
) -> tuple[Programme, list[tuple[int, str, int, float]]]:
    """Adds a column that loosens each side of each limit, at a cost in proportion to the limit."""
    stretches = []
    for name, index in programme.limits().items():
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
    if side < 0:
        return f"Lower At least by {change}."
    if limit.name == WATER and _is_quota(scheme):
        for_a_hectare = (limit.at_most + short_by) / scheme.total_area
        quota = amount(rounded_up(scheme.area.rate(for_a_hectare)), f"m³/{scheme.area.name}")
        return f"Find {change} more (a quota of {quota}), or lower the minimums."
    return f"Find {change} more, or lower the minimums."


def _is_quota(scheme: Scheme) -> bool:
    """Whether the quota alone limits the year's water."""
    return math.isinf(scheme.water_volume)
