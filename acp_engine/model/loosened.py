"""A scheme without the rules that give way when there is not enough."""

import math
from collections.abc import Collection
from dataclasses import replace

from acp_engine.model.own_scheme import is_kept_standing
from acp_engine.model.scheme import Crop, PlotType, Scheme
from acp_engine.notation.names import fold

# More than any plan could borrow, so that the purse is still followed and holds nothing back.
_ENDLESS_CREDIT = 1e15


def with_no_minimums(scheme: Scheme, own_land: Collection[str]) -> Scheme:
    """The scheme with no Min area, At least or floor. `own_land` is a farmer's plot types."""
    return replace(
        scheme,
        crops=tuple(map(_with_no_min_area, scheme.crops)),
        plot_types=tuple(_with_no_minimum(plot, own_land) for plot in scheme.plot_types),
        limits=tuple(replace(limit, at_least=-math.inf) for limit in scheme.limits),
        worst_year=-math.inf,
    )


def with_no_limit_on_cash(scheme: Scheme) -> Scheme:
    if scheme.cash_from:
        return replace(scheme, credit=_ENDLESS_CREDIT, interest=0.0)
    return replace(scheme, cash=math.inf)


def _with_no_min_area(crop: Crop) -> Crop:
    return replace(crop, min_area=0.0, is_locked=False, stands_already=is_kept_standing(crop))


def _with_no_minimum(plot: PlotType, own_land: Collection[str]) -> PlotType:
    """The land that a farmer has of a plot type is a fact, and no minimum."""
    return plot if fold(plot.name) in own_land else replace(plot, min_area=0.0)
