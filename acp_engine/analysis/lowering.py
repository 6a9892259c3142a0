"""One listed farmer's plan. A share of a minimum or a floor that they cannot meet falls."""

import math
from collections.abc import Collection
from dataclasses import replace

from acp_engine.analysis.exact_plan import plan_from
from acp_engine.analysis.safety import highest_floor
from acp_engine.analysis.shortfall import why_no_plan
from acp_engine.model.named_limits import held_limits
from acp_engine.model.own_scheme import SAFEST_FLOOR, ignores_the_step, whole_steps
from acp_engine.model.plan import WORST_YEAR, Plan
from acp_engine.model.programme import Additions, RuleKind
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Crop, Scheme
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import Patience, optimum_of

_NOISE = 1e-9


def plan_within_reach(share: Scheme, own_land: Collection[str], patience: Patience) -> Plan:
    """Raises NoPlanError. `own_land` names the plot types whose areas are the farmer's own."""
    scheme = replace(share, crops=tuple(_in_steps(share, crop) for crop in share.crops))
    plan = None if scheme.worst_year == SAFEST_FLOOR else _plan_if_any(scheme, patience)
    if plan is None:
        scheme = _with_minimums_met(scheme, own_land, patience)
        if math.isfinite(scheme.worst_year):
            highest = highest_floor(scheme, patience)
            floor = -math.inf if highest is None else min(highest, scheme.worst_year)
            scheme = replace(scheme, worst_year=floor)
        plan = _plan_if_any(scheme, patience)
    if plan is None:
        raise why_no_plan(scheme, programme_of(scheme), patience)
    return replace(plan, lowered=tuple(_fallen(share, scheme)))


def _plan_if_any(scheme: Scheme, patience: Patience) -> Plan | None:
    optimum = optimum_of(programme := programme_of(scheme), patience)
    return plan_from(scheme, programme, optimum) if optimum else None


def _in_steps(scheme: Scheme, crop: Crop) -> Crop:
    """A crop row whose bounds are whole steps. Where none lies between them, the minimum falls."""
    if not (step := scheme.planting_step) or ignores_the_step(crop):
        return crop
    low, high = whole_steps(crop.min_area, crop.max_area, step)
    return replace(crop, min_area=min(low, high) * step, max_area=high * step)


def _with_minimums_met(scheme: Scheme, own_land: Collection[str], patience: Patience) -> Scheme:
    """The scheme with each minimum at what can be reached, by the least fall in proportion."""
    free = replace(
        scheme,
        worst_year=-math.inf,
        crops=tuple(replace(crop, min_area=0.0) for crop in scheme.crops),
        plot_types=tuple(
            plot if fold(plot.name) in own_land else replace(plot, min_area=0.0)
            for plot in scheme.plot_types
        ),
        limits=tuple(replace(limit, at_least=-math.inf) for limit in scheme.limits),
    )
    more, falls = Additions(programme_of(free).without_profit()), dict[object, tuple[int, float]]()

    def aim_at(key: object, least: float, uses: dict[int, float]) -> None:
        if key not in falls:
            falls[key] = more.column(), abs(least) or 1.0
        more.rule(RuleKind.LINK, "", uses | dict([falls[key]]), low=least)

    for column, least in enumerate(_least_areas(scheme)):
        if least:
            aim_at(column, least, {column: 1.0})
    for held in (held for held in held_limits(scheme) if math.isfinite(held.limit.at_least)):
        aim_at(held.stated.name, held.limit.at_least, dict(enumerate(held.uses)))
    found = optimum_of(more.added({column: -1.0 for column, _ in falls.values()}), patience)
    if found is None:
        return free

    def reached(key: object, least: float) -> float:
        column, size = falls.get(key, (None, 0.0))
        fall = 0.0 if column is None else float(found.solution.values[column])
        left = least - size * (fall + _NOISE) if fall > _NOISE else least
        return 0.0 if abs(left) < 3 * _NOISE * size else left

    crops = (replace(c, min_area=reached(at, c.min_area)) for at, c in enumerate(scheme.crops))
    plots = enumerate(scheme.plot_types, start=len(scheme.crops))
    return replace(
        scheme,
        crops=tuple(crops),
        plot_types=tuple(replace(p, min_area=reached(at, p.min_area)) for at, p in plots),
        limits=tuple(replace(e, at_least=reached(e.name, e.at_least)) for e in scheme.limits),
    )


def _least_areas(scheme: Scheme) -> list[float]:
    """The Min area of each of the programme's first columns."""
    return [crop.min_area for crop in scheme.crops] + [p.min_area for p in scheme.plot_types]


def _fallen(share: Scheme, scheme: Scheme) -> list[str]:
    """The names of what has a lower minimum than its share."""

    def minimums(of: Scheme) -> list[float]:
        return [*_least_areas(of), *(limit.at_least for limit in of.limits), of.worst_year]

    names = [*share.labels(), *(p.name for p in share.plot_types), *(e.name for e in share.limits)]
    return [
        name
        for name, was, now in zip(
            [*names, WORST_YEAR], minimums(share), minimums(scheme), strict=True
        )
        if was != SAFEST_FLOOR and now < was - 1e-6 * abs(was)
    ]
