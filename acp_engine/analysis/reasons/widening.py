"""A scheme with one of its limits made wider, to find out what that limit holds back."""

import math
from dataclasses import replace

from acp_engine.model.plan import CASH, LAND, WATER
from acp_engine.model.scheme import Limit, Scheme
from acp_engine.notation.names import fold

CREDIT = "Credit"


def rotation_name(group: str) -> str:
    return f"The rotation of {group}"


def limit_names(scheme: Scheme) -> list[str]:
    """All that can be widened in a scheme."""
    names = [LAND]
    if not scheme.is_rain_fed:
        names.append(WATER)
    if math.isfinite(scheme.cash):
        names.append(CASH)
    if scheme.credit:
        names.append(CREDIT)
    names += [limit.name for limit in scheme.limits]
    return names + [rotation_name(each.name) for each in scheme.rotations]


def widened(scheme: Scheme, name: str, times: float) -> Scheme:
    """The scheme with so many times as much of one limit. Infinitely many takes it away."""
    for limit in scheme.limits:
        if limit.name == name:
            return _with_more_of(scheme, limit, times)
    if name == LAND:
        plots = tuple(replace(p, max_area=times * p.max_area) for p in scheme.plot_types)
        return replace(scheme, total_area=times * scheme.total_area, plot_types=plots)
    if name == WATER:
        return _with_more_water(scheme, times)
    if name == CASH:
        return replace(scheme, cash=_more(scheme.cash, times))
    if name == CREDIT:
        return replace(scheme, credit=_more(scheme.credit, times))
    rotations = []
    for each in scheme.rotations:
        if rotation_name(each.name) != name:
            rotations.append(each)
        elif math.isfinite(times):
            rotations.append(replace(each, once_in=each.once_in / times))
    return replace(scheme, rotations=tuple(rotations))


def _more(amount: float, times: float) -> float:
    return math.inf if math.isinf(times) else times * amount


def _with_more_water(scheme: Scheme, times: float) -> Scheme:
    months = (replace(m, water_available=_more(m.water_available, times)) for m in scheme.climate)
    return replace(
        scheme,
        water_quota=_more(scheme.water_quota, times),
        water_volume=_more(scheme.water_volume, times),
        climate=tuple(months),
    )


def _with_more_of(scheme: Scheme, limit: Limit, times: float) -> Scheme:
    uses = []
    for use in scheme.monthly_uses:
        # A row with no crop holds the limit's own At most for each month.
        if not use.crop and fold(use.name) == fold(limit.name):
            caps = tuple(None if cap is None else _more(cap, times) for cap in use.months)
            uses.append(replace(use, months=caps))
        else:
            uses.append(use)
    wider = replace(limit, at_most=_more(limit.at_most, times))
    limits = tuple(wider if each is limit else each for each in scheme.limits)
    return replace(scheme, limits=limits, monthly_uses=tuple(uses))
