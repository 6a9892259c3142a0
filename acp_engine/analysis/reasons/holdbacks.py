"""What holds a list of farmers back, by giving each a quarter more of it and solving again."""

import math
from collections.abc import Iterator
from dataclasses import replace

from acp_engine.analysis.attempts import Attempts
from acp_engine.model.extras import Extra
from acp_engine.model.plan import CASH, LAND, WATER, Plan, planned_farmers
from acp_engine.model.reasons import Holdback
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import Patience, proven

_MORE = 1.25
# Of a longer list, so many are tried, evenly spaced.
MOST_TRIED = 40


def with_holdbacks(group: Plan, patience: Patience) -> Plan:
    every, tried, gains = planned_farmers(group), 0.0, dict[str, list[tuple[float, float]]]()
    attempts = Attempts()
    with attempts.at(Extra.REASONS):
        for farmer, plan in every[:: math.ceil(len(every) / MOST_TRIED)]:
            own = {name: _gain(plan, wider, patience) for name, wider in _widened(plan.scheme)}
            tried += farmer.count
            for name in (name for name in own if own[name]):
                gains.setdefault(name, []).append((farmer.count, farmer.count * own[name]))
    holdbacks = (
        Holdback(name, sum(count for count, _ in own), tried, math.fsum(gain for _, gain in own))
        for name, own in gains.items()
    )
    ranked = sorted(holdbacks, key=lambda each: (-each.gainers, -each.gain))
    return attempts.noted_in(replace(group, holdbacks=tuple(ranked)))


def _gain(plan: Plan, wider: Scheme, patience: Patience) -> float:
    found = proven(programme_of(wider), patience)
    gain = found.profit - plan.optimum if found else 0.0
    return gain if gain > 1e-7 * max(1.0, abs(plan.profit) + plan.variable_cost) else 0.0


def _widened(scheme: Scheme) -> Iterator[tuple[str, Scheme]]:
    plots = tuple(replace(plot, max_area=_MORE * plot.max_area) for plot in scheme.plot_types)
    yield LAND, replace(scheme, total_area=_MORE * scheme.total_area, plot_types=plots)
    if not scheme.is_rain_fed:
        climate = tuple(
            replace(m, water_available=_MORE * m.water_available) for m in scheme.climate
        )
        quota, volume = _MORE * scheme.water_quota, _MORE * scheme.water_volume
        yield WATER, replace(scheme, water_quota=quota, water_volume=volume, climate=climate)
    if math.isfinite(scheme.cash):
        yield CASH, replace(scheme, cash=_MORE * scheme.cash)
    for limit in scheme.limits:
        wider = replace(limit, at_most=_MORE * limit.at_most)
        uses = tuple(
            replace(use, months=tuple(cap and _MORE * cap for cap in use.months))
            if not use.crop and fold(use.name) == fold(limit.name)
            else use
            for use in scheme.monthly_uses
        )
        limits = tuple(wider if each is limit else each for each in scheme.limits)
        yield limit.name, replace(scheme, limits=limits, monthly_uses=uses)
